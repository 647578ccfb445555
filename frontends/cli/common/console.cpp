#include "frontends/cli/common/console.hpp"

#include <ctime>

#include "base/system/system.hpp"
#include "frontends/cli/common/command.hpp"
#include "frontends/cli/system/terminal.hpp"

namespace covsat::cli {
namespace {

constexpr std::string_view kClearLine = "\r\x1b[K";

// Signal handlers can reach nothing but globals.
std::atomic<bool> is_interrupted = false;
std::atomic<bool> has_work_to_save = false;
std::atomic<std::time_t> interrupted_at = 0;
std::atomic<bool> is_line_drawn = false;

void write_error_stream(std::string_view text) {
  constexpr int kStandardError = 2;
  internal::write_all(kStandardError, text);
}

void on_interruption() {
  // Wrappers such as timeout(1) send one signal twice, so only a later one counts as a second.
  const std::time_t now = time(nullptr);
  if (!is_interrupted.exchange(true)) interrupted_at = now;
  if (has_work_to_save && now - interrupted_at < 2) return;
  write_error_stream("covsat: interrupted\n");
  end_at_once(kNoAnswer);
}

void log_line(std::string message) {
  // Names from users' files must not steer the terminal.
  std::ranges::replace_if(
      message, [](char c) { return internal::is_ascii(c) && c < ' ' && c != '\n' && c != '\t'; }, ' ');
  if (is_line_drawn) message.insert(0, kClearLine);
  static std::mutex one_at_a_time;
  const std::scoped_lock lock(one_at_a_time);
  write_error_stream(message + '\n');
}

void draw(std::string text) {
  if (const int width = terminal_width(); width > 1) text.resize(std::min<std::size_t>(text.size(), width - 1));
  is_line_drawn = true;
  write_error_stream(std::string(kClearLine) + text);
}

}  // namespace

void print(std::string_view text) { internal::write_file("-", text); }
void say(const std::string& message) { log_line(message); }
void warn(const std::string& message) { log_line("warning: " + message); }
void complain(const std::string& message) { log_line("error: " + message); }

void handle_signals() { call_on_interruption(on_interruption); }

const std::atomic<bool>* interruption() {
  has_work_to_save = true;
  return &is_interrupted;
}

std::string describe_seconds(double seconds) {
  if (seconds < 100) return fmt::format("{:.1f} s", seconds);
  return seconds < 6000 ? fmt::format("{:.0f} min", seconds / 60) : fmt::format("{:.1f} h", seconds / 3600);
}

Alarm::Alarm(std::optional<double> seconds, std::function<void()> ring) {
  if (!seconds) return;
  thread_ = std::jthread(
      [wait = std::chrono::duration<double>(*seconds), ring = std::move(ring)](const std::stop_token& done) {
        std::mutex mutex;
        std::unique_lock lock(mutex);
        if (!std::condition_variable_any().wait_for(lock, done, wait, [&] { return done.stop_requested(); })) ring();
      });
}

bool LiveLine::is_shown() { return terminal_redraws_lines(); }

LiveLine::LiveLine(std::function<std::string(double)> describe) {
  if (!is_shown()) return;
  thread_ = std::thread([this, describe = std::move(describe)] {
    const internal::Stopwatch clock;
    std::unique_lock lock(mutex_);
    while (!ending_.wait_for(lock, std::chrono::milliseconds(200), [this] { return has_ended_; }))
      draw(describe(clock.seconds()));
    if (is_line_drawn.exchange(false)) write_error_stream(kClearLine);
  });
}

LiveLine::~LiveLine() {
  if (!thread_.joinable()) return;
  {
    const std::scoped_lock lock(mutex_);
    has_ended_ = true;
  }
  ending_.notify_one();
  thread_.join();
}

}  // namespace covsat::cli
