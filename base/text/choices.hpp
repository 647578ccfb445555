#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/error.hpp"
#include "base/text/text.hpp"

namespace covsat::internal {

/// The words by which users name the values of an enumeration.
template <class Enum>
class Choices {
 public:
  Choices(std::initializer_list<std::pair<std::string_view, Enum>> entries) : entries_(entries) {}
  template <class Iterator>
  Choices(Iterator first, Iterator last) : entries_(first, last) {}

  [[nodiscard]] std::string name(Enum value) const {
    for (const auto& entry : entries_) {
      if (entry.second == value) return std::string(entry.first);
    }
    throw Error(Fault::internal, "a choice has no name");
  }

  [[nodiscard]] std::vector<std::string> names() const {
    std::vector<std::string> all;
    for (const auto& entry : entries_) all.emplace_back(entry.first);
    return all;
  }

  [[nodiscard]] Enum parse(std::string_view word) const {
    for (const auto& entry : entries_) {
      if (entry.first == word) return entry.second;
    }
    throw Error(Fault::usage, quote(word) + " is not one of " + join(names(), ", ") + suggestion(word, names()));
  }

 private:
  std::vector<std::pair<std::string_view, Enum>> entries_;
};

}  // namespace covsat::internal
