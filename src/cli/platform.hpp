#pragma once

// What the command needs from the operating system. The folders posix/ and windows/ supply it, with the
// program's entry point and output_file.hpp. Paths and text are UTF-8.

#include <cstddef>
#include <string>
#include <string_view>

namespace cli {

/// The command itself, which the entry point calls. Returns the exit status.
int run_command(int argc, char** argv);

/// The cores that this process may use, which in a container can be far fewer than the machine has.
int usable_cores();

/// From here on, a request to stop calls `handler` and does not end the process. The handler may run on any
/// thread, and may do only what a signal handler may. A wait for standard input then fails.
void handle_interrupts(void (*handler)());

/// The bytes of a file, or of standard input for "-". It stops soon after it has more than `most`.
std::string read_file(const std::string& path, std::size_t most);

void write_standard_output(std::string_view contents);

/// Whether standard error is a terminal that can redraw a line.
bool has_terminal();

std::size_t terminal_width();

/// The text that empties the terminal's line and returns to its start.
std::string wipe_line();

}  // namespace cli
