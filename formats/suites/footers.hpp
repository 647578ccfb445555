// Which lines below a header are tests, and which are headings, totals and notes.
#pragma once

#include <set>

#include "formats/building/model_builder.hpp"
#include "formats/text/grid.hpp"

namespace covsat::internal {

/// Is given the lines in order, which must outlive it. In doubt a line is a test, so that a mistyped value gets its
/// error.
class LineJudge {
 public:
  enum class Verdict {
    test,
    other,           // a blank line, a total, a signature, or anything else that is surely no test
    probably_other,  // words with no value among them, or a lone value, of which the user should hear
  };

  /// `columns` has the parameter of each, or -1. `last_sure_test` is the last of the lines that has mostly values.
  LineJudge(const ModelBuilder& builder, const std::vector<int>& columns, const std::vector<TableLine>& lines,
            std::size_t last_sure_test)
      : builder_(builder), columns_(columns), lines_(lines), last_sure_test_(last_sure_test) {}

  /// `row` has each cell's value, kFree, or less for an unknown one. `follows_gap` if a row above it is missing.
  Verdict judge(std::size_t index, const Row& row, bool follows_gap);

 private:
  struct Census {
    int parameters = 0;
    int filled = 0;  // of their cells
    int known = 0;   // of those
    int near = 0;    // of the rest: like a value, or seen in a test before
    bool has_total = false;
    int counts = 0;  // of the rest too: numbers where the values are words
  };

  [[nodiscard]] Census take_census(const TableLine& line, const Row& row) const;
  [[nodiscard]] bool is_near_value(std::size_t column, const std::string& cell) const;
  [[nodiscard]] bool is_labelled_like_last_test(const TableLine& line) const;
  [[nodiscard]] bool is_summary(const TableLine& line, const Row& row, const Census& census) const;
  [[nodiscard]] bool has_result(const TableLine& line) const;
  [[nodiscard]] bool is_value_as_label(std::size_t index, const Row& row, const Census& census) const;
  [[nodiscard]] Verdict verdict_of(std::size_t index, const Row& row, const Census& census) const;

  const ModelBuilder& builder_;
  const std::vector<int>& columns_;
  const std::vector<TableLine>& lines_;
  std::size_t last_sure_test_;
  std::set<std::pair<std::size_t, std::string>> unknown_in_tests_;  // by column
  const TableLine* last_test_ = nullptr;
  bool has_partial_tests_ = false;
  bool has_caption_ = false;  // whether a line with text stands between the last test and this line
  bool is_apart_ = false;     // whether something other than a test stands between the last test and this line
};

}  // namespace covsat::internal
