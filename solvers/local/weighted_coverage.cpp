#include "solvers/local/weighted_coverage.hpp"

#include <cassert>

#include "base/random.hpp"

namespace covsat::internal {
namespace {

/// Rows differ little in the work of loading them, so a few tell enough.
constexpr int kRowsSampledForLoad = 3;

}  // namespace

WeightedCoverage::WeightedCoverage(const Network& network, std::vector<Relation> relations)
    : network_(network), bits_(network, std::move(relations)), width_(network.parameters()) {
  for (const Relation& relation : bits_.relations()) longest_ = std::max(longest_, relation.strength);
  Random random(1);
  for (Symbol symbol = 0; symbol < network.symbols(); ++symbol) symbol_keys_.push_back(random.next());
  resize_table(kFirstSlots);
}

bool WeightedCoverage::forget_weights(const Suite& suite, const Stop& stop) {
  std::vector<Open> still_open = std::exchange(open_, {});
  table_.clear();
  entries_ = still_open.size();
  resize_table(std::bit_ceil(kFirstSlots + 4 * entries_));
  if (!load(suite, stop)) return false;
  open_ = std::move(still_open);
  for (int index = 0; index < uncovered(); ++index) {
    open_[index].weight = 1;
    find(open_[index].key) = {open_[index].key, 1, index};
  }
  return true;
}

void WeightedCoverage::resize_table(std::size_t slots) {
  const std::vector<Entry> old = std::exchange(table_, std::vector<Entry>(slots));
  slot_mask_ = slots - 1;
  for (const Entry& entry : old) {
    if (entry.key != 0) find(entry.key) = entry;
  }
}

bool WeightedCoverage::load(const Suite& suite, const Stop& stop) {
  for (const Open& open : std::exchange(open_, {})) find(open.key).open_index = -1;
  bits_.clear();
  losses_.assign(at(count_of(suite), width_), 0);
  for (const Row& cells : suite) bits_.put_cells(bits_.add_row(), cells);
  for (int row = 0; row < count_of(suite); ++row) {
    if (stop.due()) return false;
    for (auto column = bits_.columns().rbegin(); column != bits_.columns().rend(); ++column) {
      const Symbol symbol = network_.symbol(*column, suite[row][*column]);
      bits_.take(row, symbol);
      bits_.scan<false>(row, symbol,
                        [&](Symbols tuple, int /*owner*/) { charge(row, tuple, find(key_of(tuple)).weight); });
    }
    bits_.put_cells(row, suite[row]);
  }
  return true;
}

Work WeightedCoverage::sample_load(const Suite& suite, const Stop& stop) const {
  BitSuite bits(network_, bits_.relations());
  for (const Row& cells : suite) bits.put_cells(bits.add_row(), cells);
  for (int sample = 0; sample < kRowsSampledForLoad; ++sample) {
    stop.throw_if_cancelled();
    const int row = sample * count_of(suite) / kRowsSampledForLoad;
    for (auto column = bits.columns().rbegin(); column != bits.columns().rend(); ++column) {
      bits.take(row, network_.symbol(*column, suite[row][*column]));
      bits.count_new(row, network_.symbol(*column, suite[row][*column]));
    }
    bits.put_cells(row, suite[row]);
  }
  return bits.work() / kRowsSampledForLoad;
}

void WeightedCoverage::raise_uncovered_weights() {
  constexpr int kHeaviest = 1 << 30;
  for (Open& open : open_) open.weight += open.weight < kHeaviest ? 1 : 0;
}

// A tuple that two relations share is reported twice, so `open` and `close` may find their work done.

int WeightedCoverage::open(Symbols tuple) {
  if (3 * entries_ > table_.size()) resize_table(2 * table_.size());
  const Word key = key_of(tuple);
  Entry& entry = find(key);
  if (entry.open_index >= 0) return entry.weight;
  if (std::exchange(entry.key, key) == 0) ++entries_;
  entry.open_index = uncovered();
  open_.push_back({key, entry.weight, static_cast<std::uint32_t>(tuple.size())});
  if (open_symbols_.size() < at(uncovered(), longest_)) open_symbols_.resize(at(2 * uncovered(), longest_));
  Symbol* symbols = &open_symbols_[at(entry.open_index, longest_)];
  for (const Symbol symbol : tuple) *symbols++ = symbol;
  return entry.weight;
}

int WeightedCoverage::close(Symbols tuple) {
  Entry& entry = find(key_of(tuple));
  const int index = entry.open_index;
  if (index < 0) return entry.weight;
  assert(open_[index].key == entry.key);
  entry.weight = open_[index].weight;
  find(open_.back().key).open_index = index;
  entry.open_index = -1;
  open_[index] = open_.back();
  open_.pop_back();
  for (int place = 0; place < longest_; ++place)
    open_symbols_[at(index, longest_, place)] = open_symbols_[at(uncovered(), longest_, place)];
  return entry.weight;
}

void WeightedCoverage::clear(int row, Symbol symbol) {
  bits_.take(row, symbol);
  bits_.scan<true>(row, symbol, [&](Symbols tuple, int owner) {
    if (owner < 0) {
      charge(row, tuple, -open(tuple));
    } else {
      charge(owner, tuple, find(key_of(tuple)).weight);
    }
  });
}

void WeightedCoverage::set(int row, Symbol symbol) {
  bits_.scan<true>(row, symbol, [&](Symbols tuple, int owner) {
    if (owner < 0) {
      charge(row, tuple, close(tuple));
    } else {
      charge(owner, tuple, -find(key_of(tuple)).weight);
    }
  });
  bits_.put(row, symbol);
}

void WeightedCoverage::remove_row(int row, const Row& cells, const Row& last_cells) {
  const int last = bits_.rows() - 1;
  for (const int column : bits_.columns()) clear(row, network_.symbol(column, cells[column]));
  if (row != last) {
    for (const int column : bits_.columns()) {
      bits_.take(last, network_.symbol(column, last_cells[column]));
      bits_.put(row, network_.symbol(column, last_cells[column]));
      losses_[at(row, width_, column)] = losses_[at(last, width_, column)];
    }
  }
  bits_.drop_last_row();
}

Score WeightedCoverage::joint_loss(int row, Symbols symbols) {
  Score loss = 0;
  for (const Symbol symbol : symbols) {
    if (losses(row)[network_.column_of(symbol)] == 0) continue;
    bits_.take(row, symbol);
    bits_.scan<false>(row, symbol, [&](Symbols tuple, int /*owner*/) { loss += find(key_of(tuple)).weight; });
  }
  for (const Symbol symbol : symbols) bits_.put(row, symbol);
  return loss;
}

}  // namespace covsat::internal
