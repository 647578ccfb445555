// The templates are inlined into the functions at the end, and so compiled once for each instruction set.
#include "solvers/strategy/coverage/kernels.hpp"

#include <cstring>

namespace covsat::internal {
namespace {

using Vector128 = Word __attribute__((vector_size(16), may_alias, aligned(8)));
using Vector256 = Word __attribute__((vector_size(32), may_alias, aligned(8)));
using Vector512 = Word __attribute__((vector_size(64), may_alias, aligned(8)));

// A vector type loses its attributes as a template argument, so the templates take its number of lanes.
template <int Lanes>
struct VectorOf;
template <>
struct VectorOf<2> {
  using Type = Vector128;
};
template <>
struct VectorOf<4> {
  using Type = Vector256;
};
template <>
struct VectorOf<8> {
  using Type = Vector512;
};

template <int Lanes>
struct Loops {
  using Vector = typename VectorOf<Lanes>::Type;
  static constexpr int kParts = kChunkWords / Lanes;

  [[gnu::always_inline]] static const Vector& view(const Word* words, int part) {
    return *reinterpret_cast<const Vector*>(words + at(part, Lanes));
  }
  [[gnu::always_inline]] static Vector& view(Chunk& chunk, int part) {
    return *reinterpret_cast<Vector*>(&chunk.words[at(part, Lanes)]);
  }

  [[gnu::always_inline]] static Word or_lanes(const Vector& vector) {
    if constexpr (Lanes == 2) {
      return vector[0] | vector[1];
    } else {
      typename Loops<Lanes / 2>::Vector low;
      typename Loops<Lanes / 2>::Vector high;
      std::memcpy(&low, &vector, sizeof low);
      std::memcpy(&high, reinterpret_cast<const char*>(&vector) + sizeof low, sizeof high);
      return Loops<Lanes / 2>::or_lanes(low | high);
    }
  }

  [[gnu::always_inline]] static bool tally(const RowMasks& rows, const Chunk& wanted, Chunk& never, Chunk& once) {
    Vector seen[kParts]{};   // NOLINT(modernize-avoid-c-arrays): std::array would drop the attributes
    Vector twice[kParts]{};  // NOLINT(modernize-avoid-c-arrays)
    for (int word = 0; word < count_of(rows.rows); ++word) {
      if (rows.rows[word] == 0) continue;
      const Chunk* masks = rows.masks + at(word * kWordBits, rows.stride);
      for (Word left = rows.rows[word]; left != 0; left &= left - 1) {
        const Word* mask = masks[at(std::countr_zero(left), rows.stride)].words.data();
#pragma GCC unroll 4
        for (int part = 0; part < kParts; ++part) {
          twice[part] |= seen[part] & view(mask, part);
          seen[part] |= view(mask, part);
        }
      }
      Vector open{};
#pragma GCC unroll 4
      for (int part = 0; part < kParts; ++part) open |= view(wanted.words.data(), part) & ~twice[part];
      if (or_lanes(open) == 0) return false;
    }
#pragma GCC unroll 4
    for (int part = 0; part < kParts; ++part) {
      view(never, part) = view(wanted.words.data(), part) & ~seen[part];
      view(once, part) = view(wanted.words.data(), part) & seen[part] & ~twice[part];
    }
    return true;
  }

  /// Three of the six rounds of a transposition, on eight chunks that lie `Step` apart and stay in registers.
  template <int Step>
  [[gnu::always_inline]] static void swap_blocks(Chunk* chunks, int part) {
    Vector lines[8];  // NOLINT(modernize-avoid-c-arrays)
#pragma GCC unroll 8
    for (int line = 0; line < 8; ++line) lines[line] = view(chunks[at(line, Step)], part);
#pragma GCC unroll 3
    for (int round = 0; round < 3; ++round) {
      const int gap = 1 << round;
      const Word low_halves = ~Word{0} / ((Word{1} << (gap * Step)) + 1);
#pragma GCC unroll 8
      for (int line = 0; line < 8; ++line) {
        if ((line & gap) != 0) continue;
        const Vector differing = ((lines[line] >> (gap * Step)) ^ lines[line + gap]) & low_halves;
        lines[line] ^= differing << (gap * Step);
        lines[line + gap] ^= differing;
      }
    }
#pragma GCC unroll 8
    for (int line = 0; line < 8; ++line) view(chunks[at(line, Step)], part) = lines[line];
  }

