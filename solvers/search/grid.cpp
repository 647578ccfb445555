#include "search/grid.hpp"

#include <set>

namespace covsat::solvers {

Grid::Grid(const Network& network, std::vector<Family> families, TallyFunction tally)
    : network_(network), families_(std::move(families)), tally_(tally), bit_of_symbol_(network.symbols(), -1), index_(network.symbols()) {
  // Small domains come first: they are the ones tallied, and a tally ends as soon as all have been seen.
  std::set<std::pair<int, int>> by_size;
  for (const Family& family : families_) {
    for (const int column : family.columns) by_size.emplace(network.size(column), column);
    tuple_.resize(std::max(count_of(tuple_), family.strength));
  }
  for (const auto& [size, column] : by_size) {
    columns_.push_back(column);
    for (int value = 0; value < size; ++value) {
      bit_of_symbol_[network.symbol(column, value)] = count_of(symbol_of_bit_);
      symbol_of_bit_.push_back(network.symbol(column, value));
    }
  }
  chunks_ = count_of(symbol_of_bit_) / kChunkBits + 1;
  wanted_.resize(chunks_);
  family_masks_.resize(at(count_of(families_), chunks_));
  for (int family = 0; family < count_of(families_); ++family) {
    for (const int column : families_[family].columns) {
      for (Symbol symbol = network.symbol(column); symbol < network.symbol(column + 1); ++symbol) {
        const int bit = bit_of_symbol_[symbol];
        set_bit(family_masks_[at(family, chunks_, bit / kChunkBits)].words.data(), bit % kChunkBits);
      }
    }
  }
  tallies_.resize(at(chunks_ * kChunkWords, tuple_.size() > 2 ? count_of(columns_) : 1, 1));
}

int Grid::add_row() {
  const int row = index_.add({});
  masks_.resize(at(rows(), chunks_));
  row_sets_.resize(at(index_.words(), count_of(tuple_)));
  return row;
}



bool Grid::begin(int family, int row, Symbol symbol) {
  const Chunk* members = &family_masks_[at(family, chunks_)];
  const int bit = bit_of_symbol_[symbol];
  if (!test_bit(members[bit / kChunkBits].words.data(), bit % kChunkBits)) return false;
  const Chunk* wanted = &masks_[at(row, chunks_)];
  if (families_.size() > 1) {
    for (int chunk = 0; chunk < chunks_; ++chunk) {
      for (int word = 0; word < kChunkWords; ++word) wanted_[chunk].words[word] = wanted[chunk].words[word] & members[chunk].words[word];
    }
    wanted = wanted_.data();
  }
  const int words = index_.words();
  for (int word = 0; word < words; ++word) row_sets_[word] = index_.line(word)[symbol];
  tuple_[0] = symbol;
  job_ = {masks_.data(), chunks_, index_.line(0), network_.symbols(), words, row_sets_.data(), wanted, false};
  leads_.clear();
  if (families_[family].strength <= 2) return true;
  for (int word = 0; word < chunks_ * kChunkWords; ++word) {
    for_each_bit(wanted[word / kChunkWords].words[word % kChunkWords], word, [&](int lead) { leads_.push_back(lead); });
  }
  job_.leads = leads_.data();
  job_.symbol_of_bit = symbol_of_bit_.data();
  return count_of(leads_) >= families_[family].strength - 1;
}

Tally Grid::tally_alone(Symbol symbol) {
  const int holders = count_bits({row_sets_.data(), static_cast<std::size_t>(index_.words())});
  const int bit = bit_of_symbol_[symbol];
  work_ += 20 + index_.words();
  return {-1, word_of(bit), holders == 0 ? bit_of(bit) : 0, holders == 1 ? bit_of(bit) : 0};
}

void Grid::descend(int depth, int lead) {
  const int words = job_.words;
  const Symbol symbol = tuple_[depth] = symbol_of_bit_[leads_[lead]];
  for (int word = 0; word < words; ++word) {
    row_sets_[at(depth, words, word)] = row_sets_[at(depth - 1, words, word)] & index_.line(word)[symbol];
  }
}

int Grid::run_tally(int depth, int lead_count, int first_lead) {
  job_.rows = &row_sets_[at(depth, job_.words)];
  job_.lead_count = lead_count;
  job_.first_lead = first_lead;
  work_ += 40 + Work{std::max(1, lead_count - first_lead)} * chunks_ * (28 + job_.words);
  return tally_(job_, tallies_.data());
}

}  // namespace covsat::solvers
