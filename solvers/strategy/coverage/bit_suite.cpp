#include "solvers/strategy/coverage/bit_suite.hpp"

#include <set>

namespace covsat::internal {

BitSuite::BitSuite(const Network& network, std::vector<Relation> relations, const Kernels& kernels)
    : network_(network),
      relations_(std::move(relations)),
      kernels_(kernels),
      bit_of_symbol_(network.symbols(), -1),
      index_(network.symbols()) {
  std::set<std::pair<int, int>> by_size;
  for (const Relation& relation : relations_) {
    for (const int column : relation.columns) by_size.emplace(network.size(column), column);
    tuple_.resize(std::max(count_of(tuple_), relation.strength));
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
  relation_masks_.resize(at(count_of(relations_), chunks_));
  for (int relation = 0; relation < count_of(relations_); ++relation) {
    for (const int column : relations_[relation].columns) {
      for (Symbol symbol = network.symbol(column); symbol < network.symbol(column + 1); ++symbol) {
        const int bit = bit_of_symbol_[symbol];
        if (!network.is_blank(symbol))
          set_bit(relation_masks_[at(relation, chunks_, bit / kChunkBits)].words.data(), bit % kChunkBits);
      }
    }
  }
  if (tuple_.size() <= 2) return;
  square_.resize(kWordBits);
  samples_.resize(at(words_for(count_of(columns_)), kWordBits));
  sifted_.resize(at(words_for(count_of(columns_)), count_of(columns_), 1));
}

Work BitSuite::estimate_scan(int suite_rows) const {
  double work = 0;
  for (const Relation& relation : relations_) {
    const int columns = count_of(relation.columns);
    const int words = words_for(suite_rows);
    work += columns * (20.0 + words) * (1 + chunks_);
    if (relation.strength <= 2) continue;
    work +=
        count_blocks(columns, relation.strength - 2) * (400 + 2 * words) + count_blocks(columns, relation.strength) / 4;
  }
  return as_work(work);
}

int BitSuite::add_row() {
  const int row = index_.add({});
  masks_.resize(at(rows(), chunks_));
  row_sets_.resize(at(index_.words(), count_of(tuple_)));
  return row;
}

void BitSuite::clear() {
  index_ = RowIndex(network_.symbols());
  masks_.clear();
}

std::int64_t BitSuite::count_new(int row, Symbol symbol, int partners) {
  std::int64_t count = 0;
  const auto count_one = [&](Symbols /*tuple*/, int /*owner*/) { ++count; };
  walk<false>(row, symbol, partners, count_one, &count);
  return count;
}

int BitSuite::owner(std::span<const Word> rows, Symbol first, Symbol second) {
  // Branches would mostly be mispredicted, so there is only one for every few words.
  constexpr int kWordsPerCheck = 8;
  int found = -1;
  Word several = 0;
  int word = 0;
  for (; word < count_of(rows); ++word) {
    const Word* line = index_.line(word);
    const Word holders = rows[word] & line[first] & line[second];
    several |= (holders & (holders - 1)) | (holders & (found >= 0 ? ~Word{0} : 0));
    found = std::max(found, holders != 0 ? word : -1);
    if (word % kWordsPerCheck == kWordsPerCheck - 1 && several != 0) break;
  }
  work_ += 2 * Work{word};
  if (several != 0 || found < 0) return several != 0 ? kSeveral : -1;
  return found * kWordBits + std::countr_zero(rows[found] & index_.line(found)[first] & index_.line(found)[second]);
}

bool BitSuite::begin(int relation, int row, Symbol symbol) {
  const Chunk* members = &relation_masks_[at(relation, chunks_)];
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
  if (relations_[relation].strength <= 2) return true;
  partners_.resize(columns_.size());
  int* next = partners_.data();
  for (int chunk = 0; chunk < chunks_; ++chunk) {
    for_each_bit(wanted_[chunk].words, [&](int partner) { *next++ = chunk * kChunkBits + partner; });
  }
  partners_.resize(static_cast<std::size_t>(next - partners_.data()));
  return count_of(partners_) >= relations_[relation].strength - 1;
}

void BitSuite::descend(int depth, int partner) {
  const int words = index_.words();
  const Symbol symbol = tuple_[depth] = symbol_of_bit_[partners_[partner]];
  for (int word = 0; word < words; ++word) {
    row_sets_[at(depth, words, word)] = row_sets_[at(depth - 1, words, word)] & index_.line(word)[symbol];
  }
}

int BitSuite::sift(int depth, int partner_count, int first_partner, int most) {
  const std::span<const Word> rows = row_set(depth);
  int sampled = 0;
  has_sampled_all_ = true;
  for (int word = 0; word < count_of(rows) && has_sampled_all_; ++word) {
    Word left = rows[word];
    for (; left != 0 && sampled < kWordBits; left &= left - 1)
      sampled_rows_[sampled++] = word * kWordBits + std::countr_zero(left);
    has_sampled_all_ = left == 0;
  }
  for (int partner = 0; partner < partner_count;) {
    const int chunk = partners_[partner] / kChunkBits;
    for (int line = 0; line < sampled; ++line) square_[line] = masks_[at(sampled_rows_[line], chunks_, chunk)];
    std::fill(square_.begin() + sampled, square_.end(), Chunk{});
    kernels_.transpose(square_.data());
    for (; partner < partner_count && partners_[partner] < (chunk + 1) * kChunkBits; ++partner) {
      const auto bit = static_cast<unsigned>(partners_[partner]);
      samples_[partner] = square_[bit % kWordBits].words[bit / kWordBits % kChunkWords];
    }
    work_ += 350;
  }
  work_ +=
      2 * Work{partner_count} + Work{partner_count - first_partner} * (partner_count + first_partner + kWordBits) / 16;
  return kernels_.sift(samples_.data(), partner_count, first_partner, most, sifted_.data());
}

}  // namespace covsat::internal