  [[gnu::always_inline]] static void transpose(Chunk* chunks) {
    for (int part = 0; part < kParts; ++part) {
      for (int group = 0; group < 8; ++group) swap_blocks<8>(chunks + group, part);
      for (int group = 0; group < 8; ++group) swap_blocks<1>(chunks + at(group, 8), part);
    }
  }

  /// Of the first `Width` sets, those that share too little with the partner.
  template <int Most, int Width>
  [[gnu::always_inline]] static Word sift_block(const Word* sets, Word partner) {
    static constexpr auto kBits = [] {
      std::array<Word, kWordBits> bits{};
      for (int bit = 0; bit < kWordBits; ++bit) bits[bit] = bit_of(bit);
      return bits;
    }();
    Vector found{};
#pragma GCC unroll 32
    for (int part = 0; part < Width / Lanes; ++part) {
      const Vector shared = view(sets, part) & partner;
      const Vector surplus = Most == 0 ? shared : shared & (shared - 1);
      if constexpr (Lanes == 2) {  // plain x86-64 cannot compare words
        found |= (((surplus | -surplus) >> 63) - 1) & view(kBits.data(), part);
      } else {
        found = surplus == 0 ? found | view(kBits.data(), part) : found;
      }
    }
    return or_lanes(found);
  }

  template <int Most>
  [[gnu::always_inline]] static int sift(const Word* sets, int count, int first_partner, Sifted* out) {
    constexpr int kHalf = kWordBits / 2;
    int written = 0;
    for (int start = 0; start < count; start += kWordBits) {
      for (int partner = std::max(first_partner, start + 1); partner < count; ++partner) {
        const int before = partner - start;
        Word found = before <= kHalf ? sift_block<Most, kHalf>(sets + start, sets[partner])
                                     : sift_block<Most, kWordBits>(sets + start, sets[partner]);
        if (before < kWordBits) found &= bit_of(before) - 1;
        out[written] = {partner, word_of(start), found};
        written += found != 0 ? 1 : 0;
      }
    }
    return written;
  }
};

// A macro, since a target cannot be a template argument.
// NOLINTBEGIN(bugprone-macro-parentheses): attributes cannot stand in parentheses
#define COVSAT_KERNELS(Name, lanes, attributes)                                                          \
  struct Name {                                                                                          \
    attributes static bool tally(const RowMasks& rows, const Chunk& wanted, Chunk& never, Chunk& once) { \
      return Loops<lanes>::tally(rows, wanted, never, once);                                             \
    }                                                                                                    \
    attributes static void transpose(Chunk* chunks) { Loops<lanes>::transpose(chunks); }                 \
    attributes static int sift(const Word* sets, int count, int first_partner, int most, Sifted* out) {  \
      return most == 0 ? Loops<lanes>::sift<0>(sets, count, first_partner, out)                          \
                       : Loops<lanes>::sift<1>(sets, count, first_partner, out);                         \
    }                                                                                                    \
  }

// NOLINTEND(bugprone-macro-parentheses)

COVSAT_KERNELS(Portable, 2, );
#ifdef __x86_64__
COVSAT_KERNELS(Avx2, 4, [[gnu::target("avx2,bmi,bmi2")]]);
COVSAT_KERNELS(Avx512, 8, [[gnu::target("avx512f,avx512vl,bmi,bmi2")]]);
#endif

}  // namespace

std::vector<Kernels> available_kernels() {
  std::vector<Kernels> kernels;
#ifdef __x86_64__
  if (__builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2")) {
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl"))
      kernels.push_back({Avx512::tally, Avx512::transpose, Avx512::sift});
    if (__builtin_cpu_supports("avx2")) kernels.push_back({Avx2::tally, Avx2::transpose, Avx2::sift});
  }
#endif
  kernels.push_back({Portable::tally, Portable::transpose, Portable::sift});
  return kernels;
}

}  // namespace covsat::internal
