#include "search/ledger.hpp"

#include "support/random.hpp"

namespace covsat::solvers {

Ledger::Ledger(const Network& network, std::vector<Family> families)
    : network_(network), grid_(network, std::move(families)), width_(network.parameters()) {
  for (const Family& family : grid_.families()) longest_ = std::max(longest_, family.strength);
  Random random(1);
  for (Symbol symbol = 0; symbol < network.symbols(); ++symbol) symbol_keys_.push_back(random.next());
  resize_table(kFirstSlots);
}

bool Ledger::forget_weights(const Suite& suite, const Stop& stop) {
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

void Ledger::resize_table(std::size_t slots) {
  const std::vector<Entry> old = std::exchange(table_, std::vector<Entry>(slots));
  slot_mask_ = slots - 1;
  for (const Entry& entry : old) {
    if (entry.key != 0) find(entry.key) = entry;
  }
}

bool Ledger::load(const Suite& suite, const Stop& stop) {
  for (const Open& open : std::exchange(open_, {})) find(open.key).open_index = -1;
  grid_.clear();
  losses_.assign(at(count_of(suite), width_), 0);
  const auto put_row = [&](int row) {
    for (const int column : grid_.columns()) grid_.put(row, network_.symbol(column, suite[row][column]));
  };
  while (grid_.rows() < count_of(suite)) put_row(grid_.add_row());
  for (int row = 0; row < count_of(suite); ++row) {
    if (stop.due()) return false;
    for (auto column = grid_.columns().rbegin(); column != grid_.columns().rend(); ++column) {
      const Symbol symbol = network_.symbol(*column, suite[row][*column]);
      grid_.take(row, symbol);
      grid_.scan<false>(row, symbol,
                        [&](Symbols tuple, int /*owner*/) { charge(row, tuple, find(key_of(tuple)).weight); });
    }
    put_row(row);
  }
  return true;
}

void Ledger::raise_uncovered_weights() {
  constexpr int kHeaviest = 1 << 30;
  for (Open& open : open_) open.weight += open.weight < kHeaviest ? 1 : 0;
}

// A tuple that two families share is reported twice, so `open` and `close` may find their work done.

int Ledger::open(Symbols tuple) {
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

int Ledger::close(Symbols tuple) {
  Entry& entry = find(key_of(tuple));
  const int index = entry.open_index;
  if (index < 0) return entry.weight;
  entry.weight = open_[index].weight;
  find(open_.back().key).open_index = index;
  entry.open_index = -1;
  open_[index] = open_.back();
  open_.pop_back();
  for (int place = 0; place < longest_; ++place)
    open_symbols_[at(index, longest_, place)] = open_symbols_[at(uncovered(), longest_, place)];
  return entry.weight;
}

void Ledger::clear(int row, Symbol symbol) {
  grid_.take(row, symbol);
  grid_.scan<true>(row, symbol, [&](Symbols tuple, int owner) {
    if (owner < 0) {
      charge(row, tuple, -open(tuple));
    } else {
      charge(owner, tuple, find(key_of(tuple)).weight);
    }
  });
}

void Ledger::set(int row, Symbol symbol) {
  grid_.scan<true>(row, symbol, [&](Symbols tuple, int owner) {
    if (owner < 0) {
      charge(row, tuple, close(tuple));
    } else {
      charge(owner, tuple, -find(key_of(tuple)).weight);
    }
  });
  grid_.put(row, symbol);
}

void Ledger::remove_row(int row, const Row& cells, const Row& last_cells) {
  const int last = grid_.rows() - 1;
  for (const int column : grid_.columns()) clear(row, network_.symbol(column, cells[column]));
  if (row != last) {
    for (const int column : grid_.columns()) {
      grid_.take(last, network_.symbol(column, last_cells[column]));
      grid_.put(row, network_.symbol(column, last_cells[column]));
      losses_[at(row, width_, column)] = losses_[at(last, width_, column)];
    }
  }
  grid_.drop_last_row();
}

Score Ledger::joint_loss(int row, Symbols symbols) {
  Score loss = 0;
  for (const Symbol symbol : symbols) {
    if (losses(row)[network_.column_of(symbol)] == 0) continue;
    grid_.take(row, symbol);
    grid_.scan<false>(row, symbol, [&](Symbols tuple, int /*owner*/) { loss += find(key_of(tuple)).weight; });
  }
  for (const Symbol symbol : symbols) grid_.put(row, symbol);
  return loss;
}

}  // namespace covsat::solvers
