// Strength 2 on more columns than an orthogonal array has. A row of that array is a line, and a column a point.
#include "base/combinations.hpp"
#include "solvers/algebraic/constructions.hpp"
#include "solvers/algebraic/field.hpp"
#include "solvers/strategy/planned.hpp"

namespace covsat::internal {
namespace {

/// The extra point, `order`, takes the slope.
int on_line(const Field& field, int offset, int slope, int point) {
  return point == field.order() ? slope : field.add(offset, field.multiply(slope, point));
}

/// A column of a product is a list of points, one for each layer, of which at most one is the extra point.
std::vector<std::vector<int>> product_columns(int order, int layers, int most) {
  std::vector<std::vector<int>> columns;
  const std::vector<int> bases(layers, order + 1);
  std::vector<int> points(layers);
  for (bool has_more = true; has_more && count_of(columns) < most; has_more = count_up(points, bases)) {
    if (std::ranges::count(points, order) <= 1) columns.push_back(points);
  }
  return columns;
}

/// Arrays stacked. Any two columns differ in some layer, so all layers can share their constant rows.
Array product_rows(int order, int layers, int columns) {
  const Field field(order);
  const std::vector<std::vector<int>> points = product_columns(order, layers, columns);
  Array array;
  for (int constant = 0; constant < order; ++constant) {
    Row& row = array.emplace_back();
    for (const std::vector<int>& column : points) row.push_back(std::ranges::count(column, order) == 0 ? constant : 0);
  }
  for (int layer = 0; layer < layers; ++layer) {
    for (int line = order; line < order * order; ++line) {
      Row& row = array.emplace_back();
      for (const std::vector<int>& column : points)
        row.push_back(on_line(field, line % order, line / order, column[layer]));
    }
  }
  return array;
}

/// Projection (Colbourn, 2008): each value that the array can spare buys a new column, and saves a row. The new column
/// says at which point a line takes that value, and the cell so freed takes the line's slope.
Array projected_rows(int order, int values) {
  const Field field(order);
  const int columns = 2 * order + 1 - values;
  Array array;
  for (int constant = 0; constant < values; ++constant) array.emplace_back(columns, constant)[order] = kFree;
  for (int line = order; line < order * order; ++line) {
    const int slope = line / order;
    Row& row = array.emplace_back(columns, kFree);
    row[order] = slope - 1;
    for (int point = 0; point < order; ++point) {
      const int value = on_line(field, line % order, slope, point);
      row[point] = value < values ? value : slope - 1;
      if (value >= values) row[order + 1 + value - values] = point;
    }
  }
  return array;
}

}  // namespace

Recipes products(const Shape& shape) {
  constexpr int kFieldsTried = 2;
  if (shape.strength != 2 || !shape.is_even() || shape.values() == 2) return {};  // search finds the best binary suites
  Recipes recipes;
  const int values = shape.values();
  for (int tried = 0, order = prime_power_from(values); tried < kFieldsTried;
       ++tried, order = prime_power_from(order + 1)) {
    if (shape.columns() <= order + 1) break;
    if (order > values) {
      recipes.push_back({fmt::format("projection of an orthogonal array over GF({})", order),
                         1.0 * order * order - (order - values), std::min(shape.columns(), 2 * order + 1 - values),
                         [=] { return projected_rows(order, values); }});
    }
    // The fewest layers that hold all the columns, and one less, which leaves the rest to the greedy pass.
    for (std::int64_t layers = 2, power = order;; ++layers, power *= order) {
      const auto columns = static_cast<int>(std::min<std::int64_t>(shape.columns(), power * (order + layers)));
      if (power * order * (order + layers + 1) < shape.columns()) continue;
      recipes.push_back({fmt::format("product of {} orthogonal arrays over GF({})", layers, order),
                         static_cast<double>(layers) * order * (order - 1) + order, columns,
                         [=] { return product_rows(order, static_cast<int>(layers), columns); }, order});
      if (columns == shape.columns()) break;
    }
  }
  return recipes;
}

StrategyEntry product_strategy() { return planned_strategy<products>("products"); }

}  // namespace covsat::internal
