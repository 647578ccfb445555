#include "solvers/bounds/exclusions.hpp"

#include "solvers/strategy/coverage/kernels.hpp"
#include "solvers/strategy/hardest_tuples.hpp"

namespace covsat::internal {

Exclusions::Exclusions(const Instance& instance, const std::vector<Tuple>& tuples, int exclusive, const RowIndex& rows)
    : instance_(instance), tuples_(tuples), rows_(rows), edges_(tuples.size(), first_bits(count_of(tuples))) {
  const RowIndex fits = symbols_that_fit(instance, tuples);
  for (int word = 0; word < fits.words(); ++word) {
    for (int tuple = 0; tuple < count_of(tuples); ++tuple) edges_[tuple][word] ^= fits.holders(word, tuples[tuple]);
  }
  make_mutual();
  const Bits known = first_bits(exclusive);
  for (int tuple = 0; tuple < exclusive; ++tuple) {
    for (int word = 0; word < count_of(known); ++word) edges_[tuple][word] |= known[word];
    clear_bit(edges_[tuple].data(), tuple);
  }
  work_ = std::ssize(tuples) * (12 * Work{fits.words()} + 8 * Work{instance.network().symbols()});
}

/// Adds the transpose of the edges to them, in squares of 64 bits a side, a chunk of squares at a time.
void Exclusions::make_mutual() {
  const Kernels kernels = available_kernels().front();
  const int count = count_of(edges_);
  const int words = words_for(count);
  std::vector<Chunk> squares;
  for (int from = 0; from < words; ++from) {
    for (int to = 0; to < words; to += kChunkWords) {
      squares.assign(kWordBits, {});
      for (int line = 0; line < std::min(kWordBits, count - from * kWordBits); ++line)
        std::copy_n(&edges_[from * kWordBits + line][to], std::min(kChunkWords, words - to),
                    squares[line].words.begin());
      kernels.transpose(squares.data());
      for (int bit = 0; bit < std::min(kChunkBits, count - to * kWordBits); ++bit)
        edges_[to * kWordBits + bit][from] |= squares[bit % kWordBits].words[word_of(bit)];
    }
  }
}

bool Exclusions::excludes(int first, int second) {
  if (test_bit(edges_[first].data(), second)) return true;
  both_ = tuples_[first];
  both_.insert(both_.end(), tuples_[second].begin(), tuples_[second].end());
  work_ += 30 + 2 * rows_.words();
  if (rows_.covers(both_)) return false;
  const Work before = instance_.oracle().work();
  const bool is_allowed = instance_.oracle().allows(both_);
  work_ += 200 + 4 * (instance_.oracle().work() - before);
  if (is_allowed) return false;
  set_bit(edges_[first].data(), second);
  set_bit(edges_[second].data(), first);
  return true;
}

void Exclusions::ask(const std::vector<int>& clique, Work amount, const Stop& stop) {
  if (!instance_.network().has_rules()) return;
  const Work end = work_ + amount;
  const int words = words_for(count_of(tuples_));
  Bits members(words);
  for (const int member : clique) set_bit(members.data(), member);
  std::vector<std::pair<int, int>> by_misfits;
  for (int tuple = 0; tuple < count_of(tuples_); ++tuple) {
    int misfits = 0;
    for (int word = 0; word < words; ++word) misfits += std::popcount(members[word] & ~edges_[tuple][word]);
    if (!test_bit(members.data(), tuple)) by_misfits.emplace_back(misfits, tuple);
  }
  std::ranges::sort(by_misfits);
  work_ += std::ssize(tuples_) * (50 + 2 * words);
  for (const auto& [misfits, tuple] : by_misfits) {
    if (work_ > end || stop.due()) return;
    int fitting = 0;
    for (int word = 0; word < words; ++word) {
      for (Word unsure = members[word] & ~edges_[tuple][word]; unsure != 0 && fitting < 2; unsure &= unsure - 1)
        fitting += excludes(tuple, word * kWordBits + std::countr_zero(unsure)) ? 0 : 1;
    }
  }
  for (int& later = asked_among_first_; later < count_of(tuples_) && work_ < end && !stop.due(); ++later) {
    for (int earlier = 0; earlier < later; ++earlier) excludes(later, earlier);
    work_ += later;
  }
}

}  // namespace covsat::internal
