#include "verify/verifier.hpp"

#include <functional>
#include <numeric>

#include "tuples/sweep.hpp"

namespace covsat::model {
namespace {

std::vector<int> broken_origins(const Instance& instance, Row row, const Stop& stop) {
  if (std::ranges::count(row, kFree) > 0) {
    const Tuple symbols = instance.network().symbols_of(row);
    const std::optional<Row> filled = instance.oracle().witness(symbols, instance.oracle().any_row());
    if (!filled) return clashing_origins(instance.network(), symbols, stop);
    std::copy_n(filled->begin(), row.size(), row.begin());
  }
  std::vector<int> broken = broken_constraints(instance.model(), row);
  if (instance.model().negative_cells(row).size() > 1) broken.push_back(Network::kNegativeValues);
  return broken;
}

/// A row whose free cells can only be filled with a negative value is no positive row.
Tuple certain_holdings(const Instance& instance, const Row& row) {
  Tuple symbols = instance.network().symbols_of(row);
  return symbols.size() == row.size() || instance.allows(symbols) ? instance.demands(symbols) : symbols;
}

}  // namespace

Verdict verify(const Instance& instance, const Suite& suite, const Stop& stop) {
  Verdict verdict;
  RowIndex rows(instance.network().symbols());
  for (int row = 0; row < count_of(suite); ++row) {
    InvalidRow invalid{row, {}};
    for (const int origin : broken_origins(instance, suite[row], stop)) {
      invalid.reasons.push_back(instance.describe_origin(origin));
    }
    rows.add(invalid.reasons.empty() ? certain_holdings(instance, suite[row]) : Tuple{});
    if (!invalid.reasons.empty()) verdict.invalid_rows.push_back(std::move(invalid));
  }
  std::vector<std::int64_t> first_covered_by(suite.size());
  sweep_tuples(instance, rows, stop, [&](Symbols tuple, int row) {
    if (row >= 0) {
      ++first_covered_by[row];
    } else if (!instance.allows(tuple)) {
      ++verdict.forbidden;
    } else if (static_cast<std::size_t>(verdict.missing++) < Verdict::kMostMissingListed) {
      verdict.first_missing.emplace_back(tuple.begin(), tuple.end());
    }
  });
  std::partial_sum(first_covered_by.begin(), first_covered_by.end(), std::back_inserter(verdict.covered_after_row));
  if (!suite.empty()) verdict.covered = verdict.covered_after_row.back();
  return verdict;
}

std::optional<std::vector<int>> match_required_rows(const Model& model, const Suite& suite) {
  const int required_rows = count_of(model.required_rows);
  std::vector<int> row_of(required_rows);
  std::vector<int> serves(suite.size(), -1);
  std::vector<int> tried_for(suite.size(), -1);
  // Bipartite matching by augmenting paths, since a row can hold several partial rows.
  const std::function<bool(int, int)> place = [&](int required, int round) {
    const auto agrees = [](int wanted, int cell) { return wanted == kFree || wanted == cell; };
    for (const bool displace : {false, true}) {
      for (int row = 0; row < count_of(suite); ++row) {
        if ((serves[row] >= 0) != displace || tried_for[row] == round ||
            !std::ranges::equal(model.required_rows[required].cells, suite[row], agrees)) {
          continue;
        }
        tried_for[row] = round;
        if (displace && !place(serves[row], round)) continue;
        serves[row] = required;
        row_of[required] = row;
        return true;
      }
    }
    return false;
  };
  for (int required = 0; required < required_rows; ++required) {
    if (!place(required, required)) return std::nullopt;
  }
  return row_of;
}

Suite with_required_rows_first(const Model& model, Suite suite) {
  const std::optional<std::vector<int>> matched = match_required_rows(model, suite);
  if (!matched) throw Error(Fault::no_answer, "the suite lacks a required row");
  Suite ordered;
  for (const int row : *matched) ordered.push_back(std::exchange(suite[row], {}));
  for (Row& row : suite) {
    if (!row.empty()) ordered.push_back(std::move(row));
  }
  return ordered;
}

}  // namespace covsat::model
