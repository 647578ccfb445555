#include "formats/suites/footers.hpp"

#include "base/text/text.hpp"
#include "formats/suites/verdicts.hpp"

namespace covsat::internal {
namespace {

/// As lines of totals, signatures and notes begin.
bool is_footer_label(std::string_view cell) {
  static const std::set<std::string, std::less<>> kWhole{
      "total",  "totals",   "subtotal",      "grand total", "sum",     "count",     "average", "summary",
      "note",   "notes",    "legend",        "passed",      "failed",  "pass rate", "summe",   "gesamt",
      "totaal", "totale",   "total général", "итого",       "合計",    "合计",      "总计",    "합계",
      "signed", "approved", "reviewed",      "signature",   "sign-off"};
  const std::string label = fold_case(trim(cell));
  return kWhole.contains(label) || label.ends_with(':') || label.ends_with(" by") || label.starts_with("signed ") ||
         label.starts_with("total ") || kWhole.contains(label.substr(0, label.find(':')));
}

bool is_filled(const std::string& cell) { return !trim(cell).empty(); }

}  // namespace

bool LineJudge::is_near_value(std::size_t column, const std::string& cell) const {
  constexpr std::size_t kShortest = 4;  // any shorter word is near some other
  if (unknown_in_tests_.contains({column, cell})) return true;
  if (cell.size() < kShortest || parse_number(cell)) return false;
  std::vector<std::string> values;
  for (const Value& value : builder_.model().parameters[columns_[column]].values) values.push_back(value.text);
  return !suggestion(cell, values).empty();
}

LineJudge::Census LineJudge::take_census(const TableLine& line, const Row& row) const {
  Census census;
  for (std::size_t column = 0; column < columns_.size(); ++column) {
    const int parameter = columns_[column];
    census.parameters += parameter >= 0 ? 1 : 0;
    if (column >= line.cells.size() || !is_filled(line.cells[column])) continue;
    if (parameter < 0) continue;
    const std::string& cell = line.cells[column];
    const bool is_known = row[parameter] >= kFree;
    ++census.filled;
    census.known += is_known ? 1 : 0;
    if (!is_known && parse_number(trim(cell)) && !parse_number(builder_.model().parameters[parameter].values[0].text))
      ++census.counts;
    census.has_total = census.has_total || std::ranges::binary_search(line.totals, column) ||
                       (!is_known && cell.starts_with('=') && contains(cell, ":"));
  }
  // Only a line that is in doubt is worth the search.
  for (std::size_t column = 0;
       2 * census.known <= census.parameters && column < std::min(columns_.size(), line.cells.size()); ++column) {
    if (census.near == 0 && columns_[column] >= 0 && row[columns_[column]] < kFree &&
        is_near_value(column, line.cells[column]))
      ++census.near;
  }
  return census;
}

/// Whether a cell that is no parameter's has the last test's word but for its digits, as an ID or a result has.
bool LineJudge::is_labelled_like_last_test(const TableLine& line) const {
  const auto without_digits = [](std::string cell) {
    std::erase_if(cell, is_digit);
    return cell;
  };
  for (std::size_t column = 0; column < std::min({columns_.size(), line.cells.size(), last_test_->cells.size()});
       ++column) {
    const std::string& above = last_test_->cells[column];
    if (columns_[column] < 0 && is_filled(above) && is_filled(line.cells[column]) &&
        without_digits(above) == without_digits(line.cells[column]))
      return true;
  }
  return false;
}

bool LineJudge::is_summary(const TableLine& line, const Row& row, const Census& census) const {
  if (census.has_total) return true;
  const auto filled =
      static_cast<std::size_t>(line.merged_from_left.empty() ? 0 : std::ranges::count_if(line.cells, is_filled));
  if (filled == line.merged_from_left.size() + 1 && census.known < census.parameters) return true;  // one cell across
  // Counts may happen to be values, but words that are values make a test.
  int known_words = 0;
  for (std::size_t column = 0;
       census.known < census.parameters && column < std::min(columns_.size(), line.cells.size()); ++column) {
    const std::string& cell = line.cells[column];
    if (columns_[column] >= 0 && row[columns_[column]] >= 0 && is_filled(cell) && !parse_number(trim(cell)))
      ++known_words;
  }
  if (census.known == census.parameters || known_words > 0 || census.near > 0) return false;
  const auto first = std::ranges::find_if(line.cells, is_filled);
  const auto column = static_cast<std::size_t>(first - line.cells.begin());
  if (column < columns_.size() && columns_[column] >= 0 && row[columns_[column]] >= 0) return false;
  return is_footer_label(*first);
}

bool LineJudge::has_result(const TableLine& line) const {
  for (std::size_t column = 0; column < std::min(columns_.size(), line.cells.size()); ++column) {
    const std::string& cell = line.cells[column];
    if (columns_[column] < 0 && (is_verdict(cell) || suggests_verdict(cell))) return true;
  }
  return false;
}

/// Among full tests, a lone value may head the section below it, or label a figure in a footer.
bool LineJudge::is_value_as_label(std::size_t index, const Row& row, const Census& census) const {
  const TableLine& line = lines_[index];
  if (census.filled != 1 || census.parameters < 2 || has_partial_tests_ || has_result(line)) return false;
  std::size_t place = 0;
  while (columns_[place] < 0 || !is_filled(line.cells[place])) ++place;
  if (row[columns_[place]] < 0) return false;
  if (std::ranges::count_if(line.cells, is_filled) == 1) {
    if (index >= last_sure_test_) return false;
    const Cells& next = lines_[index + 1].cells;
    for (std::size_t column = 0; column < columns_.size(); ++column) {
      if (columns_[column] >= 0 && (column >= next.size() || !is_filled(next[column]))) return false;
    }
    return is_apart_ || next[place] == line.cells[place];
  }
  if (!is_apart_ || last_test_ == nullptr || index < last_sure_test_ || is_labelled_like_last_test(line)) return false;
  return has_caption_ || std::ranges::any_of(line.cells, [&](const std::string& cell) {
           return &cell != &line.cells[place] && is_filled(cell) && is_digit(trim(cell)[0]);
         });
}

LineJudge::Verdict LineJudge::verdict_of(std::size_t index, const Row& row, const Census& census) const {
  const TableLine& line = lines_[index];
  if (census.filled == 0 || is_summary(line, row, census)) return Verdict::other;
  if (is_value_as_label(index, row, census)) return Verdict::probably_other;
  if (census.known == census.filled || census.near > 0 || 2 * census.known > census.parameters) return Verdict::test;
  const bool is_full = census.filled == census.parameters;
  const bool has_tests = last_test_ != nullptr;
  if (is_full && (index < last_sure_test_ || has_result(line))) return Verdict::test;
  // A table of counts below the tests, such as how many run on each system.
  if (is_apart_ && has_tests && census.known + census.counts == census.filled) return Verdict::probably_other;
  if (is_full && (!is_apart_ || !has_tests || census.known > 0 || is_labelled_like_last_test(line)))
    return Verdict::test;
  if (!is_apart_ && census.known > 0) return Verdict::test;
  const bool has_formula = !line.totals.empty() || std::ranges::any_of(line.cells, [](const std::string& cell) {
    return cell.starts_with('=');
  });
  if (has_formula && is_apart_) return Verdict::other;
  // Where tests leave cells free, a few unknown cells are a mistyped test, unless they are a heading's one.
  const bool is_heading =
      columns_[0] >= 0 && is_filled(line.cells[0]) && std::ranges::count_if(line.cells, is_filled) == 1;
  if (!is_heading && (!has_tests || has_partial_tests_)) return Verdict::test;
  return has_formula ? Verdict::other : Verdict::probably_other;
}

LineJudge::Verdict LineJudge::judge(std::size_t index, const Row& row, bool follows_gap) {
  const TableLine& line = lines_[index];
  is_apart_ = is_apart_ || follows_gap;
  const Census census = take_census(line, row);
  const Verdict verdict = verdict_of(index, row, census);
  is_apart_ = verdict != Verdict::test;
  has_caption_ = is_apart_ && (has_caption_ || std::ranges::any_of(line.cells, is_filled));
  if (is_apart_) return verdict;
  last_test_ = &line;
  has_partial_tests_ = has_partial_tests_ || census.filled < census.parameters;
  for (std::size_t column = 0; census.known < census.filled && column < std::min(columns_.size(), line.cells.size());
       ++column) {
    if (columns_[column] >= 0 && row[columns_[column]] < kFree) unknown_in_tests_.emplace(column, line.cells[column]);
  }
  return verdict;
}

}  // namespace covsat::internal
