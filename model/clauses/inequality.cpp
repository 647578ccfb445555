#include "model/clauses/inequality.hpp"

#include <cmath>
#include <map>
#include <numeric>

#include "base/limits.hpp"

namespace covsat::internal {
namespace {

constexpr std::size_t kFewestItems = 6;  // shorter sums are small as clauses
constexpr double kLargestTerm = 1e12;    // so that no partial sum overflows

/// A constant, and for each parameter what each of its values adds.
struct LinearSum {
  std::int64_t constant = 0;
  std::map<int, std::vector<std::int64_t>> terms;
};

bool is_small(const LinearSum& sum, std::int64_t factor) {
  const auto fits = [&](std::int64_t number) {
    return std::fabs(static_cast<double>(number) * static_cast<double>(factor)) < kLargestTerm;
  };
  return fits(sum.constant) &&
         std::ranges::all_of(sum.terms, [&](const auto& term) { return std::ranges::all_of(term.second, fits); });
}

void add_scaled(LinearSum& sum, const LinearSum& other, std::int64_t factor) {
  sum.constant += factor * other.constant;
  for (const auto& [parameter, numbers] : other.terms) {
    std::vector<std::int64_t>& totals = sum.terms[parameter];
    totals.resize(numbers.size());
    for (std::size_t value = 0; value < numbers.size(); ++value) totals[value] += factor * numbers[value];
  }
}

std::optional<LinearSum> as_linear(const Model& model, const Expression& expression, int index) {
  const Node& node = expression[index];
  LinearSum sum{node.constant, {}};
  if (node.op == Op::parameter) {
    for (const Value& value : model.parameters[node.parameter].values)
      sum.terms[node.parameter].push_back(static_cast<std::int64_t>(value.number));
  }
  if (node.op == Op::constant || node.op == Op::parameter) return is_small(sum, 1) ? std::optional(sum) : std::nullopt;
  if (node.op == Op::quotient || node.op == Op::remainder) return std::nullopt;
  std::optional<LinearSum> left = as_linear(model, expression, node.operands[0]);
  std::optional<LinearSum> right = left ? as_linear(model, expression, node.operands[1]) : std::nullopt;
  if (!right) return std::nullopt;
  if (node.op != Op::product) {
    add_scaled(*left, *right, node.op == Op::sum ? 1 : -1);
    return is_small(*left, 1) ? std::move(left) : std::nullopt;
  }
  if (!right->terms.empty()) std::swap(left, right);
  if (!right->terms.empty() || !is_small(*left, right->constant)) return std::nullopt;
  add_scaled(sum, *left, right->constant);
  return sum;
}

/// That `sign` times the sum is at most `limit`.
Inequality inequality_of(const LinearSum& sum, int sign, std::int64_t limit) {
  Inequality inequality{.limit = limit - sign * sum.constant};
  for (auto [column, costs] : sum.terms) {
    for (std::int64_t& cost : costs) cost *= sign;
    const std::int64_t least = std::ranges::min(costs);
    for (std::int64_t& cost : costs) cost -= least;
    inequality.limit -= least;
    inequality.items.push_back({column, std::move(costs)});
  }
  return inequality;
}

/// The SAT solver still needs it as clauses: one for each value after each partial sum.
bool has_few_partial_sums(const Inequality& inequality) {
  std::int64_t unit = 0;
  for (const Inequality::Item& item : inequality.items) {
    for (const std::int64_t cost : item.costs) unit = std::gcd(unit, cost);
  }
  double clauses = 0;
  double sums = 1;
  for (const Inequality::Item& item : inequality.items) {
    clauses += sums *= static_cast<double>(item.costs.size());
    sums = std::min(sums, 1 + static_cast<double>(std::max<std::int64_t>(0, inequality.limit)) /
                                  static_cast<double>(std::max<std::int64_t>(1, unit)));
  }
  return clauses <= limits::kArithmeticPairs;
}

}  // namespace

std::vector<Inequality> as_inequalities(const Model& model, const Expression& expression, int comparison, bool holds) {
  const Node& node = expression[comparison];
  if (node.op == Op::equal && !holds) return {};
  std::optional<LinearSum> difference = as_linear(model, expression, node.operands[0]);
  const std::optional<LinearSum> right = as_linear(model, expression, node.operands[1]);
  if (!difference || !right) return {};
  add_scaled(*difference, *right, -1);
  if (difference->terms.size() < kFewestItems) return {};
  const bool is_strict = node.op != Op::equal && (node.op == Op::less) == holds;
  std::vector<Inequality> inequalities{inequality_of(*difference, holds ? 1 : -1, is_strict ? -1 : 0)};
  if (node.op == Op::equal) inequalities.push_back(inequality_of(*difference, -1, 0));
  return std::ranges::all_of(inequalities, has_few_partial_sums) ? inequalities : std::vector<Inequality>{};
}

}  // namespace covsat::internal
