#include "files.hpp"

#include "format.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdlib>
#include <filesystem>
#include <system_error>

namespace cli {

namespace fs = std::filesystem;

namespace {

// Enough for the library to refuse it, without reading an endless stream to its end.
constexpr std::size_t kMostInputBytes = std::size_t{256} << 20U;

std::string last_error() {
    return std::generic_category().message(errno);
}

class Descriptor {
public:
    explicit Descriptor(int number) : number_(number) {}
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    ~Descriptor() {
        if (number_ >= 0) close(number_);
    }

    [[nodiscard]] int get() const { return number_; }

private:
    int number_;
};

bool write_all(int descriptor, std::string_view contents) {
    while (!contents.empty()) {
        const ssize_t written = write(descriptor, contents.data(), contents.size());
        if (written < 0 && errno != EINTR) return false;
        contents.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(written, 0)));
    }
    return true;
}

/// Where a symbolic link leads, so that the link stays and its target is replaced.
fs::path final_target(fs::path path) {
    constexpr int kMostLinks = 40;
    for (int links = 0; links < kMostLinks && fs::is_symlink(path); ++links) {
        path = path.parent_path() / fs::read_symlink(path);
    }
    return path;
}

mode_t mode_for(const fs::path& target) {
    struct stat old {};
    if (stat(target.c_str(), &old) == 0) return old.st_mode & 0777U;
    const mode_t mask = umask(0);
    umask(mask);
    return 0666U & ~mask;
}

bool replace_file(const fs::path& target, std::string_view contents) {
    // In the same folder, because a rename is atomic only within one file system.
    std::string draft = (target.parent_path() / ".swo-XXXXXX").string();
    const Descriptor file(mkstemp(draft.data()));
    if (file.get() < 0) return false;
    fchmod(file.get(),
           mode_for(target));  // some file systems have no modes, and that is no reason to lose a plan
    if (write_all(file.get(), contents) && fsync(file.get()) == 0 &&
        rename(draft.c_str(), target.c_str()) == 0) {
        return true;
    }
    const int cause = errno;
    unlink(draft.c_str());
    errno = cause;
    return false;
}

}  // namespace

std::string read_input(const std::string& path) {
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
        if (contents.size() > kMostInputBytes) break;
        contents.append(buffer.data(), static_cast<std::size_t>(count));
    }
    return contents;
}

bool is_folder(const std::string& path) {
    std::error_code ignored;
    return fs::is_directory(path, ignored);
}

std::string ending_of(const std::string& path) {
    return lower_case(fs::path(path).extension().string());
}

void refuse_to_replace(const std::string& path, std::string_view input) {
    std::error_code ignored;
    if (fs::equivalent(path, input, ignored))
        throw Failure(kBadInput, path + ": writing that would replace an input");
}

void check_output(const std::string& path, std::initializer_list<std::string_view> inputs,
                  std::initializer_list<std::string_view> endings) {
    if (path.empty() || path == "-") return;
    if (std::find(endings.begin(), endings.end(), ending_of(path)) == endings.end()) {
        std::string choices;
        for (const std::string_view ending : endings) choices.append(ending).append(", ");
        throw Failure(kBadInput, path + ": give a name that ends in " + choices + "or - for standard output");
    }
    for (const std::string_view input : inputs) refuse_to_replace(path, input);
    const fs::path folder = fs::absolute(final_target(path)).parent_path();
    if (is_folder(path)) throw Failure(kFailure, "cannot write " + path + ": it is a folder");
    if (access(folder.c_str(), W_OK | X_OK) != 0) {
        throw Failure(kFailure, "cannot write " + path + ": " + last_error());
    }
}

void write_output(const std::string& path, std::string_view contents) {
    if (path == "-" ? write_all(STDOUT_FILENO, contents) : replace_file(final_target(path), contents)) return;
    throw Failure(kFailure,
                  "cannot write " + (path == "-" ? "to standard output" : path) + ": " + last_error());
}

}  // namespace cli
