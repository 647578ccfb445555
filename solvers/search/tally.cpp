#include "search/tally.hpp"

#include <cstring>

namespace covsat::solvers {
namespace {

using Vector128 = Word __attribute__((vector_size(16)));
using Vector256 = Word __attribute__((vector_size(32)));
using Vector512 = Word __attribute__((vector_size(64)));

// Everything here is inlined into the functions at the end, and so compiled for each one's instruction set.

[[gnu::always_inline]] inline bool is_zero(const Vector128& vector) { return (vector[0] | vector[1]) == 0; }

template <class Half, class Whole>
[[gnu::always_inline]] inline void fold(const Whole& whole, Half& folded) {
  std::array<Half, 2> halves;
  std::memcpy(halves.data(), &whole, sizeof whole);
  folded = halves[0] | halves[1];
}

[[gnu::always_inline]] inline bool is_zero(const Vector256& vector) {
  Vector128 folded;
  fold(vector, folded);
  return is_zero(folded);
}

[[gnu::always_inline]] inline bool is_zero(const Vector512& vector) {
  Vector256 folded;
  fold(vector, folded);
  return is_zero(folded);
}

template <class Vector, bool FindsOnce>
class Tallier {
 public:
  Tallier(const TallyJob& job, Tally* out) : job_(job), out_(out) {}

  [[gnu::always_inline]] int run() {
    int lead = 0;
    for (int chunk = 0; chunk < job_.chunks; ++chunk) {
      if (job_.leads != nullptr) {
        tally_leads(chunk, lead);
      } else {
        std::memcpy(wanted_.data(), &job_.wanted[chunk], sizeof(Chunk));
        tally<false>(chunk, -1);
      }
    }
    return written_;
  }

 private:
  static constexpr int kParts = sizeof(Chunk) / sizeof(Vector);
  static constexpr int kLanes = kChunkWords / kParts;
  struct Parts {
    Vector part[kParts];  // NOLINT(modernize-avoid-c-arrays): std::array would drop the vector's alignment
    Vector* data() { return part; }
  };

  [[gnu::always_inline]] void want(int bit) {
    Vector lanes;
    for (int lane = 0; lane < kLanes; ++lane) lanes[lane] = static_cast<Word>(lane);
#pragma GCC unroll 4
    for (int part = 0; part < kParts; ++part) {
      const auto lane = static_cast<Word>(word_of(bit) % kChunkWords - part * kLanes);
      wanted_.part[part] |= reinterpret_cast<Vector>(lanes == lane) & bit_of(bit);
    }
  }

  /// `first` is the first lead in this chunk, and moves on to the first of the next.
  [[gnu::always_inline]] void tally_leads(int chunk, int& first) {
    const int end_bit = (chunk + 1) * kChunkBits;
    if (first == job_.lead_count || job_.leads[first] >= end_bit) return;
    wanted_ = {};
    want(job_.leads[first++]);
    for (int lead = first; lead < job_.lead_count; ++lead) {
      const int bit = job_.leads[lead];
      if (lead >= job_.first_lead) tally<true>(chunk, job_.symbol_of_bit[bit]);
      if (bit >= end_bit) continue;
      want(bit);
      ++first;
    }
  }

  template <bool HasLead>
  [[gnu::always_inline]] void tally(int chunk, Symbol lead) {
    Parts once{};
    Parts twice{};
    for (int word = 0; word < job_.words; ++word) {
      Word rows = HasLead ? job_.rows[word] & job_.holders[at(word, job_.symbols, lead)] : job_.rows[word];
      if (rows == 0) continue;
      const Chunk* masks = job_.masks + at(word * kWordBits, job_.chunks, chunk);
      for (; rows != 0; rows &= rows - 1) {
        const Word* mask = masks[at(std::countr_zero(rows), job_.chunks)].words.data();
#pragma GCC unroll 4
        for (int part = 0; part < kParts; ++part) {
          Vector held;
          std::memcpy(&held, mask + at(part, kLanes), sizeof held);
          twice.part[part] |= once.part[part] & held;
          once.part[part] |= held;
        }
      }
      Vector open{};
#pragma GCC unroll 4
      for (int part = 0; part < kParts; ++part) open |= wanted_.part[part] & ~(FindsOnce ? twice : once).part[part];
      if (is_zero(open)) return;
    }
    report(chunk, lead, once, twice);
  }

  [[gnu::always_inline]] void report(int chunk, Symbol lead, const Parts& once, const Parts& twice) {
    Chunk never;
    Chunk single;
#pragma GCC unroll 4
    for (int part = 0; part < kParts; ++part) {
      const Vector in_none = wanted_.part[part] & ~once.part[part];
      const Vector in_one = wanted_.part[part] & once.part[part] & ~twice.part[part];
      std::memcpy(&never.words[at(part, kLanes)], &in_none, sizeof in_none);
      if (FindsOnce) std::memcpy(&single.words[at(part, kLanes)], &in_one, sizeof in_one);
    }
    for (int word = 0; word < kChunkWords; ++word) {
      out_[written_] = {lead, chunk * kChunkWords + word, never.words[word], single.words[word]};
      written_ += (never.words[word] | single.words[word]) != 0 ? 1 : 0;
    }
  }

  Parts wanted_{};
  const TallyJob job_;
  Tally* out_;
  int written_ = 0;
};

template <class Vector>
[[gnu::always_inline]] inline int tally_with(const TallyJob& job, Tally* out) {
  return job.finds_once ? Tallier<Vector, true>(job, out).run() : Tallier<Vector, false>(job, out).run();
}

int tally_portable(const TallyJob& job, Tally* out) { return tally_with<Vector128>(job, out); }

#ifdef __x86_64__
[[gnu::target("avx2,bmi,bmi2")]] int tally_avx2(const TallyJob& job, Tally* out) { return tally_with<Vector256>(job, out); }
[[gnu::target("avx512f,avx512vl,bmi,bmi2")]] int tally_avx512(const TallyJob& job, Tally* out) { return tally_with<Vector512>(job, out); }
#endif

}  // namespace

std::vector<TallyFunction> tally_functions() {
  std::vector<TallyFunction> functions;
#ifdef __x86_64__
  if (__builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2")) {
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl")) functions.push_back(tally_avx512);
    if (__builtin_cpu_supports("avx2")) functions.push_back(tally_avx2);
  }
#endif
  functions.push_back(tally_portable);
  return functions;
}

}  // namespace covsat::solvers
