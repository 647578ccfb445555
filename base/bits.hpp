#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace covsat::internal {

using Word = std::uint64_t;
using Bits = std::vector<Word>;
inline constexpr int kWordBits = 64;

/// Sizes as `int`, the type of every index into a model.
template <class Container>
constexpr int count_of(const Container& container) {
  return static_cast<int>(container.size());
}

/// The place of an element in a table stored line by line.
constexpr std::size_t at(int line, int width, int offset = 0) {
  return static_cast<std::size_t>(line) * static_cast<std::size_t>(width) + static_cast<std::size_t>(offset);
}

constexpr int words_for(int bits) { return (bits + kWordBits - 1) / kWordBits; }
constexpr int word_of(int index) { return index >> 6; }
constexpr Word bit_of(int index) { return Word{1} << (index & (kWordBits - 1)); }
inline bool test_bit(const Word* words, int index) { return (words[word_of(index)] & bit_of(index)) != 0; }
inline void set_bit(Word* words, int index) { words[word_of(index)] |= bit_of(index); }
inline void clear_bit(Word* words, int index) { words[word_of(index)] &= ~bit_of(index); }

/// Calls `visit` with the index of each set bit of the word at position `word`.
template <class Visit>
inline void for_each_bit(Word bits, int word, Visit&& visit) {
  for (; bits != 0; bits &= bits - 1) visit(word * kWordBits + std::countr_zero(bits));
}

template <class Visit>
inline void for_each_bit(std::span<const Word> words, Visit&& visit) {
  for (int word = 0; word < count_of(words); ++word) for_each_bit(words[word], word, visit);
}

inline std::vector<int> list_bits(std::span<const Word> words) {
  std::vector<int> indices;
  for_each_bit(words, [&](int index) { indices.push_back(index); });
  return indices;
}

inline int count_bits(std::span<const Word> words) {
  int count = 0;
  for (const Word word : words) count += std::popcount(word);
  return count;
}

inline Bits first_bits(int count) {
  Bits bits(words_for(count), ~Word{0});
  if (count % kWordBits != 0) bits.back() = bit_of(count) - 1;
  return bits;
}

}  // namespace covsat::internal
