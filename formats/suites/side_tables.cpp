#include "formats/suites/side_tables.hpp"

#include "base/text/text.hpp"
#include "formats/suites/column_kinds.hpp"
#include "formats/suites/verdicts.hpp"

namespace covsat::internal {
namespace {

class SideTableFinder {
 public:
  SideTableFinder(const ReadSuite& suite, std::optional<std::size_t> marks) : suite_(suite), marks_(marks) {}

  [[nodiscard]] std::set<std::size_t> find() const {
    std::set<std::size_t> side;
    for (std::size_t column = 0; column < suite_.columns.size(); ++column) {
      if (!is_ours(column)) side.insert(column);
    }
    const std::vector<Block> all = blocks();
    for (const Block& block : all) {
      const auto is_other_run = [&](const Block& other) { return &other != &block && has_results(other); };
      const bool is_main = !has_parameter_in(0, block.front()) && has_parameter_in(block.front(), block.back() + 1);
      if (!is_main && (lists_labels(block, std::ranges::any_of(all, is_other_run)) || !is_about_tests(block))) continue;
      for (const std::size_t column : block) side.erase(column);
    }
    return side;
  }

 private:
  using Block = std::vector<std::size_t>;

  [[nodiscard]] bool is_ours(std::size_t column) const { return suite_.columns[column] >= 0 || column == marks_; }
  [[nodiscard]] std::string_view text_at(std::size_t line, std::size_t column) const {
    return trim(cell_at(suite_.lines[line].cells, column));
  }
  [[nodiscard]] std::string_view heading(std::size_t column) const { return text_at(suite_.header, column); }
  [[nodiscard]] bool has_parameter_in(std::size_t first, std::size_t end) const {
    while (first < end && suite_.columns[first] < 0) ++first;
    return first < end;
  }

  /// Those that are not blank, from below the header to the line `end`.
  [[nodiscard]] std::vector<std::string_view> cells_of(std::size_t column, std::size_t end) const {
    std::vector<std::string_view> cells;
    for (std::size_t line = suite_.header + 1; line < end; ++line) {
      if (!text_at(line, column).empty()) cells.push_back(text_at(line, column));
    }
    return cells;
  }

  [[nodiscard]] std::vector<Block> blocks() const {
    std::set<std::size_t> starts;
    if (suite_.document) starts = suite_.document->columns_after_gaps(suite_.sheet, suite_.lines[suite_.header]);
    std::vector<Block> all;
    for (std::size_t column = 0; column < suite_.columns.size(); ++column) {
      if (heading(column).empty() && cells_of(column, suite_.end).empty()) continue;
      if (all.empty() || all.back().back() + 1 < column || starts.contains(column)) all.emplace_back();
      all.back().push_back(column);
    }
    return all;
  }

  [[nodiscard]] bool has_results(const Block& block) const {
    return std::ranges::any_of(block, [&](std::size_t column) {
      if (is_ours(column)) return false;
      const std::vector<std::string_view> cells = cells_of(column, suite_.end);
      return kind_of_column(heading(column), cells) == ColumnKind::results ||
             std::ranges::any_of(cells, [](std::string_view cell) { return is_verdict(cell); });
    });
  }

  [[nodiscard]] bool is_about_tests(const Block& block) const {
    const bool precedes_parameter = has_parameter_in(block.back(), suite_.columns.size());
    const bool labels_each_test = cells_of(block.front(), suite_.end).size() == suite_.rows.size();
    if (precedes_parameter && (labels_each_test || has_parameter_in(0, block.front()))) return true;
    return has_results(block) ||
           std::ranges::any_of(block, [&](std::size_t column) { return is_ours(column) || names_id(heading(column)); });
  }

  /// A legend or a tally names each result once. So may a short run, and one more sign is needed.
  [[nodiscard]] bool lists_labels(const Block& block, bool has_results_elsewhere) const {
    if (is_ours(block.front())) return false;
    const std::vector<std::string_view> labels = cells_of(block.front(), suite_.lines.size());
    if (labels.size() < 2 || std::ranges::none_of(labels, [](std::string_view cell) { return is_verdict(cell); }) ||
        std::set(labels.begin(), labels.end()).size() < labels.size())
      return false;
    static const std::set<std::string> kHeadings{"legend", "legende", "key", "meaning", "count", "total", "anzahl"};
    if (std::ranges::any_of(block, [&](std::size_t column) { return kHeadings.contains(fold_case(heading(column))); }))
      return true;
    const auto is_count = [](std::string_view cell) {
      return cell.starts_with('=') || parse_integer(cell).has_value();
    };
    const bool has_counts = block.size() > 1 && std::ranges::count_if(cells_of(block[1], suite_.lines.size()),
                                                                      is_count) == std::ssize(labels);
    return has_results_elsewhere && (labels.size() > 2 || has_counts);
  }

  const ReadSuite& suite_;
  std::optional<std::size_t> marks_;
};

}  // namespace

std::set<std::size_t> find_side_columns(const ReadSuite& suite, std::optional<std::size_t> marks) {
  return SideTableFinder(suite, marks).find();
}

}  // namespace covsat::internal
