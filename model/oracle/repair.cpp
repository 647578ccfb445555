#include "model/oracle/repair.hpp"

#include <algorithm>
#include <cassert>
#include <limits>
#include <utility>

namespace covsat::internal {

bool Repairer::is_satisfied(const Row& row, int clause) {
  ++work_;
  for (const Network::Literal& literal : network_.clause(clause)) {  // NOLINT(readability-use-anyofallof): hot
    if (network_.holds(literal, row[literal.column])) return true;
  }
  return false;
}

bool Repairer::is_within(const Row& row, const Inequality& inequality) {
  work_ += count_of(inequality.items) / 4;
  return inequality.excess(row) <= 0;
}

bool Repairer::stays_valid(Row& row, int column, int value) {
  if (!network_.is_constrained(column)) return true;
  const int before = std::exchange(row[column], value);
  const auto holds = [&](int clause) { return is_satisfied(row, clause); };
  const bool valid = std::ranges::all_of(network_.at_risk_on_taking(network_.symbol(column, value)), holds) &&
                     std::ranges::all_of(network_.at_risk_on_leaving(network_.symbol(column, before)), holds) &&
                     std::ranges::all_of(network_.inequalities,
                                         [&](const Inequality& inequality) { return is_within(row, inequality); });
  row[column] = before;
  return valid;
}

void Repairer::restrict_to(Domains& domains, int column, std::span<const Word> values) {
  for (int word = 0; word < count_of(values); ++word) {
    const int place = network_.first_word(column) + word;
    saved_domains_.emplace_back(place, domains[place]);
    domains[place] &= values[word];
  }
}

void Repairer::change(Row& row, int column, int value) {
  const int before = std::exchange(row[column], value);
  if (before == value) return;
  if (std::exchange(is_changed_[column], 1) == 0) changes_.push_back({column, before});
  for (const auto* clauses : {&network_.at_risk_on_taking(network_.symbol(column, value)),
                              &network_.at_risk_on_leaving(network_.symbol(column, before))}) {
    for (const int clause : *clauses) {
      if (!is_satisfied(row, clause)) broken_.push_back(clause);
    }
  }
}

int Repairer::choose_value(Row& row, const Domains& domains, const Network::Literal& literal, Random& random) {
  constexpr int kValuesTried = 8;
  options_.clear();
  const auto domain = network_.domain(domains, literal.column);
  for (int word = 0; word < count_of(domain); ++word) {
    for_each_bit(domain[word] & network_.values(literal)[word], word, [&](int value) { options_.push_back(value); });
  }
  const int count = count_of(options_);
  if (count == 1) return options_[0];
  const int start = random.below(count);
  for (int tried = 0; tried < std::min(count, kValuesTried); ++tried) {
    const int value = options_[(start + tried) % count];
    if (stays_valid(row, literal.column, value)) return value;
  }
  return options_[start];
}

void Repairer::satisfy(Row& row, Domains& domains, const Network::Literal& literal, Random& random) {
  restrict_to(domains, literal.column, network_.values(literal));
  change(row, literal.column, choose_value(row, domains, literal, random));
}

const Network::Literal& Repairer::choose_literal(Row& row, const Domains& domains, int clause, Random& random,
                                                 std::span<const std::int64_t> cost) {
  constexpr int kNoise = 4;
  constexpr std::int64_t kPenaltyForBreaking = 4;
  const Network::Literal* best = network_.clause(clause).data();
  std::int64_t least = std::numeric_limits<std::int64_t>::max();
  for (const Network::Literal& literal : network_.clause(clause)) {
    if (!network_.is_possible(domains, literal)) continue;
    const std::int64_t cell_cost = literal.column < count_of(cost) ? cost[literal.column] : 0;
    std::int64_t price = (cell_cost + 1) * (16 + random.below(16 * kNoise));
    if (price >= least) continue;
    if (!stays_valid(row, literal.column, choose_value(row, domains, literal, random))) price *= kPenaltyForBreaking;
    if (price < least) {
      least = price;
      best = &literal;
    }
  }
  return *best;
}

bool Repairer::mend(Row& row, Domains& domains, Random& random, std::span<const std::int64_t> cost) {
  // Each step narrows a domain, so this ends.
  while (!broken_.empty() || !undecided_.empty()) {
    const bool must_decide = broken_.empty();
    std::vector<int>& pending = must_decide ? undecided_ : broken_;
    const int clause = pending.back();
    pending.pop_back();
    if (is_satisfied(row, clause)) continue;
    const Network::Literal* open = nullptr;
    int possible = 0;
    for (const Network::Literal& literal : network_.clause(clause)) {
      if (!network_.is_possible(domains, literal)) continue;
      open = &literal;
      if (++possible > 1) break;
    }
    if (possible == 0) return false;
    if (possible > 1 && !must_decide) {
      undecided_.push_back(clause);
    } else {
      satisfy(row, domains, possible == 1 ? *open : choose_literal(row, domains, clause, random, cost), random);
    }
  }
  return true;
}

/// Lowers the cell that saves most for its price, by no more than is needed, and bars it from rising again.
bool Repairer::cut_cost(Row& row, Domains& domains, const Inequality& inequality, Random& random,
                        std::span<const std::int64_t> cost) {
  const std::int64_t excess = inequality.excess(row);
  const Inequality::Item* best = nullptr;
  int best_value = 0;
  double least = 0;
  for (const Inequality::Item& item : inequality.items) {
    const auto saving = [&](int value) { return item.costs[row[item.column]] - item.costs[value]; };
    const auto rank = [&](int value) { return std::pair(std::min(saving(value), excess), -saving(value)); };
    int lowered = row[item.column];
    for_each_bit(network_.domain(domains, item.column),
                 [&](int value) { lowered = rank(value) > rank(lowered) ? value : lowered; });
    if (saving(lowered) == 0) continue;
    const std::int64_t cell_cost = item.column < count_of(cost) ? cost[item.column] : 0;
    const double price =
        static_cast<double>((cell_cost + 1) * (16 + random.below(16))) / static_cast<double>(rank(lowered).first);
    if (best != nullptr && price >= least) continue;
    best = &item;
    best_value = lowered;
    least = price;
  }
  work_ += 4 * std::ssize(inequality.items);
  if (best == nullptr) return false;
  single_.assign(network_.words(best->column), 0);
  for (int value = 0; value < count_of(best->costs); ++value) {
    if (best->costs[value] <= best->costs[best_value]) set_bit(single_.data(), value);
  }
  restrict_to(domains, best->column, single_);
  change(row, best->column, best_value);
  return true;
}

bool Repairer::force(Row& row, Domains& domains, Symbols symbols, Random& random, std::span<const std::int64_t> cost) {
  assert(count_of(row) == network_.columns());
  changes_.clear();
  broken_.clear();
  undecided_.clear();
  bool mended = true;
  for (const Symbol symbol : symbols) {
    mended = network_.is_possible(domains, symbol);
    if (!mended) break;
    const int column = network_.column_of(symbol);
    single_.assign(network_.words(column), 0);
    set_bit(single_.data(), network_.value_of(symbol));
    restrict_to(domains, column, single_);
    change(row, column, network_.value_of(symbol));
  }
  while ((mended = mended && mend(row, domains, random, cost))) {
    const auto passed = std::ranges::find_if(network_.inequalities,
                                             [&](const Inequality& inequality) { return !is_within(row, inequality); });
    if (passed == network_.inequalities.end()) break;
    mended = cut_cost(row, domains, *passed, random, cost);
  }
  for (; !saved_domains_.empty(); saved_domains_.pop_back()) {
    domains[saved_domains_.back().first] = saved_domains_.back().second;
  }
  for (const Change& change : changes_) is_changed_[change.column] = 0;
  if (!mended) undo(row);
  std::erase_if(changes_, [&](const Change& change) { return row[change.column] == change.before; });
  assert(!mended || std::ranges::all_of(
                        symbols, [&](Symbol one) { return row[network_.column_of(one)] == network_.value_of(one); }));
  return mended;
}

void Repairer::undo(Row& row) const {
  for (const Change& change : changes_) row[change.column] = change.before;
}

}  // namespace covsat::internal
