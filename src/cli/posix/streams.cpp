#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <array>
#include <cstdlib>

#include "descriptor.hpp"
#include "failure.hpp"
#include "platform.hpp"

namespace cli {

std::string read_file(const std::string& path, std::size_t most) {
    const Descriptor file(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY));
    const auto fail = [&] {
        if (errno == EINTR) throw Failure(kFailure, "interrupted while reading " + path);
        throw Failure(kBadInput, "cannot read " + path + ": " + last_error());
    };
    if (file.get() < 0) fail();
    std::string contents;
    std::array<char, 1U << 16U> buffer{};
    while (const ssize_t count = read(file.get(), buffer.data(), buffer.size())) {
        if (count < 0) fail();
        if (contents.size() > most) break;
        contents.append(buffer.data(), static_cast<std::size_t>(count));
    }
    return contents;
}

void write_standard_output(std::string_view contents) {
    if (!write_all(STDOUT_FILENO, contents))
        throw Failure(kFailure, "cannot write to standard output: " + last_error());
}

bool has_terminal() {
    const char* const terminal = std::getenv("TERM");
    return isatty(STDERR_FILENO) != 0 && (terminal == nullptr || std::string_view(terminal) != "dumb");
}

std::size_t terminal_width() {
    winsize size{};
    return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

std::string wipe_line() {
    return "\r\033[K";
}

}  // namespace cli
