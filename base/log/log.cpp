#include "base/log/log.hpp"

#include <spdlog/logger.h>
#include <spdlog/sinks/base_sink.h>
#include <spdlog/sinks/ostream_sink.h>

#include <algorithm>
#include <fstream>
#include <mutex>

#include "base/error.hpp"
#include "base/system/files.hpp"
#include "base/text/text.hpp"

namespace covsat::internal {
namespace {

spdlog::level::level_enum level_in_spdlog(LogLevel level) {
  switch (level) {
    case LogLevel::detail:
      return spdlog::level::debug;
    case LogLevel::info:
      return spdlog::level::info;
    case LogLevel::warning:
      return spdlog::level::warn;
    default:
      return spdlog::level::err;
  }
}

/// Only warnings and errors are shown with their level.
class ConsoleSink : public spdlog::sinks::base_sink<std::mutex> {
 public:
  explicit ConsoleSink(std::function<void(std::string_view)> show) : show_(std::move(show)) {}

 private:
  void sink_it_(const spdlog::details::log_msg& message) override {
    show_(message.level < spdlog::level::warn
              ? fmt::format("{}\n", message.payload)
              : fmt::format("{}: {}\n", spdlog::level::to_string_view(message.level), message.payload));
  }
  void flush_() override {}

  std::function<void(std::string_view)> show_;
};

/// A forgotten name makes the next word the log's, and that may be a model or a suite.
void refuse_other_content(const Path& path) {
  if (std::error_code ignored; !is_regular_file(path, ignored) || is_empty(path, ignored)) return;
  std::string day;
  std::string time;
  std::string level;
  std::ifstream(path) >> day >> time >> level;
  if (level != "debug:" && level != "info:" && level != "warning:" && level != "error:")
    throw Error(Fault::usage, path.string() + ": this is no log of covsat; --log-file needs a file of its own");
}

struct Log {
  Log() { logger.set_level(spdlog::level::off); }

  std::ofstream file;  // spdlog's own files take names in the code page of Windows
  spdlog::logger logger{"covsat"};
};

Log& the_log() {
  static Log log;
  return log;
}

}  // namespace

void start_log(const LogSettings& settings) {
  auto& [file, logger] = the_log();
  logger.sinks() = {std::make_shared<ConsoleSink>(settings.show)};
  logger.sinks()[0]->set_level(level_in_spdlog(settings.least_shown));
  logger.set_level(level_in_spdlog(settings.least_shown));
  if (settings.file.empty()) return;

  refuse_other_content(settings.file);
  std::error_code ignored;
  create_directories(folder_of(settings.file), ignored);
  file = std::ofstream(settings.file, std::ios::app | std::ios::binary);
  if (!file) throw Error(Fault::usage, settings.file.string() + ": cannot write the log there");
  logger.sinks().push_back(std::make_shared<spdlog::sinks::ostream_sink_mt>(file, true));
  logger.sinks()[1]->set_pattern("%Y-%m-%d %H:%M:%S.%e %l: %v");
  logger.set_level(spdlog::level::debug);
}

bool is_logged(LogLevel level) { return the_log().logger.should_log(level_in_spdlog(level)); }

void log_message(LogLevel level, std::string_view message) {
  // Names from users' files must not steer the terminal.
  std::string plain(message);
  std::ranges::replace_if(
      plain, [](char c) { return is_ascii(c) && c < ' ' && c != '\n' && c != '\t'; }, ' ');
  the_log().logger.log(level_in_spdlog(level), spdlog::string_view_t(plain));
}

}  // namespace covsat::internal
