#include <atomic>
#include <bit>
#include <iostream>
#include <sstream>
#include <vector>

#include "handle.hpp"
#include "platform.hpp"
#include "streams.hpp"

namespace cli {
namespace {

std::atomic<void (*)()> interrupt_handler = nullptr;

// Windows calls this on a new thread.
BOOL WINAPI on_console_event(DWORD event) {
    if (event == CTRL_LOGOFF_EVENT) return TRUE;  // only services get it, and for any user
    interrupt_handler.load()();
    exit_if_reading_input();
    // When the window is closed or the machine shuts down, returning would end the process at once. This
    // gives it the few seconds that Windows allows.
    if (event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT) Sleep(INFINITE);
    return TRUE;
}

/// While it lives, a standard stream goes past the C runtime, which would change line ends and take the text
/// to be in the console's code page.
class DirectStream : public std::stringbuf {
public:
    DirectStream(std::ostream& stream, DWORD which)
        : stream_(stream), earlier_(stream.rdbuf(this)), handle_(GetStdHandle(which)) {
        stream << std::unitbuf;
    }
    DirectStream(const DirectStream&) = delete;
    DirectStream& operator=(const DirectStream&) = delete;
    ~DirectStream() override { stream_.rdbuf(earlier_); }

private:
    int sync() override {
        const bool written = write_all(handle_, view());
        str("");
        return written ? 0 : -1;
    }

    std::ostream& stream_;
    std::streambuf* earlier_;
    HANDLE handle_;
};

}  // namespace

int usable_cores() {
    DWORD_PTR ours = 0;
    DWORD_PTR all = 0;
    GetProcessAffinityMask(GetCurrentProcess(), &ours, &all);
    // There is no mask for a process that spans several groups of 64 processors.
    return ours != 0 ? std::popcount(ours) : static_cast<int>(GetActiveProcessorCount(ALL_PROCESSOR_GROUPS));
}

void handle_interrupts(void (*handler)()) {
    interrupt_handler = handler;
    SetConsoleCtrlHandler(on_console_event, TRUE);
}

}  // namespace cli

// cmd and PowerShell leave `*.csv` to the program. This tells MinGW's runtime to expand it.
extern "C" {
int _dowildcard = -1;
}

// main() would get the arguments in the system's code page, which lacks most characters.
int wmain(int argc, wchar_t** argv) {
    const cli::DirectStream output(std::cout, STD_OUTPUT_HANDLE);
    const cli::DirectStream errors(std::cerr, STD_ERROR_HANDLE);
    std::vector<std::string> arguments;
    for (int i = 0; i < argc; ++i) arguments.push_back(cli::to_utf8(argv[i]));
    std::vector<char*> pointers;
    for (std::string& argument : arguments) pointers.push_back(argument.data());
    pointers.push_back(nullptr);
    return cli::run_command(argc, pointers.data());
}
