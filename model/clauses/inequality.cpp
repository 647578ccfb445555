#include "model/clauses/inequality.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <numeric>

#include "base/limits.hpp"

namespace covsat::internal {
namespace {

constexpr std::size_t kFewestItems = 6;                   // shorter sums are small as clauses,
constexpr double kMostCombinationsAsClauses = 5000;       // unless their parameters are large
constexpr std::int64_t kLargestTerm = 1'000'000'000'000;  // so that no partial sum overflows

/// A constant and, for each parameter, what each of its values brings. `op` joins them: it is a sum or a product.
struct Chain {
  Op op;
  Number constant;
  std::map<int, std::vector<Number>> terms = {};

  [[nodiscard]] Number neutral() const { return op == Op::sum ? 0 : 1; }

  void join(const Chain& other, Op by) {
    constant = calculate(by, constant, other.constant);
    for (const auto& [parameter, numbers] : other.terms) {
      std::vector<Number>& totals = terms.try_emplace(parameter, numbers.size(), neutral()).first->second;
      for (std::size_t value = 0; value < numbers.size(); ++value)
        totals[value] = calculate(by, totals[value], numbers[value]);
    }
  }

  /// Of a chain of at most one parameter.
  [[nodiscard]] Number at(std::size_t value) const {
    return terms.empty() ? constant : calculate(op, constant, terms.begin()->second[value]);
  }

