#pragma once

#include <fmt/format.h>

#include <memory>
#include <stdexcept>
#include <string>
#include <utility>

namespace covsat::internal {

/// A place in a user's file. Lines and columns count from 1; 0 means unknown.
struct Position {
  std::shared_ptr<const std::string> file;
  int line = 0;
  int column = 0;

  static Position in(const std::string& file, int line = 0, int column = 0) {
    return {std::make_shared<const std::string>(file), line, column};
  }

  /// "shop.pict:14:9: message", with as much of the place as is known.
  [[nodiscard]] std::string describe(const std::string& message) const {
    std::string place = file ? *file : "";
    if (line > 0) place += fmt::format(":{}", line);
    if (line > 0 && column > 0) place += fmt::format(":{}", column);
    return place.empty() ? message : place + ": " + message;
  }
};

/// What is to blame. Commands choose their exit status by it.
enum class Fault { usage, model, constraints, suite, limit, file, no_answer, internal };

class Error : public std::runtime_error {
 public:
  Error(Fault fault, const std::string& message) : std::runtime_error(message), fault_(fault) {}
  Error(Fault fault, const Position& where, const std::string& message) : Error(fault, where.describe(message)) {}

  [[nodiscard]] Fault fault() const { return fault_; }

 private:
  Fault fault_;
};

}  // namespace covsat::internal
