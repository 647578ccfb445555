// What the commands ask of a system. cli/system/ has a file for each.
#pragma once

#include <string>
#include <vector>

namespace covsat::cli {

/// The program's name and its arguments, in UTF-8.
std::vector<std::string> command_line(int count, char** words);

/// Whether standard error is a terminal that can clear a line.
bool terminal_redraws_lines();
/// Of standard error; 0 if unknown.
int terminal_width();

/// At Ctrl-C or a request to end. It may run as a signal handler.
void call_on_interruption(void (*handler)());
/// Waits for no thread, and may be called from that handler.
[[noreturn]] void end_at_once(int status);

/// What PICT ends its lines with on this system.
const char* pict_line_end();

}  // namespace covsat::cli
