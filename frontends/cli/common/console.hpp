// Standard output, standard error and signals.
#pragma once

#include <functional>
#include <string>
#include <thread>

#include "api/internal/basics.hpp"

namespace covsat::cli {

/// Results. Throws if they cannot be written.
void print(std::string_view text);

/// Sends the log to standard error from this level up, and all of it to the file, unless that is empty.
void log_to_console(api::LogLevel least, const api::Path& file = {});

/// The first Ctrl-C or SIGTERM raises a flag, and a later one ends the program.
void handle_signals();
/// From this call on a signal raises the flag. Before it there is nothing to save, so it ends the program.
Control interruptible();

/// "0.4 s", "12 min", "3.5 h".
std::string describe_seconds(double seconds);

/// A line that is redrawn while work goes on, if standard error is a terminal and the log is not quiet.
class LiveLine {
 public:
  /// `describe` gets the seconds so far, on another thread.
  explicit LiveLine(std::function<std::string(double)> describe);

  static bool is_shown();

 private:
  std::jthread thread_;
};

/// Returns what `work` does, and meanwhile shows "doing, 3.2 s".
template <class Work>
auto while_showing(const std::string& doing, Work work) {
  const LiveLine line([&](double seconds) { return doing + ", " + describe_seconds(seconds); });
  return work();
}

}  // namespace covsat::cli
