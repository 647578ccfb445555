#include "console.hpp"

#include <spdlog/logger.h>
#include <spdlog/sinks/stdout_sinks.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <csignal>

#include "command.hpp"

namespace covsat::cli {
namespace {

constexpr std::string_view kClearLine = "\r\x1b[K";

// Signal handlers can reach nothing but globals.
std::atomic<bool> is_interrupted = false;
std::atomic<bool> has_work_to_save = false;
std::atomic<std::time_t> interrupted_at = 0;
std::atomic<bool> is_line_drawn = false;

void write_error_stream(std::string_view text) {
  [[maybe_unused]] const ssize_t ignored = write(STDERR_FILENO, text.data(), text.size());
}

extern "C" void on_signal(int /*number*/) {
  // Wrappers such as timeout(1) send one signal twice, so only a later one counts as a second.
  const std::time_t now = time(nullptr);
  if (!is_interrupted.exchange(true)) interrupted_at = now;
  if (has_work_to_save && now - interrupted_at < 2) return;
  write_error_stream("covsat: interrupted\n");
  _exit(kNoAnswer);
}

void log_line(spdlog::level::level_enum level, std::string message) {
  static spdlog::logger logger = [] {
    spdlog::logger made("covsat", std::make_shared<spdlog::sinks::stderr_sink_mt>());
    made.set_pattern("%v");
    return made;
  }();
  // Names from users' files must not steer the terminal.
  std::ranges::replace_if(
      message, [](char c) { return model::is_ascii(c) && c < ' ' && c != '\n' && c != '\t'; }, ' ');
  if (is_line_drawn) message.insert(0, kClearLine);
  logger.log(level, spdlog::string_view_t(message));
}

void draw(std::string text) {
  winsize window{};
  if (ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 1)
    text.resize(std::min<std::size_t>(text.size(), window.ws_col - 1U));
  is_line_drawn = true;
  write_error_stream(std::string(kClearLine) + text);
}

}  // namespace

void print(std::string_view text) { model::write_file("-", text); }
void say(const std::string& message) { log_line(spdlog::level::info, message); }
void warn(const std::string& message) { log_line(spdlog::level::warn, "warning: " + message); }
void complain(const std::string& message) { log_line(spdlog::level::err, "error: " + message); }

void handle_signals() {
  struct sigaction action {};
  action.sa_handler = on_signal;
  action.sa_flags = SA_RESTART;
  for (const int number : {SIGINT, SIGTERM}) sigaction(number, &action, nullptr);
  // A closed pipe or a file size limit is then an error with a message.
  for (const int number : {SIGPIPE, SIGXFSZ}) static_cast<void>(signal(number, SIG_IGN));
}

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

bool LiveLine::is_shown() { return isatty(STDERR_FILENO) != 0; }

LiveLine::LiveLine(std::function<std::string(double)> describe) {
  if (!is_shown()) return;
  thread_ = std::thread([this, describe = std::move(describe)] {
    const model::Stopwatch clock;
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
