#include "tuples/bound.hpp"

#include <algorithm>

namespace covsat::model {
namespace {

/// Branch and bound over a family's blocks: the product of the live domains limits what a block can have.
class BlockSearch {
 public:
  BlockSearch(const Instance& instance, const Family& family, const Stop& stop, std::vector<Tuple>& best)
      : instance_(instance), stop_(stop), columns_(family.columns), strength_(family.strength), best_(best) {
    std::ranges::stable_sort(columns_, std::greater{},
                             [&](int column) { return instance.oracle().live_values(column); });
  }

  void extend(const std::vector<Tuple>& partial, int first) {
    stop_.throw_if_cancelled();
    const int missing = strength_ - count_of(partial.front());
    if (missing == 0) {
      std::vector<Tuple> block;
      for (const Tuple& tuple : partial) {
        if (instance_.allows(tuple)) block.push_back(instance_.demands(tuple));
      }
      if (block.size() > best_.size()) best_ = std::move(block);
      return;
    }
    for (int place = first; place + missing <= count_of(columns_); ++place) {
      double most = count_of(partial);
      for (int next = place; next < place + missing; ++next) most *= instance_.oracle().live_values(columns_[next]);
      if (most <= count_of(best_) || (!best_.empty() && stop_.due())) return;
      extend(with_column(partial, columns_[place]), place + 1);
    }
  }

 private:
  [[nodiscard]] std::vector<Tuple> with_column(const std::vector<Tuple>& partial, int column) const {
    std::vector<Tuple> longer;
    for (Tuple tuple : partial) {
      tuple.push_back(0);
      for (int value = 0; value < instance_.network().size(column); ++value) {
        tuple.back() = instance_.network().symbol(column, value);
        if (instance_.oracle().allows(tuple)) longer.push_back(tuple);
      }
    }
    return longer;
  }

  const Instance& instance_;
  const Stop& stop_;
  std::vector<int> columns_;
  int strength_;
  std::vector<Tuple>& best_;
};

}  // namespace

std::vector<Tuple> largest_block(const Instance& instance, const Stop& stop) {
  std::vector<Tuple> best;
  for (const Family& family : instance.families()) BlockSearch(instance, family, stop, best).extend({Tuple{}}, 0);
  stop.throw_if_cancelled();
  return best;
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

}  // namespace covsat::model
