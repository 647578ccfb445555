#include "model/clauses/row_cnf.hpp"

#include <map>

namespace covsat::internal {

RowCnf::RowCnf(const Network& network, ExactlyOne exactly_one, Binary binary) : network_(network) {
  std::vector<int> one_hot;
  for (int column = 0; column < network.columns(); ++column) {
    if (network.size(column) == 2 && (binary == Binary::one_variable || column >= network.parameters())) {
      ++variables_;
      literals_.insert(literals_.end(), {-variables_, variables_});
      continue;
    }
    one_hot.push_back(column);
    for (int value = 0; value < network.size(column); ++value) literals_.push_back(++variables_);
  }
  for (const int column : one_hot) {
    const auto values = std::span<const Lit>(literals_).subspan(network.symbol(column), network.size(column));
    if (values.size() <= 2 || (exactly_one == ExactlyOne::pairwise && column < network.parameters())) {
      add_pairwise(values);
    } else {
      add_regular(values);
    }
  }
  for (int clause = 0; clause < network.clauses(); ++clause) add_rule(clause);
  for (const Inequality& inequality : network.inequalities) add_inequality(inequality);
}

void RowCnf::add_pairwise(std::span<const Lit> values) {
  for (std::size_t second = 1; second < values.size(); ++second) {
    for (std::size_t first = 0; first < second; ++first) at_most_one.push_back({-values[first], -values[second]});
  }
  at_least_one.emplace_back(values.begin(), values.end());
}

/// A ladder of variables says "the value is past v"; a value holds exactly where the ladder turns false.
void RowCnf::add_regular(std::span<const Lit> values) {
  const int last = count_of(values) - 1;
  const int ladder = variables_ + 1;
  variables_ += last;
  for (int value = 0; value <= last; ++value) {
    Clause turns_here{values[value]};
    if (value > 0) {
      at_most_one.push_back({-values[value], ladder + value - 1});
      turns_here.push_back(-(ladder + value - 1));
    }
    if (value < last) {
      at_most_one.push_back({-values[value], -(ladder + value)});
      turns_here.push_back(ladder + value);
    }
    if (value > 0 && value < last) at_most_one.push_back({-(ladder + value), ladder + value - 1});
    at_least_one.push_back(std::move(turns_here));
  }
}

void RowCnf::add_rule(int clause) {
  origins.push_back(network_.origin(clause));
  Clause& rule = rules.emplace_back();
  for (const Network::Literal& literal : network_.clause(clause)) {
    const Symbol first = network_.symbol(literal.column);
    if (count_bits(network_.values(literal)) == network_.size(literal.column) - 1) {
      int excluded = 0;
      while (network_.holds(literal, excluded)) ++excluded;
      rule.push_back(-literals_[first + excluded]);
    } else {
      for_each_bit(network_.values(literal), [&](int value) { rule.push_back(literals_[first + value]); });
    }
  }
}

/// After each item, a variable for each partial sum that matters says that at least so much is spent.
void RowCnf::add_inequality(const Inequality& inequality) {
  std::int64_t most_to_come = 0;
  for (const Inequality::Item& item : inequality.items) most_to_come += std::ranges::max(item.costs);
  if (inequality.limit < 0) rules.emplace_back();
  std::map<std::int64_t, Lit> spent{{0, 0}};  // the first needs no variable
  for (const Inequality::Item& item : inequality.items) {
    most_to_come -= std::ranges::max(item.costs);
    std::map<std::int64_t, Lit> next;
    for (const auto& [sum, is_spent] : spent) {
      for (int value = 0; value < count_of(item.costs); ++value) {
        const std::int64_t total = sum + item.costs[value];
        if (total + most_to_come <= inequality.limit) continue;
        Clause& rule = rules.emplace_back();
        if (is_spent != 0) rule.push_back(-is_spent);
        if (item.costs[value] > 0) rule.push_back(-literals_[network_.symbol(item.column, value)]);
        if (total > inequality.limit) continue;
        Lit& is_total_spent = next[total];
        rule.push_back(is_total_spent != 0 ? is_total_spent : is_total_spent = ++variables_);
      }
    }
    spent = std::move(next);
  }
  origins.resize(rules.size(), inequality.origin);
}

}  // namespace covsat::internal
