#include "jobs/update/columns.hpp"

#include "base/text/text.hpp"
#include "jobs/update/headings.hpp"
#include "jobs/update/side_tables.hpp"

namespace covsat::internal {
namespace {

/// TC-007-web is "TC-", "007" and "-web".
struct NumberedId {
  std::string_view before;
  std::string_view digits;
  std::string_view after;
  std::int64_t number;
};

std::optional<NumberedId> split_id(std::string_view id) {
  constexpr const char* kDigits = "0123456789";
  constexpr std::size_t kMostDigits = 15;
  id = trim(id);
  const std::size_t end = id.find_last_of(kDigits) + 1;
  const std::size_t start = id.substr(0, end).find_last_not_of(kDigits) + 1;
  if (start == end || end - start > kMostDigits) return std::nullopt;
  const std::string_view digits = id.substr(start, end - start);
  return NumberedId{id.substr(0, start), digits, id.substr(end), parse_integer(digits).value_or(0)};
}

}  // namespace

OwnColumns::OwnColumns(const Model& model, const ReadSuite& suite)
    : suite_(suite), uses_(suite.columns.size(), Use::untouched) {
  find_marks(model);
  side_columns_ = find_side_columns(suite, marks_);
  for (std::size_t column = 0; column < uses_.size(); ++column) {
    if (side_columns_.contains(column)) continue;
    const std::string_view heading = cell_at(header(), column);
    if (suite.columns[column] >= 0 || column == marks_ || names_expectation(heading)) continue;
    const std::vector<std::string_view> cells = filled_cells(column);
    uses_[column] = is_result_column(heading, cells) ? Use::results : Use::notes;
    const bool is_better_named = !ids_ || (names_id(heading) && !names_id(cell_at(header(), *ids_)));
    if (uses_[column] == Use::notes && is_better_named && holds_ids(column, cells)) ids_ = column;
  }
  if (ids_) uses_[*ids_] = Use::untouched;
}

std::vector<std::string_view> OwnColumns::filled_cells(std::size_t column) const {
  std::vector<std::string_view> cells;
  for (const std::size_t line : suite_.line_of) {
    const std::string_view cell = trim(cell_at(suite_.lines[line].cells, column));
    if (!cell.empty()) cells.push_back(cell);
  }
  return cells;
}

/// A parameter or a column of the tester's may have the name already.
void OwnColumns::find_marks(const Model& model) {
  const std::vector<std::string> names = model.parameter_names();
  for (;; heading_of_marks_ += '?') {
    const auto is_so_named = [&](const std::string& name) {
      return fold_case(trim(name)) == fold_case(heading_of_marks_);
    };
    if (std::ranges::any_of(names, is_so_named)) continue;
    const auto column = static_cast<std::size_t>(std::ranges::find_if(header(), is_so_named) - header().begin());
    if (column >= std::min(header().size(), uses_.size())) return;
    const std::vector<std::string_view> cells = filled_cells(column);
    if (!cells.empty() && std::ranges::none_of(cells, [](std::string_view cell) { return contains(cell, kArrow); }))
      continue;
    marks_ = column;
    return;
  }
}

/// Without a heading that says so, only the first column is taken for IDs, and not if it may be dates or amounts.
bool OwnColumns::holds_ids(std::size_t column, const std::vector<std::string_view>& cells) const {
  const std::string_view heading = cell_at(header(), column);
  std::vector<NumberedId> ids;
  for (const std::string_view cell : cells) {
    if (const std::optional<NumberedId> id = split_id(cell)) ids.push_back(*id);
  }
  if (ids.size() * 2 <= cells.size()) return false;
  const auto has_suffix_of_last = [&](const NumberedId& id) { return id.after == ids.back().after; };
  if (static_cast<std::size_t>(std::ranges::count_if(ids, has_suffix_of_last)) * 2 <= ids.size()) return false;
  if (names_id(heading)) return true;
  for (std::size_t before = 0; before < column; ++before) {
    if (!filled_cells(before).empty() || suite_.columns[before] >= 0) return false;
  }
  if (names_annotation(heading) || ids.size() < suite_.rows.size() || ids.size() < 2) return false;
  const auto is_out_of_step = [](const NumberedId& one, const NumberedId& next) {
    return one.before != next.before || next.number <= one.number;
  };
  const std::string_view prefix = ids[0].before;
  return std::ranges::adjacent_find(ids, is_out_of_step) == ids.end() &&
         (prefix.empty() ? ids[0].number <= 1 && ids[1].number == ids[0].number + 1
                         : std::ranges::none_of(prefix, is_digit));
}

std::vector<std::size_t> OwnColumns::results_of(std::size_t row) const {
  const Cells& cells = suite_.lines[suite_.line_of[row]].cells;
  std::vector<std::size_t> columns;
  for (std::size_t column = 0; column < std::min(uses_.size(), cells.size()); ++column) {
    if (uses_[column] == Use::untouched || trim(cells[column]).empty()) continue;
    if (uses_[column] == Use::results || is_verdict(cells[column])) columns.push_back(column);
  }
  return columns;
}

Cells OwnColumns::next_ids(int count, const Cells& taken) const {
  if (!ids_) return Cells(count);
  std::vector<NumberedId> ids;
  const auto note = [&](std::string_view cell) {
    if (const std::optional<NumberedId> id = split_id(cell)) ids.push_back(*id);
  };
  std::ranges::for_each(taken, note);
  std::ranges::for_each(filled_cells(*ids_), note);
  // The last test may be a variant, as TC-7b is. The pattern is that of the last one that ends as most do.
  std::map<std::string_view, int> uses_of_suffix;
  for (const NumberedId& id : ids) ++uses_of_suffix[id.after];
  NumberedId pattern = ids.back();
  for (const NumberedId& id : ids) {
    if (uses_of_suffix[id.after] >= uses_of_suffix[pattern.after]) pattern = id;
  }
  std::int64_t last = 0;
  std::size_t width = 1;
  for (const NumberedId& id : ids) {
    if (id.before != pattern.before) continue;
    last = std::max(last, id.number);
    if (id.digits[0] == '0') width = id.digits.size();
  }
  Cells next;
  while (count_of(next) < count)
    next.push_back(fmt::format("{}{:0{}}{}", pattern.before, ++last, width, pattern.after));
  return next;
}

}  // namespace covsat::internal
