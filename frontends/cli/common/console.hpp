// Standard output, standard error and signals.
#pragma once

#include <atomic>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <optional>
#include <string>
#include <thread>

#include "base/stop.hpp"

namespace covsat::cli {

/// Results. Throws if they cannot be written.
void print(std::string_view text);

// To standard error, a line each.
void say(const std::string& message);
void warn(const std::string& message);
void complain(const std::string& message);

/// The first Ctrl-C or SIGTERM raises a flag, and a later one ends the program.
void handle_signals();
/// From this call on a signal raises the flag. Before it there is nothing to save, so it ends the program.
const std::atomic<bool>* interruption();
inline internal::Stop interruptible() { return internal::Stop(interruption()); }

/// "0.4 s", "12 min", "3.5 h".
std::string describe_seconds(double seconds);

/// Calls `ring` on another thread after so many seconds, unless it is destroyed first.
class Alarm {
 public:
  Alarm(std::optional<double> seconds, std::function<void()> ring);

 private:
  std::jthread thread_;
};

/// A line that is redrawn while work goes on, if standard error is a terminal.
class LiveLine {
 public:
  /// `describe` gets the seconds so far, on another thread.
  explicit LiveLine(std::function<std::string(double)> describe);
  LiveLine(const LiveLine&) = delete;
  LiveLine& operator=(const LiveLine&) = delete;
  ~LiveLine();

  static bool is_shown();

 private:
  std::mutex mutex_;
  std::condition_variable ending_;
  bool has_ended_ = false;
  std::thread thread_;
};

}  // namespace covsat::cli
