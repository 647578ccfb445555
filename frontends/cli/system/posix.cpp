#include <sys/ioctl.h>
#include <unistd.h>

#include <atomic>
#include <csignal>

#include "frontends/cli/system/terminal.hpp"

namespace covsat::cli {
namespace {

std::atomic<void (*)()> interruption_handler = nullptr;

extern "C" void on_signal(int /*number*/) { interruption_handler.load()(); }

}  // namespace

std::vector<std::string> command_line(int count, char** words) { return {words, words + count}; }

bool terminal_redraws_lines() { return isatty(STDERR_FILENO) != 0; }

int terminal_width() {
  winsize window{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 ? window.ws_col : 0;
}

void call_on_interruption(void (*handler)()) {
  interruption_handler = handler;
  struct sigaction action {};
  action.sa_handler = on_signal;
  action.sa_flags = SA_RESTART;
  for (const int number : {SIGINT, SIGTERM}) sigaction(number, &action, nullptr);
  // A closed pipe or a file size limit is then an error with a message.
  for (const int number : {SIGPIPE, SIGXFSZ}) static_cast<void>(signal(number, SIG_IGN));
}

void end_at_once(int status) { _exit(status); }

const char* pict_line_end() { return "\n"; }

}  // namespace covsat::cli
