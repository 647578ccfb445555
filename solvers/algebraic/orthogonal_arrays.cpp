// Arrays with one row for each combination of the t largest columns, which is as few as there can be.
#include <numeric>

#include "base/combinations.hpp"
#include "solvers/algebraic/constructions.hpp"
#include "solvers/algebraic/field.hpp"
#include "solvers/strategy/planned.hpp"

namespace covsat::internal {
namespace {

/// The factors by which a polynomial's values at the points 0 to t-1 give its coefficients, the lowest first.
std::vector<std::vector<int>> interpolation(const Field& field, int strength) {
  std::vector<std::vector<int>> factors;
  for (int point = 0; point < strength; ++point) {
    std::vector<int>& polynomial = factors.emplace_back(1, 1);
    for (int other = 0; other < strength; ++other) {
      if (other == point) continue;
      const int scale = field.inverse(field.subtract(point, other));
      polynomial.push_back(0);
      for (int power = count_of(polynomial) - 1; power >= 0; --power) {
        const int shifted =
            field.subtract(power > 0 ? polynomial[power - 1] : 0, field.multiply(polynomial[power], other));
        polynomial[power] = field.multiply(shifted, scale);
      }
    }
  }
  return factors;
}

/// A column is a point. One more takes the leading coefficient, and at strength 3 in a field of even order another
/// takes the middle one.
int evaluate(const Field& field, const std::vector<int>& polynomial, int point) {
  if (point >= field.order()) return point == field.order() ? polynomial.back() : polynomial[1];
  int value = 0;
  for (std::size_t power = polynomial.size(); power-- > 0;)
    value = field.add(field.multiply(value, point), polynomial[power]);
  return value;
}

/// Bush's array, in which the first t cells determine the row's polynomial. A first column may have more values than
/// the field, since only their remainders count for the others.
Array polynomial_rows(int order, const std::vector<int>& bases, int columns) {
  const Field field(order);
  const int strength = count_of(bases);
  std::vector<std::vector<int>> factors(columns);
  for (const std::vector<int>& polynomial : interpolation(field, strength)) {
    for (int column = strength; column < columns; ++column)
      factors[column].push_back(evaluate(field, polynomial, column));
  }
  Array array;
  std::vector<int> digits(strength);
  std::vector<int> remainders(strength);
  for (bool has_more = true; has_more; has_more = count_up(digits, bases)) {
    Row& row = array.emplace_back(columns);
    for (int place = 0; place < strength; ++place) remainders[place] = (row[place] = digits[place]) % order;
    for (int column = strength; column < columns; ++column) {
      for (int place = 0; place < strength; ++place)
        row[column] = field.add(row[column], field.multiply(factors[column][place], remainders[place]));
    }
  }
  return array;
}

/// One more column, of any size up to the smallest of them, holds their sum.
Array checksum_rows(const std::vector<int>& bases, int size) {
  Array array;
  std::vector<int> digits(bases.size());
  for (bool has_more = true; has_more; has_more = count_up(digits, bases)) {
    Row& row = array.emplace_back(bases.size() + 1, std::accumulate(digits.begin(), digits.end(), 0) % size);
    std::ranges::copy(digits, row.begin());
  }
  return array;
}

double product_of(const std::vector<int>& numbers) {
  return std::accumulate(numbers.begin(), numbers.end(), 1.0, std::multiplies{});
}

}  // namespace

Recipes orthogonal_arrays(const Shape& shape) {
  constexpr int kFieldsTried = 3;  // a larger field has room for more columns
  const int strength = shape.strength;
  if (shape.columns() == strength) return {};
  const std::vector<int> largest(shape.sizes.begin(), shape.sizes.begin() + strength);
  const int next_size = shape.sizes[strength];
  Recipes recipes{{"checksum", product_of(largest), strength + 1, [=] { return checksum_rows(largest, next_size); }}};
  int order = prime_power_from(std::max(next_size, strength + 1));
  for (int larger = order; larger <= largest.back() && order + 1 < shape.columns(); ++larger)
    order = prime_base(larger) == 0 ? order : larger;  // these cost no rows
  for (int tried = 0; tried < kFieldsTried && recipes.back().columns < shape.columns(); ++tried) {
    std::vector<int> bases = largest;
    for (int& base : bases) base = std::max(base, order);
    const int columns = std::min(shape.columns(), order + (strength == 3 && order % 2 == 0 ? 2 : 1));
    recipes.push_back({fmt::format("orthogonal array over GF({})", order), product_of(bases), columns,
                       [=] { return polynomial_rows(order, bases, columns); }, bases[0] == order ? order : 0});
    order = prime_power_from(order + 1);
  }
  return recipes;
}

StrategyEntry orthogonal_array_strategy() { return planned_strategy<orthogonal_arrays>("orthogonal arrays"); }

}  // namespace covsat::internal
