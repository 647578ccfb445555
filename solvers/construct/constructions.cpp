#include "construct/constructions.hpp"

#include <algorithm>
#include <numeric>

namespace covsat::solvers {
namespace {

/// The prime of which `number` is a power, or 0.
int prime_base(int number) {
  int prime = 2;
  while (number % prime != 0) ++prime;
  while (number % prime == 0) number /= prime;
  return number == 1 ? prime : 0;
}

/// The field of a prime-power order. An element is a polynomial over the prime, written as a number in that base.
class Field {
 public:
  explicit Field(int order) : order_(order), prime_(prime_base(order)), logarithm_(order) {
    // Looks for a way to reduce x^n under which the powers of x reach every element but 0.
    for (int reduction = 1; count_of(powers_) != order_ - 1; ++reduction) {
      if (reduction % prime_ == 0) continue;
      powers_ = {1};
      for (int next = times_x(1, reduction); next != 1; next = times_x(next, reduction)) powers_.push_back(next);
    }
    for (int exponent = 0; exponent < order_ - 1; ++exponent) logarithm_[powers_[exponent]] = exponent;
  }

  [[nodiscard]] int add(int left, int right, int times = 1) const {
    int sum = 0;
    for (int place = 1; place < order_; place *= prime_)
      sum += (left / place + right / place % prime_ * times) % prime_ * place;
    return sum;
  }

  [[nodiscard]] int multiply(int left, int right) const {
    return left == 0 || right == 0 ? 0 : powers_[(logarithm_[left] + logarithm_[right]) % (order_ - 1)];
  }

 private:
  [[nodiscard]] int times_x(int element, int reduction) const {
    return add(element * prime_ % order_, reduction, element * prime_ / order_);
  }

  int order_;
  int prime_;
  std::vector<int> powers_;
  std::vector<int> logarithm_;
};

/// Counts up by one, the first digit fastest. False once all lists of digits below their bases have been seen.
bool count_up(std::vector<int>& digits, const std::vector<int>& bases) {
  for (std::size_t place = 0; place < digits.size(); ++place) {
    if (++digits[place] < bases[place]) return true;
    digits[place] = 0;
  }
  return false;
}

/// Adds a row for each list of digits below `bases`. `cell(digits, place)` is the value in a column.
template <class Cell>
void add_rows(Suite& suite, const Network& network, const std::vector<int>& columns, const std::vector<int>& bases,
              Cell cell) {
  std::vector<int> digits(bases.size());
  for (bool has_more = true; has_more; has_more = count_up(digits, bases)) {
    Row& row = suite.emplace_back(network.parameters(), kFree);
    for (int place = 0; place < count_of(columns); ++place) {
      const int value = cell(digits, place);
      if (value < network.size(columns[place])) row[columns[place]] = value;
    }
  }
}

std::vector<int> first_columns(const Family& family, int count) {
  return {family.columns.begin(), family.columns.begin() + std::min(count, count_of(family.columns))};
}

/// A row is a polynomial and a column a point. One more column takes the leading coefficient, and at strength 3
/// in a field of even order another takes the middle one.
int polynomial_cell(const Field& field, int order, const std::vector<int>& coefficients, int point) {
  if (point >= order) return point == order ? coefficients.back() : coefficients[1];
  int value = 0;
  for (std::size_t power = coefficients.size(); power-- > 0;)
    value = field.add(field.multiply(value, point), coefficients[power]);
  return value;
}

/// Bush's orthogonal array.
Suite polynomial_rows(const Network& network, const Family& family, int order) {
  const Field field(order);
  Suite suite;
  add_rows(suite, network, first_columns(family, order + (family.strength == 3 && order % 2 == 0 ? 2 : 1)),
           std::vector(family.strength, order), [&](const std::vector<int>& coefficients, int point) {
             return polynomial_cell(field, order, coefficients, point);
           });
  return suite;
}

/// A column of a product is a list of points, one for each layer, of which at most one is the extra point `order`.
std::vector<std::vector<int>> product_columns(int order, int layers, int most) {
  std::vector<std::vector<int>> columns;
  const std::vector<int> bases(layers, order + 1);
  std::vector<int> points(layers);
  for (bool has_more = true; has_more && count_of(columns) < most; has_more = count_up(points, bases)) {
    if (std::ranges::count(points, order) <= 1) columns.push_back(points);
  }
  return columns;
}

/// Arrays stacked, at strength 2. Any two columns differ in some layer, so all layers can share their constant rows.
Suite product_rows(const Network& network, const Family& family, int order, int layers) {
  const Field field(order);
  const std::vector<std::vector<int>> points = product_columns(order, layers, count_of(family.columns));
  const std::vector<int> columns = first_columns(family, count_of(points));
  Suite suite;
  add_rows(suite, network, columns, {order}, [&](const std::vector<int>& constant, int place) {
    return std::ranges::count(points[place], order) == 0 ? constant[0] : 0;
  });
  for (int layer = 0; layer < layers; ++layer) {
    add_rows(suite, network, columns, {order, order - 1}, [&](const std::vector<int>& line, int place) {
      return polynomial_cell(field, order, {line[0], line[1] + 1}, points[place][layer]);
    });
  }
  return suite;
}

/// How many layers to try: the fewest that hold all the columns, and one less, which leaves the rest to the greedy
/// pass.
std::vector<int> product_depths(int order, int columns) {
  int layers = 1;
  for (std::int64_t power = 1; power * (order + layers) < columns; power *= order) ++layers;
  if (layers == 1) return {};
  return layers == 2 ? std::vector{2} : std::vector{layers - 1, layers};
}

/// All combinations of the t largest columns, and their sum in one more.
Suite checksum_rows(const Network& network, const Family& family, const std::vector<int>& sizes) {
  Suite suite;
  add_rows(suite, network, first_columns(family, family.strength + 1), sizes,
           [&](const std::vector<int>& values, int place) {
             return place < family.strength
                        ? values[place]
                        : std::accumulate(values.begin(), values.end(), 0) % network.size(family.columns[place]);
           });
  return suite;
}

}  // namespace

std::vector<Construction> constructions_for(const Network& network, const Family& family) {
  std::vector<Construction> found;
  if (family.strength < 2) return found;
  std::vector<int> sizes;
  for (const int column : first_columns(family, family.strength)) sizes.push_back(network.size(column));
  int order = std::max({2, sizes[0], family.strength - 1});
  for (int taken = 0; taken < 2; ++order) {  // the next larger field has room for more columns
    if (prime_base(order) == 0) continue;
    ++taken;
    double rows = 1;
    for (int factor = 0; factor < family.strength; ++factor) rows *= order;
    found.push_back({rows, [&network, family, order] { return polynomial_rows(network, family, order); }});
    if (family.strength > 2 || sizes[0] == 2) continue;  // search alone finds the best binary suites
    for (const int layers : product_depths(order, count_of(family.columns))) {
      found.push_back({layers * (rows - order) + order,
                       [&network, family, order, layers] { return product_rows(network, family, order, layers); }});
    }
  }
  found.push_back({std::accumulate(sizes.begin(), sizes.end(), 1.0, std::multiplies{}),
                   [&network, family, sizes] { return checksum_rows(network, family, sizes); }});
  std::ranges::stable_sort(found, {}, &Construction::rows);
  return found;
}

}  // namespace covsat::solvers
