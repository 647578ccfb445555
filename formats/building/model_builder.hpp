// What all readers share: names, the checks on parameters, and warnings.
#pragma once

#include <string_view>
#include <unordered_map>

#include "formats/text/source.hpp"
#include "model/model.hpp"

namespace covsat::internal {

class ModelBuilder {
 public:
  explicit ModelBuilder(const Source& source, bool ignores_case = false);
  /// To add rules or rows to a model that has been read.
  explicit ModelBuilder(Model model);

  /// Merges repeated values, and refuses a parameter that is repeated, empty or past a limit.
  int add(Parameter parameter);
  void warn(const Position& where, const std::string& message);

  /// A name or value in the form in which the model compares it.
  [[nodiscard]] std::string key(std::string_view text) const;
  /// -1 if there is none.
  [[nodiscard]] int find(std::string_view name) const;
  [[nodiscard]] int require(std::string_view name, const Position& where, Fault fault) const;
  [[nodiscard]] std::string unknown_parameter(std::string_view name) const;
  /// The value with this first name, or -1.
  [[nodiscard]] int find_value(int parameter, std::string_view text) const;
  [[nodiscard]] std::string unknown_value(int parameter, std::string_view text) const;

  void add_group(std::vector<int> parameters, std::optional<int> strength, const Position& where);

  [[nodiscard]] Model& model() { return model_; }
  [[nodiscard]] const Model& model() const { return model_; }
  Model finish();

 private:
  Model model_;
  std::unordered_map<std::string, int> parameter_of_;
  std::vector<std::unordered_map<std::string, int>> value_of_;
  int values_ = 0;
  bool reads_file_ = false;  // values given one by one in a program cannot be split wrongly
};

/// Makes the parameter numeric if every value is a number. A blank counts as 0.
bool try_numbers(Parameter& parameter);

/// For covsat's own model: adds a parameter whose values are numbers if they all look so, unless they are versions.
int add_own_parameter(ModelBuilder& builder, Parameter parameter, bool is_conditional);

/// Appends `first`, `first + step`, ... up to `last`.
void add_range(Parameter& parameter, std::int64_t first, std::int64_t last, std::int64_t step);

/// With the model's parameters alone, to look names and values up in.
inline ModelBuilder cell_reader(const Model& model) {
  return ModelBuilder(
      Model{.parameters = model.parameters, .negative_mark = model.negative_mark, .ignores_case = model.ignores_case});
}

/// The value that a cell of a suite stands for, kFree for a blank one, or nothing if it is unknown or ambiguous.
/// Besides the exact text it knows aliases, and what spreadsheets do to case and numbers.
std::optional<int> match_cell(const ModelBuilder& builder, int parameter, std::string_view cell);

// Signs that a model which can be read does not mean what its author meant.
inline constexpr std::string_view kCurlyQuotes =
    "curly quotes, as a word processor makes them, are no quotes here; write \"";
bool has_curly_quote(std::string_view text);

/// A warning if the values look wrongly split, or as if a comment had joined the last.
std::optional<std::string> mistake_in_values(const Parameter& parameter);

/// Whether these numbers look like versions: 3.10 is among them, or they are listed in the order of versions alone.
bool looks_like_versions(const Parameter& parameter, std::string_view compared_with);

}  // namespace covsat::internal
