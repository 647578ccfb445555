// Diagnostics, through spdlog. They go nowhere until a program calls `start_log`, so the library prints nothing.
#pragma once

#include <fmt/format.h>

#include <filesystem>
#include <functional>
#include <string_view>

namespace covsat::internal {

enum class LogLevel { detail, info, warning, error };

struct LogSettings {
  LogLevel least_shown = LogLevel::info;
  std::function<void(std::string_view line)> show;  // called from any thread, one at a time
  std::filesystem::path file = {};                  // gets every level, with the time, after any earlier log
};

/// No other thread may be logging.
void start_log(const LogSettings& settings);

void log_message(LogLevel level, std::string_view message);
bool is_logged(LogLevel level);

/// For `--verbose`. Without it, the message is not even formatted.
template <class... Arguments>
void log_detail(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
  if (is_logged(LogLevel::detail))
    log_message(LogLevel::detail, fmt::format(format, std::forward<Arguments>(arguments)...));
}

}  // namespace covsat::internal
