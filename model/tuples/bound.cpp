#include "model/tuples/bound.hpp"

#include <algorithm>
#include <map>

namespace covsat::internal {
namespace {

/// Visits the allowed tuples on the columns, the last column fastest.
template <class Visit>
void walk_block(const Instance& instance, std::span<const int> columns, Tuple& tuple, const Stop& stop, Visit& visit) {
  if (columns.empty()) return visit(tuple);
  if (columns.size() > 1) stop.throw_if_cancelled();
  const Network& network = instance.network();
  for (Symbol symbol = network.symbol(columns[0]); symbol < network.symbol(columns[0] + 1); ++symbol) {
    tuple.push_back(symbol);
    if (!network.is_blank(symbol) && instance.oracle().allows(tuple))
      walk_block(instance, columns.subspan(1), tuple, stop, visit);
    tuple.pop_back();
  }
}

/// Branch and bound over a relation's blocks: the product of the live domains limits what a block can have.
class BlockSearch {
 public:
  BlockSearch(const Instance& instance, const Stop& stop, std::int64_t most_tuples_tried)
      : instance_(instance), stop_(stop), live_sizes_(instance.live_sizes()), tries_left_(most_tuples_tried) {}

  Block run() {
    for (const Relation& relation : instance_.relations()) {
      columns_ = relation.columns;
      std::ranges::stable_sort(columns_, std::greater{}, [&](int column) { return live_sizes_[column]; });
      extend(relation.strength, 0);
    }
    return best_;
  }

 private:
  void extend(int missing, int first) {
    stop_.throw_if_cancelled();
    --tries_left_;
    const std::int64_t tuples = count_chosen(missing == 0);
    if (missing == 0 && tuples > best_.tuples) best_ = {chosen_, tuples};
    for (int place = first; missing > 0 && place + missing <= count_of(columns_); ++place) {
      std::int64_t most = tuples;
      for (int next = place; next < place + missing; ++next) most *= live_sizes_[columns_[next]];
      if (most <= best_.tuples || (best_.tuples > 0 && (tries_left_ < 0 || stop_.due()))) return;
      chosen_.push_back(columns_[place]);
      extend(missing - 1, place + 1);
      chosen_.pop_back();
    }
  }

  /// Columns that no chain of rules connects are counted apart. Negative values connect them all.
  std::int64_t count_chosen(bool is_whole) {
    const Network& network = instance_.network();
    if (network.positive_row >= 0) return count_on(chosen_, is_whole);
    std::int64_t product = 1;
    std::map<int, std::vector<int>> by_component;
    for (const int column : chosen_) {
      if (network.is_constrained(column)) {
        by_component[network.component(column)].push_back(column);
      } else {
        product *= live_sizes_[column];
      }
    }
    for (const auto& [component, columns] : by_component) {
      if (!counts_.contains(columns)) counts_[columns] = count_on(columns, false);
      product *= counts_[columns];
    }
    return product;
  }

  std::int64_t count_on(const std::vector<int>& columns, bool heeds_negative_values) {
    std::int64_t count = 0;
    const auto count_one = [&](Symbols tuple) { count += !heeds_negative_values || instance_.allows(tuple) ? 1 : 0; };
    Tuple tuple;
    walk_block(instance_, columns, tuple, stop_, count_one);
    tries_left_ -= count;
    return count;
  }

  const Instance& instance_;
  const Stop& stop_;
  std::vector<int> live_sizes_;
  std::int64_t tries_left_;
  std::vector<int> columns_;
  std::vector<int> chosen_;
  std::map<std::vector<int>, std::int64_t> counts_;
  Block best_;
};

}  // namespace

Block find_largest_block(const Instance& instance, const Stop& stop, std::int64_t most_tuples_tried) {
  return BlockSearch(instance, stop, most_tuples_tried).run();
}

std::vector<Tuple> list_block(const Instance& instance, const Block& block, const Stop& stop) {
  std::vector<Tuple> tuples;
  const auto add = [&](Symbols tuple) {
    if (instance.network().positive_row < 0 || instance.allows(tuple)) tuples.push_back(instance.demands(tuple));
  };
  Tuple tuple;
  if (block.tuples > 0) walk_block(instance, block.columns, tuple, stop, add);
  return tuples;
}

std::vector<Tuple> largest_block(const Instance& instance, const Stop& stop) {
  return list_block(instance, find_largest_block(instance, stop), stop);
}

std::vector<Tuple> pinned_rows(const Instance& instance, const std::vector<Tuple>& exclusive) {
  std::vector<Tuple> pinned;
  const Network& network = instance.network();
  const auto& required_rows = instance.model().required_rows;
  pinned.reserve(required_rows.size() + exclusive.size());
  for (const RequiredRow& required : required_rows) pinned.push_back(network.symbols_of(required.cells));
  for (const Tuple& tuple : exclusive) {
    const bool fits_a_required_row = std::ranges::any_of(required_rows, [&](const RequiredRow& required) {
      const auto differs = [&](Symbol symbol) {
        const int column = network.column_of(symbol);
        return column < network.parameters() && required.cells[column] != kFree &&
               required.cells[column] != network.value_of(symbol);
      };
      if (std::ranges::any_of(tuple, differs)) return false;
      Tuple together = network.symbols_of(required.cells);
      together.insert(together.end(), tuple.begin(), tuple.end());
      return instance.oracle().allows(together);
    });
    if (!fits_a_required_row) pinned.push_back(tuple);
  }
  return pinned;
}

int lower_bound_from(const Instance& instance, const std::vector<Tuple>& exclusive) {
  if (instance.model().required_rows.empty()) return count_of(exclusive);
  return std::max(count_of(exclusive), count_of(pinned_rows(instance, exclusive)));
}

}  // namespace covsat::internal
