#include "search/grid.hpp"

#include <set>

namespace covsat::solvers {

Grid::Grid(const Network& network, std::vector<Family> families, const Kernels& kernels)
    : network_(network),
      families_(std::move(families)),
      kernels_(kernels),
      bit_of_symbol_(network.symbols(), -1),
      index_(network.symbols()) {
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
  if (tuple_.size() <= 2) return;
  square_.resize(kWordBits);
  samples_.resize(at(words_for(count_of(columns_)), kWordBits));
  sifted_.resize(at(words_for(count_of(columns_)), count_of(columns_), 1));
}

int Grid::add_row() {
  const int row = index_.add({});
  masks_.resize(at(rows(), chunks_));
  row_sets_.resize(at(index_.words(), count_of(tuple_)));
  return row;
}

void Grid::clear() {
  index_ = RowIndex(network_.symbols());
  masks_.clear();
}

std::int64_t Grid::count_new(int row, Symbol symbol, int leads) {
  std::int64_t count = 0;
  const auto count_one = [&](Symbols /*tuple*/, int /*owner*/) { ++count; };
  walk<false>(row, symbol, leads, count_one, &count);
  return count;
}

int Grid::owner(std::span<const Word> rows, Symbol first, Symbol second) const {
  // Branches would mostly be mispredicted, so there is only one for every few words.
  constexpr int kWordsPerCheck = 8;
  int found = -1;
  Word several = 0;
  for (int word = 0; word < count_of(rows); ++word) {
    const Word* line = index_.line(word);
    const Word holders = rows[word] & line[first] & line[second];
    several |= (holders & (holders - 1)) | (holders & (found >= 0 ? ~Word{0} : 0));
    found = std::max(found, holders != 0 ? word : -1);
    if (word % kWordsPerCheck == kWordsPerCheck - 1 && several != 0) break;
  }
  if (several != 0 || found < 0) return several != 0 ? kSeveral : -1;
  return found * kWordBits + std::countr_zero(rows[found] & index_.line(found)[first] & index_.line(found)[second]);
}

bool Grid::begin(int family, int row, Symbol symbol) {
  const Chunk* members = &family_masks_[at(family, chunks_)];
  const int bit = bit_of_symbol_[symbol];
  if (!test_bit(members[bit / kChunkBits].words.data(), bit % kChunkBits)) return false;
  const Chunk* held = &masks_[at(row, chunks_)];
  for (int chunk = 0; chunk < chunks_; ++chunk) {
    for (int word = 0; word < kChunkWords; ++word)
      wanted_[chunk].words[word] = held[chunk].words[word] & members[chunk].words[word];
  }
  for (int word = 0; word < index_.words(); ++word) row_sets_[word] = index_.line(word)[symbol];
  tuple_[0] = symbol;
  work_ += 20 + index_.words();
  if (families_[family].strength <= 2) return true;
  leads_.resize(columns_.size());
  int* next = leads_.data();
  for (int chunk = 0; chunk < chunks_; ++chunk) {
    for_each_bit(wanted_[chunk].words, [&](int lead) { *next++ = chunk * kChunkBits + lead; });
  }
  leads_.resize(static_cast<std::size_t>(next - leads_.data()));
  return count_of(leads_) >= families_[family].strength - 1;
}

void Grid::descend(int depth, int lead) {
  const int words = index_.words();
  const Symbol symbol = tuple_[depth] = symbol_of_bit_[leads_[lead]];
  for (int word = 0; word < words; ++word) {
    row_sets_[at(depth, words, word)] = row_sets_[at(depth - 1, words, word)] & index_.line(word)[symbol];
  }
}

int Grid::sift(int depth, int lead_count, int first_lead, int most) {
  const std::span<const Word> rows = row_set(depth);
  int sampled = 0;
  has_sampled_all_ = true;
  for (int word = 0; word < count_of(rows) && has_sampled_all_; ++word) {
    Word left = rows[word];
    for (; left != 0 && sampled < kWordBits; left &= left - 1)
      sampled_rows_[sampled++] = word * kWordBits + std::countr_zero(left);
    has_sampled_all_ = left == 0;
  }
  for (int lead = 0; lead < lead_count;) {
    const int chunk = leads_[lead] / kChunkBits;
    for (int line = 0; line < sampled; ++line) square_[line] = masks_[at(sampled_rows_[line], chunks_, chunk)];
    std::fill(square_.begin() + sampled, square_.end(), Chunk{});
    kernels_.transpose(square_.data());
    for (; lead < lead_count && leads_[lead] < (chunk + 1) * kChunkBits; ++lead) {
      const auto bit = static_cast<unsigned>(leads_[lead]);
      samples_[lead] = square_[bit % kWordBits].words[bit / kWordBits % kChunkWords];
    }
    work_ += 350;
  }
  work_ += 2 * Work{lead_count} + Work{lead_count - first_lead} * (lead_count + first_lead + kWordBits) / 16;
  return kernels_.sift(samples_.data(), lead_count, first_lead, most, sifted_.data());
}

}  // namespace covsat::solvers
