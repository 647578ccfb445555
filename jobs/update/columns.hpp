// The columns of a suite that are no parameter's, and what `update` does with each.
#pragma once

#include "formats/suites/column_kinds.hpp"

namespace covsat::internal {

/// Between the old and the new value in a mark.
inline constexpr std::string_view kArrow = " -> ";

class OwnColumns {
 public:
  OwnColumns(const Model& model, const ReadSuite& suite);

  /// The columns in which this test has a result.
  [[nodiscard]] std::vector<std::size_t> results_of(std::size_t row) const;
  [[nodiscard]] bool holds_results(std::size_t column) const { return uses_[column] == Use::results; }

  [[nodiscard]] const std::set<std::size_t>& side_columns() const { return side_columns_; }

  /// The column of an earlier update's marks, and else a heading for a new one.
  [[nodiscard]] std::optional<std::size_t> marks() const { return marks_; }
  [[nodiscard]] const std::string& heading_of_marks() const { return heading_of_marks_; }

  [[nodiscard]] std::optional<std::size_t> ids() const { return ids_; }
  /// IDs that go on from the last test's. None is one that the suite has, or one of `taken`.
  [[nodiscard]] Cells next_ids(int count, const Cells& taken) const;

 private:
  enum class Use {
    untouched,  // parameters, IDs, marks, data and expected results
    notes,      // of which only a cell such as "pass" is a result
    results,
  };

  [[nodiscard]] const Cells& header() const { return suite_.lines[suite_.header].cells; }
  [[nodiscard]] std::vector<std::string_view> filled_cells(std::size_t column) const {
    return filled_cells_of(suite_, column);
  }
  void find_marks(const Model& model);
  [[nodiscard]] bool holds_ids(std::size_t column, const std::vector<std::string_view>& cells) const;

  const ReadSuite& suite_;
  std::vector<Use> uses_;
  std::set<std::size_t> side_columns_;
  std::optional<std::size_t> marks_;
  std::string heading_of_marks_ = "Changed";
  std::optional<std::size_t> ids_;
};

}  // namespace covsat::internal
