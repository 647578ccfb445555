// The hot loop. For a set of rows it finds the symbols that none of them, or just one, holds: 512 symbols at a
// time, with the widest vectors that the processor has. Every version gives the same results.
#pragma once

#include <array>

#include "model/network.hpp"
#include "namespace.hpp"

namespace covsat::solvers {

inline constexpr int kChunkWords = 8;
inline constexpr int kChunkBits = kChunkWords * kWordBits;

struct alignas(kChunkWords * sizeof(Word)) Chunk {
  std::array<Word, kChunkWords> words{};
};

struct TallyJob {
  const Chunk* masks;  // for each row, the symbols it holds
  int chunks;
  const Word* holders;  // as in RowIndex
  int symbols;
  int words;
  const Word* rows;     // the set of rows to look at
  const Chunk* wanted;  // the symbols to report on
  bool finds_once;

  // With `leads`, each wanted symbol from `first_lead` on narrows the rows in turn, and the tally is of the
  // wanted symbols before it.
  const int* leads = nullptr;  // the wanted bits, ascending
  int lead_count = 0;
  int first_lead = 0;
  const Symbol* symbol_of_bit = nullptr;
};

struct Tally {
  Symbol lead;  // -1 without leads
  int word;
  Word never;
  Word once;
};

/// Writes the tallies that are not empty, and returns their number. `out` needs room for one more.
using TallyFunction = int (*)(const TallyJob& job, Tally* out);

/// The versions that this processor can run, the fastest first.
std::vector<TallyFunction> tally_functions();

}  // namespace covsat::solvers
