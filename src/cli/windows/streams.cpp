#include "streams.hpp"

#include <array>
#include <atomic>

#include "failure.hpp"
#include "handle.hpp"
#include "platform.hpp"

namespace cli {
namespace {

std::atomic<bool> is_reading_input = false;

[[noreturn]] void fail_to_read(const std::string& path, DWORD error) {
    if (error == ERROR_OPERATION_ABORTED) throw Failure(kFailure, "interrupted while reading " + path);
    throw Failure(kBadInput, "cannot read " + path + ": " + message_of(error));
}

std::string read_bytes(HANDLE file, const std::string& path, std::size_t most) {
    std::string contents;
    std::array<char, 1U << 16U> buffer{};
    while (contents.size() <= most) {
        DWORD count = 0;
        if (ReadFile(file, buffer.data(), buffer.size(), &count, nullptr) == 0) {
            if (GetLastError() == ERROR_BROKEN_PIPE) break;  // how a pipe ends
            fail_to_read(path, GetLastError());
        }
        if (count == 0) break;
        contents.append(buffer.data(), count);
    }
    return contents;
}

/// What is typed or pasted, up to Ctrl-Z.
std::string read_console(HANDLE console, std::size_t most) {
    constexpr wchar_t kControlZ = 0x1A;
    CONSOLE_READCONSOLE_CONTROL ending{};
    ending.nLength = sizeof(ending);
    ending.dwCtrlWakeupMask = 1UL << kControlZ;
    std::wstring typed;
    std::array<wchar_t, 4096> buffer{};
    while (typed.size() <= most) {
        DWORD count = 0;
        if (ReadConsoleW(console, buffer.data(), buffer.size(), &count, &ending) == 0)
            fail_to_read("-", GetLastError());
        if (count == 0) fail_to_read("-", ERROR_OPERATION_ABORTED);  // Ctrl-C
        const std::wstring_view piece(buffer.data(), count);
        const std::size_t end = piece.find(kControlZ);
        typed += piece.substr(0, end);
        if (end != std::wstring_view::npos) break;
    }
    return to_utf8(typed);
}

}  // namespace

std::string read_file(const std::string& path, std::size_t most) {
    if (path == "-") {
        const HANDLE input = GetStdHandle(STD_INPUT_HANDLE);
        is_reading_input = true;
        std::string contents = is_console(input) ? read_console(input, most) : read_bytes(input, path, most);
        is_reading_input = false;
        return contents;
    }
    const Handle file(to_utf16(path), GENERIC_READ, kShareAll);
    if (file.error() != ERROR_SUCCESS) fail_to_read(path, file.error());
    return read_bytes(file.get(), path, most);
}

void exit_if_reading_input() {
    if (!is_reading_input) return;
    write_all(GetStdHandle(STD_ERROR_HANDLE), "swo: interrupted while reading -\n");
    ExitProcess(kFailure);
}

void write_standard_output(std::string_view contents) {
    if (write_all(GetStdHandle(STD_OUTPUT_HANDLE), contents)) return;
    const DWORD error = GetLastError();
    throw Failure(kFailure, "cannot write to standard output: " + message_of(error));
}

bool has_terminal() {
    return is_console(GetStdHandle(STD_ERROR_HANDLE));
}

std::size_t terminal_width() {
    CONSOLE_SCREEN_BUFFER_INFO screen{};
    const bool is_known = GetConsoleScreenBufferInfo(GetStdHandle(STD_ERROR_HANDLE), &screen) != 0;
    return is_known && screen.dwSize.X > 0 ? static_cast<std::size_t>(screen.dwSize.X) : 80;
}

// With spaces, since not every console knows escape sequences.
std::string wipe_line() {
    return '\r' + std::string(terminal_width() - 1, ' ') + '\r';
}

}  // namespace cli
