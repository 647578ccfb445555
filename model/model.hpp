// The one model that every reader yields. Nothing after the readers knows a file format.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/error.hpp"
#include "model/rules/expression.hpp"

namespace covsat::internal {

/// One test: for each parameter, the index of its value, or kFree.
using Row = std::vector<int>;
using Suite = std::vector<Row>;
inline constexpr int kFree = -1;

struct Value {
  std::string text;                       // as typed, without the negative mark
  std::vector<std::string> aliases = {};  // further names, which take turns in a suite
  bool negative = false;                  // at most one in a row, and such a row covers only tuples that hold it
  int weight = 1;                         // preference for cells that are free to take any value
  long double number = 0;                 // what the text stands for, or NaN
  bool is_blank = false;                  // stands for "does not apply", and is in no tuple
};

enum class Type { text, number, boolean };

enum class Role {
  input,      // its values are combined
  result,     // shown where the rules determine it
  auxiliary,  // exists only for the rules
};

struct Parameter {
  std::string name;
  Type type = Type::text;
  std::vector<Value> values = {};
  Role role = Role::input;
  std::optional<int> strength = {};  // its own, in place of the model's
  Position where = {};
  bool is_version = false;  // its values are text that is ordered as versions are

  [[nodiscard]] int size() const { return count_of(values); }
  /// Whether it applies only under a condition. Its last value is then the blank one.
  [[nodiscard]] bool is_conditional() const { return !values.empty() && values.back().is_blank; }
  [[nodiscard]] Bits negative_values() const;
  [[nodiscard]] bool has_negative_value() const { return count_bits(negative_values()) > 0; }
  [[nodiscard]] bool has_whole_numbers() const;
};

struct Constraint {
  Expression expression;
  std::string text;  // for messages
  Position where;
};

/// Parameters of which every `strength` must be combined.
struct Group {
  std::vector<int> parameters;
  std::optional<int> strength;  // by default the model's, or the size of the group if that is less
};

/// A row that the suite must hold. Its free cells are ours to fill.
struct RequiredRow {
  Row cells;
  Position where;
  bool is_stored = false;  // in the model's own file
};

inline constexpr std::string_view kStoredTestsAdvice =
    "; --stored-tests valid leaves out such tests of the model's file, and --stored-tests drop leaves out all";

/// A feature of a product line.
struct Feature {
  std::string name;
  int parameter;  // whose second value says that the feature is selected
};

struct Model {
  std::string name;
  Position where;
  std::vector<Parameter> parameters;
  std::vector<Constraint> constraints;
  std::vector<Group> groups;
  std::vector<RequiredRow> required_rows;
  std::vector<Feature> features;  // empty unless it is a feature model
  std::optional<int> strength;
  std::optional<int> index;   // how many different tests must hold each tuple; 1 by default
  std::string negative_mark;  // shown before negative values
  bool ignores_case = false;
  std::vector<std::string> warnings;

  [[nodiscard]] int size() const { return count_of(parameters); }
  [[nodiscard]] std::vector<int> inputs() const;
  [[nodiscard]] std::vector<std::string> parameter_names() const;
  [[nodiscard]] bool has_negative_values() const;
  [[nodiscard]] bool has_conditional_parameters() const;
  /// The parameters that have a negative value in this row.
  [[nodiscard]] std::vector<int> negative_cells(const Row& row) const;
  /// A value as a suite shows it.
  [[nodiscard]] std::string shown(int parameter, int value) const;
};

/// The constraints that a row without free cells breaks, found by evaluating their expressions.
std::vector<int> broken_constraints(const Model& model, const Row& row);

}  // namespace covsat::internal
