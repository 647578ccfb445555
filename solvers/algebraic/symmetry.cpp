#include "solvers/algebraic/symmetry.hpp"

#include <numeric>
#include <set>

#include "base/combinations.hpp"
#include "solvers/algebraic/field.hpp"

namespace covsat::internal {
namespace {

/// Above strength 2 a group may act on so many more columns than the model has. Some lengths have far better groups.
constexpr int kMostSpareColumns = 3;
/// About how many rows the pairs of 0, 1, 2, ... fixed values need, at the lengths where so many pay.
constexpr std::array kRowsForFixedValues{0, 1, 7, 18, 33, 50};

/// The groups that one multiplier generates, the trivial one first.
std::set<std::vector<int>> multiplier_groups(int length, bool is_field) {
  const Field field(is_field ? length : 2);
  std::set<std::vector<int>> groups;
  for (int generator = 1; generator < length; ++generator) {
    if (!is_field && std::gcd(generator, length) != 1) continue;
    std::vector<int> powers{1};
    for (int power = generator; power != 1;
         power = is_field ? field.multiply(power, generator) : power * generator % length)
      powers.push_back(power);
    std::ranges::sort(powers);
    groups.insert(powers);
  }
  return groups;
}

std::vector<ColumnGroup> column_groups(const Shape& shape) {
  const int least = shape.columns();
  // At strength 2 a longer row is much easier to find. Its spare columns are dropped.
  const int most = shape.strength == 2 ? least + least / 2 : least + kMostSpareColumns;
  std::vector<ColumnGroup> groups;
  for (int columns = least; columns <= most; ++columns) {
    for (int cycles = 1; cycles <= (shape.strength == 2 ? 1 : 2); ++cycles) {
      for (int fixed = 0; fixed <= 1; ++fixed) {
        const int length = (columns - fixed) / cycles;
        if (length < 3 || length * cycles + fixed != columns) continue;
        for (const bool is_field : {false, true}) {
          if (is_field && (prime_base(length) == 0 || prime_base(length) == length)) continue;
          for (const std::vector<int>& multipliers :
               shape.strength == 2 ? std::set{std::vector{1}} : multiplier_groups(length, is_field))
            groups.push_back({length, cycles, fixed, is_field, multipliers});
        }
      }
    }
  }
  return groups;
}

std::vector<ValueGroup> value_groups(const Shape& shape) {
  using enum ValueGroup::Kind;
  const int values = shape.values();
  std::vector<ValueGroup> groups{{cyclic, values, 0}};
  const int most_fixed = shape.strength == 2 ? std::min(count_of(kRowsForFixedValues) - 1, values / 2) : 1;
  for (int fixed = 1; fixed <= most_fixed; ++fixed) groups.push_back({cyclic, values - fixed, fixed});
  for (int fixed = 0; fixed <= 1 && shape.strength > 2; ++fixed) {
    const int moving = values - fixed;
    if (moving < 3 || prime_base(moving) == 0) continue;
    if (prime_base(moving) != moving) groups.push_back({field_shifts, moving, fixed});
    groups.push_back({affine, moving, fixed});
  }
  return groups;
}

}  // namespace

std::vector<Mapping> ColumnGroup::elements() const {
  const Field field(is_field ? length : 2);
  std::vector<Mapping> all;
  for (const int multiplier : multipliers) {
    for (int shift = 0; shift < length; ++shift) {
      Mapping& image = all.emplace_back(columns(), columns() - 1);
      for (int column = 0; column < length * cycles; ++column) {
        const int place = column % length;
        image[column] =
            column - place +
            (is_field ? field.add(field.multiply(place, multiplier), shift) : (place * multiplier + shift) % length);
      }
    }
  }
  return all;
}

std::vector<Mapping> ValueGroup::elements() const {
  const Field field(kind == Kind::cyclic ? 2 : moving);
  std::vector<Mapping> all;
  for (int element = 0; element < order(); ++element) {
    Mapping& image = all.emplace_back(first_combination(moving + fixed));
    for (int value = 0; value < moving; ++value) {
      image[value] = kind == Kind::cyclic ? (value + element) % moving
                                          : field.add(field.multiply(value, 1 + element / moving), element % moving);
    }
  }
  return all;
}

int ArrayGroup::other_rows() const {
  return kRowsForFixedValues[values.fixed] + (has_constant_rows ? values.moving : 0);
}

std::vector<ArrayGroup> groups_for(const Shape& shape, int rows) {
  std::vector<ArrayGroup> all;
  if (shape.columns() / 2 >= rows) return all;
  const std::vector<ValueGroup> on_values = value_groups(shape);
  for (const ColumnGroup& columns : column_groups(shape)) {
    for (const ValueGroup& values : on_values) {
      const ArrayGroup symmetry{columns, values, shape.strength > 2 || values.fixed == 0};
      if (symmetry.order() + symmetry.other_rows() < rows) all.push_back(symmetry);
    }
  }
  return all;
}

}  // namespace covsat::internal
