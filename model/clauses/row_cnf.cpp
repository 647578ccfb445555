#include "model/clauses/row_cnf.hpp"

#include <limits>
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

/// A variable says that the items from some place on cost at most so much. All the amounts that allow those items the
/// same choices share one (Abío and others, 2012).
void RowCnf::add_inequality(const Inequality& inequality) {
  constexpr std::int64_t kFar = std::numeric_limits<std::int64_t>::max() / 4;
  constexpr Lit kAlways = std::numeric_limits<Lit>::max();
  struct Span {
    std::int64_t least;
    std::int64_t most;
    Lit holds;
  };
  const int items = count_of(inequality.items);
  std::vector<std::map<std::int64_t, Span>> known(items + 1);  // by place and `most`
  std::int64_t most_to_come = 0;
  for (int place = items; place >= 0; --place) {
    if (place < items) most_to_come += std::ranges::max(inequality.items[place].costs);
    known[place] = {{-1, {-kFar, -1, -kAlways}}, {kFar, {most_to_come, kFar, kAlways}}};
  }
  const auto find = [&](int place, std::int64_t left) {
    const Span& span = known[place].lower_bound(left)->second;
    return span.least <= left ? &span : nullptr;
  };
  // Depth first, with a stack of its own: a sum may have thousands of terms.
  for (std::vector<std::int64_t> lefts{inequality.limit}; find(0, inequality.limit) == nullptr;) {
    const int place = count_of(lefts) - 1;
    const Inequality::Item& item = inequality.items[place];
    const std::int64_t left = lefts.back();
    const auto open = std::ranges::find_if(item.costs, [&](auto cost) { return !find(place + 1, left - cost); });
    if (open != item.costs.end()) {
      lefts.push_back(left - *open);
      continue;
    }
    Span span{-kFar, kFar, ++variables_};
    for (int value = 0; value < count_of(item.costs); ++value) {
      const Span& next = *find(place + 1, left - item.costs[value]);
      span.least = std::max(span.least, next.least + item.costs[value]);
      span.most = std::min(span.most, next.most + item.costs[value]);
      if (next.holds == kAlways) continue;
      Clause& rule = rules.emplace_back(Clause{-span.holds});
      if (item.costs[value] > 0) rule.push_back(-literals_[network_.symbol(item.column, value)]);
      if (next.holds != -kAlways) rule.push_back(next.holds);
    }
    known[place][span.most] = span;
    lefts.pop_back();
  }
  const Lit whole = find(0, inequality.limit)->holds;
  if (whole != kAlways) rules.push_back(whole == -kAlways ? Clause{} : Clause{whole});
  origins.resize(rules.size(), inequality.origin);
}

}  // namespace covsat::internal
