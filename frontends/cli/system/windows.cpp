#include "api/internal/basics.hpp"

#include <shellapi.h>

#include <atomic>
#include <cstdlib>

#include "frontends/cli/system/terminal.hpp"

namespace covsat::cli {
namespace {

std::atomic<void (*)()> interruption_handler = nullptr;

BOOL WINAPI on_console_event(DWORD event) {
  if (event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT) return FALSE;
  interruption_handler.load()();
  return TRUE;
}

}  // namespace

// What `main` is given has passed through the user's code page, which cannot hold every name.
std::vector<std::string> command_line(int count, char** /*words*/) {
  wchar_t** wide = CommandLineToArgvW(GetCommandLineW(), &count);
  std::vector<std::string> words;
  for (int word = 0; wide != nullptr && word < count; ++word) words.push_back(api::narrow(wide[word]));
  LocalFree(static_cast<void*>(wide));
  return words;
}

bool terminal_redraws_lines() {
  const HANDLE console = GetStdHandle(STD_ERROR_HANDLE);
  DWORD mode = 0;
  return GetConsoleMode(console, &mode) != 0 && SetConsoleMode(console, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING) != 0;
}

int terminal_width() {
  CONSOLE_SCREEN_BUFFER_INFO screen{};
  return GetConsoleScreenBufferInfo(GetStdHandle(STD_ERROR_HANDLE), &screen) != 0 ? screen.dwSize.X : 0;
}

void call_on_interruption(void (*handler)()) {
  interruption_handler = handler;
  SetConsoleCtrlHandler(on_console_event, TRUE);
}

void end_at_once(int status) {
  TerminateProcess(GetCurrentProcess(), static_cast<UINT>(status));
  std::_Exit(status);
}

const char* pict_line_end() { return "\r\n"; }

}  // namespace covsat::cli