  template <class Visit>
  void for_each_number(Visit visit) {
    visit(constant);
    for (auto& term : terms) std::ranges::for_each(term.second, visit);
  }
};

/// Any arithmetic on a single parameter is a term of its own.
std::optional<Chain> as_single_term(Op op, const Chain& left, const Chain& right) {
  if (left.terms.empty() && right.terms.empty()) return Chain{left.op, calculate(op, left.constant, right.constant)};
  const auto& [parameter, numbers] = *(left.terms.empty() ? right : left).terms.begin();
  if (left.terms.size() > 1 || right.terms.size() != right.terms.count(parameter)) return std::nullopt;
  Chain single{left.op, left.neutral()};
  for (std::size_t value = 0; value < numbers.size(); ++value)
    single.terms[parameter].push_back(calculate(op, left.at(value), right.at(value)));
  return single;
}

std::optional<Chain> as_chain(const Model& model, const Expression& expression, int index, Op op) {
  const Node& node = expression[index];
  if (node.op == Op::constant) return Chain{op, expression.constant_of(node)};
  if (node.op == Op::parameter)
    return Chain{op, op == Op::sum ? 0 : 1, {{node.parameter, model.parameters[node.parameter].numbers()}}};
  std::optional<Chain> left = as_chain(model, expression, node.operands[0], op);
  if (!left) return std::nullopt;
  std::optional<Chain> right = as_chain(model, expression, node.operands[1], op);
  if (!right) return std::nullopt;
  if (std::optional<Chain> single = as_single_term(node.op, *left, *right)) return single;
  if (node.op == op || node.op == (op == Op::sum ? Op::difference : Op::ratio)) {
    left->join(*right, node.op);
    return left;
  }
  if (node.op == Op::product && left->terms.empty()) std::swap(left, right);
  if (op != Op::sum || !right->terms.empty() || (node.op != Op::product && node.op != Op::ratio)) return std::nullopt;
  left->for_each_number([&](Number& number) { number = calculate(node.op, number, right->constant); });
  return left;
}

bool is_long(const Chain& chain) {
  double combinations = 1;
  for (const auto& term : chain.terms) combinations *= static_cast<double>(term.second.size());
  return chain.terms.size() >= kFewestItems || (chain.terms.size() > 2 && combinations > kMostCombinationsAsClauses);
}

bool is_small(const Number& number) { return number && Number(-kLargestTerm) < number && number < kLargestTerm; }

/// Gives each item a least cost of 0.
Inequality normalised(Inequality inequality) {
  for (Inequality::Item& item : inequality.items) {
    const std::int64_t least = std::ranges::min(item.costs);
    for (std::int64_t& cost : item.costs) cost -= least;
    inequality.limit -= least;
  }
  return inequality;
}

/// The SAT solver still needs it as clauses: one for each value after each partial sum that makes a difference. Those
/// are no more than the sums before that place, or than the sums after it.
bool has_few_partial_sums(const Inequality& inequality) {
  std::int64_t unit = 0;
  double all = 1;
  for (const Inequality::Item& item : inequality.items) {
    for (const std::int64_t cost : item.costs) unit = std::gcd(unit, cost);
    all = std::min(1e300, all * static_cast<double>(item.costs.size()));
  }
  const double within_limit = 1 + static_cast<double>(std::max<std::int64_t>(0, inequality.limit)) /
                                      static_cast<double>(std::max<std::int64_t>(1, unit));
  double clauses = 0;
  double before = 1;
  for (const Inequality::Item& item : inequality.items) {
    clauses += std::min({before, all / before, within_limit}) * static_cast<double>(item.costs.size());
    before = std::min(1e150, before * static_cast<double>(item.costs.size()));
  }
  return clauses <= limits::kArithmeticPairs;
}

/// That the sum is at most 0, or below.
std::optional<Inequality> from_sum(Chain sum, bool is_strict) {
  Number scale = 1;
  sum.for_each_number([&](const Number& number) {
    if (const Number scaled = number * scale) scale = scale * Number::fraction(scaled.bottom(), 1);
  });
  bool fits = true;
  sum.for_each_number([&](Number& number) { fits &= is_small(number = number * scale); });
  if (!fits) return std::nullopt;
  Inequality inequality{.limit = -static_cast<std::int64_t>(sum.constant.top()) - (is_strict ? 1 : 0)};
  for (const auto& [column, numbers] : sum.terms) {
    std::vector<std::int64_t>& costs = inequality.items.emplace_back(Inequality::Item{column, {}}).costs;
    for (const Number& number : numbers) costs.push_back(static_cast<std::int64_t>(number.top()));
  }
  inequality = normalised(std::move(inequality));
  return has_few_partial_sums(inequality) ? std::optional(std::move(inequality)) : std::nullopt;
}

/// The logarithm to base 2, in units of 2^-32 and rounded down. It takes whole numbers alone, so every build agrees.
std::int64_t fixed_logarithm(std::int64_t number) {
  constexpr int kPoint = 62;
  std::int64_t logarithm = std::bit_width(static_cast<std::uint64_t>(number)) - 1;
  Number::Wide mantissa = Number::Wide{number} << (kPoint - logarithm);
  for (int bit = 0; bit < 32; ++bit) {
    mantissa = mantissa * mantissa >> kPoint;
    const bool is_set = mantissa >> (kPoint + 1) != 0;
    logarithm = 2 * logarithm + (is_set ? 1 : 0);
    if (is_set) mantissa >>= 1;
  }
  return logarithm;
}

/// Makes the factors whole, and returns what their product is then held against. Nothing if one is negative or huge.
Number with_whole_factors(Chain& product, const Number& bound) {
  if (!(Number(0) < product.constant)) return {};
  Number scaled_bound = bound / product.constant;
  for (auto& [column, numbers] : product.terms) {
    Number scale = 1;
    for (const Number& number : numbers) {
      if (!number || number < 0) return {};
      scale = scale * Number::fraction((number * scale).bottom(), 1);
    }
    for (Number& number : numbers) number = number * scale;
    if (!std::ranges::all_of(numbers, is_small)) return {};
    scaled_bound = scaled_bound * scale;
  }
  return scaled_bound;
}

/// That the product is at most `bound`, or below it; with `is_denied`, that it is not. This is a sum of logarithms.
/// The product is whole, so it stays half a unit from the limit, which is more than all the rounding comes to.
/// Its partial sums are few: only those that leave different whole quotients of the bound make a difference.
std::optional<Inequality> from_product(Chain product, const Number& bound, bool is_strict, bool is_denied) {
  constexpr std::int64_t kLargestBoundTimesFactors = 1 << 29;
  const Number scaled = with_whole_factors(product, bound);
  if (!scaled || !(Number(1) < scaled) || !(scaled * (2 + std::ssize(product.terms)) < kLargestBoundTimesFactors))
    return std::nullopt;
  const auto most = static_cast<std::int64_t>(scaled.truncated().top()) - (is_strict && scaled.is_whole() ? 1 : 0);
  const std::int64_t limit = fixed_logarithm(2 * most + 1) - fixed_logarithm(2);
  const int sign = is_denied ? -1 : 1;
  Inequality inequality{.limit = sign * limit};
  for (const auto& [column, numbers] : product.terms) {
    std::vector<std::int64_t>& costs = inequality.items.emplace_back(Inequality::Item{column, {}}).costs;
    for (const Number& number : numbers) {
      const auto factor = static_cast<std::int64_t>(number.top());
      // A zero outweighs all the other factors, none of which need count for more than the limit.
      costs.push_back(sign * (factor == 0 ? -std::ssize(product.terms) * (limit + 1)
                                          : std::min(fixed_logarithm(factor), limit + 1)));
    }
  }
  return normalised(std::move(inequality));
}

}  // namespace

std::optional<Inequality> as_inequality(const Model& model, const Expression& expression, int left, int right,
                                        bool is_strict) {
  for (const Op op : {Op::sum, Op::product}) {
    std::optional<Chain> low = as_chain(model, expression, left, op);
    const std::optional<Chain> high = as_chain(model, expression, right, op);
    if (!low || !high) continue;
    if (op == Op::sum) {
      low->join(*high, Op::difference);
      return is_long(*low) ? from_sum(std::move(*low), is_strict) : std::nullopt;
    }
    if (high->terms.empty() && is_long(*low)) return from_product(*low, high->constant, is_strict, false);
    if (low->terms.empty() && is_long(*high)) return from_product(*high, low->constant, !is_strict, true);
  }
  return std::nullopt;
}

void Inequality::waive_where(std::span<const std::pair<int, Bits>> literals, const std::function<int(int)>& size_of) {
  std::int64_t most_excess = -limit;
  for (const Item& item : items) most_excess += std::ranges::max(item.costs);
  for (const auto& [column, values] : most_excess > 0 ? literals : literals.first(0)) {
    auto item = std::ranges::find(items, column, &Item::column);
    if (item == items.end()) item = items.insert(items.begin(), {column, std::vector<std::int64_t>(size_of(column))});
    for_each_bit(values, [&](int value) { item->costs[value] -= most_excess; });
  }
  *this = normalised(std::move(*this));
}

}  // namespace covsat::internal
