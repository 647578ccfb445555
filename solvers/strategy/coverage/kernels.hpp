// The hot loops, compiled for the widest vectors that the processor has. Every version gives the same results.
#pragma once

#include <array>

#include "base/bits.hpp"
#include "model/model.hpp"

namespace covsat::internal {

inline constexpr int kChunkWords = 8;
inline constexpr int kChunkBits = kChunkWords * kWordBits;

struct alignas(kChunkWords * sizeof(Word)) Chunk {
  std::array<Word, kChunkWords> words{};
};

/// A set of rows, and for every row the symbols it holds, in chunks that lie `stride` apart.
struct RowMasks {
  std::span<const Word> rows;
  const Chunk* masks;
  int stride;
};

/// The sets before `partner`, from `block * 64` on, that share too few members with the partner's.
struct Sifted {
  int partner;
  int block;
  Word sets;
};

struct Kernels {
  /// Of the wanted symbols, finds those that none of the rows holds, and those that one does. False if neither.
  bool (*tally)(const RowMasks& rows, const Chunk& wanted, Chunk& never, Chunk& once);

  /// Turns 64 chunks over: bit b of word w in chunk r becomes bit r of word w in chunk b.
  void (*transpose)(Chunk* chunks);

  /// Finds the pairs of sets that share at most `most` members, which is 0 or 1, and whose later set is
  /// `first_partner` or past it. `sets` must be readable to a multiple of 64. `out` needs room for one more.
  int (*sift)(const Word* sets, int count, int first_partner, int most, Sifted* out);
};

/// The versions that this processor can run, the fastest first.
std::vector<Kernels> available_kernels();

}  // namespace covsat::internal
