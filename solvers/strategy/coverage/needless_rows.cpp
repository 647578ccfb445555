#include "solvers/strategy/coverage/needless_rows.hpp"

#include <map>

#include "base/combinations.hpp"

namespace covsat::internal {
namespace {

/// Nearly every tuple of a long suite is in one of the tests of so many words, which are looked at without a branch.
constexpr int kWordsAtAGlance = 8;
/// Rows for each way to fill the free cells of a tuple. A row's free cell serves many tuples, which want other values.
constexpr int kRowsForEachFilling = 8;

/// The tests that remain, as a set of them for each symbol. They stand in random order, so that in a long suite the
/// first few words nearly always show another holder of a tuple, however the suite is sorted.
class RemainingTests {
 public:
  RemainingTests(const Instance& instance, const Suite& suite)
      : instance_(instance), suite_(suite), test_of_(first_combination(count_of(suite))), copies_(suite.size()) {
    if (instance.index() > 1) join_equal_rows();
    for (const int test : test_of_) ++copies_[test];
    pack();
  }

  [[nodiscard]] Work work() const { return work_; }

  bool drop_if_needless(int row) {
    const int test = test_of_[row];
    if (copies_[test] == 1) {
      toggle(test);
      if (!is_covered_by_others(suite_[test])) {
        toggle(test);
        return false;
      }
      --tests_left_;
    }
    --copies_[test];
    if (words_ > kWordsAtAGlance && words_for(tests_left_) < words_ / 2) pack();
    return true;
  }

 private:
  struct Partner {
    const Word* holders;
    int fillings;  // 1 unless its cell is free
  };

  [[nodiscard]] bool is_positive(const Row& row) const {
    return network_.positive_row >= 0 && instance_.holdings(row).back() == network_.positive_row;
  }

  /// Only different tests count towards an index.
  void join_equal_rows() {
    const std::vector<int> inputs = instance_.model().inputs();
    std::map<Row, int> first_with;
    for (int row = 0; row < count_of(suite_); ++row) {
      Row key{is_positive(suite_[row]) ? 1 : 0};
      for (const int column : inputs) key.push_back(suite_[row][column]);
      if (std::ranges::count(key, kFree) == 0) test_of_[row] = first_with.emplace(std::move(key), row).first->second;
    }
  }

  void pack() {
    std::vector<int> tests = first_combination(count_of(suite_));
    std::erase_if(tests, [&](int test) { return copies_[test] == 0; });
    Random(1).shuffle(tests);
    tests_left_ = count_of(tests);
    words_ = std::max(kWordsAtAGlance, words_for(tests_left_));
    holders_.assign(at(network_.symbols() + network_.parameters(), words_), 0);
    place_of_.resize(suite_.size());
    for (int place = 0; place < tests_left_; ++place) {
      place_of_[tests[place]] = place;
      toggle(tests[place]);
    }
  }

  /// Free cells are numbered after the network's symbols.
  [[nodiscard]] Symbol symbol_in(const Row& row, int column) const {
    return row[column] == kFree ? network_.symbols() + column : network_.symbol(column, row[column]);
  }

  void toggle(int test) {
    const Row& row = suite_[test];
    const auto flip = [&](Symbol symbol) {
      holders_[at(symbol, words_, word_of(place_of_[test]))] ^= bit_of(place_of_[test]);
    };
    for (int column = 0; column < network_.parameters(); ++column) flip(symbol_in(row, column));
    if (is_positive(row)) flip(network_.positive_row);
  }

  [[nodiscard]] const Word* holders_of(Symbol symbol) const { return &holders_[at(symbol, words_)]; }

  /// A positive row needs other positive rows for its tuples. A negative one covers only those with its negative value.
  bool is_covered_by_others(const Row& row) {
    const bool is_negative_row = network_.positive_row >= 0 && !is_positive(row);
    for (const Relation& relation : instance_.relations()) {
      chosen_.clear();
      partners_.clear();
      for (const int column : relation.columns) {
        const Symbol symbol = symbol_in(row, column);
        if (row[column] == kFree) {
          partners_.push_back({holders_of(symbol), network_.size(column)});
        } else if (is_negative_row && instance_.is_negative(symbol)) {
          chosen_.push_back(holders_of(symbol));
        } else if (!network_.is_blank(symbol)) {
          partners_.push_back({holders_of(symbol), 1});
        }
      }
      if (is_negative_row && chosen_.empty()) continue;
      const int missing = relation.strength - count_of(chosen_);
      if (network_.positive_row >= 0 && !is_negative_row) chosen_.push_back(holders_of(network_.positive_row));
      if (missing > 0 ? !are_all_held(missing, 0, 1) : !is_held(chosen_.back(), 1)) return false;
    }
    return true;
  }

  /// Of the tuples that `missing` more partners, from `first` on, form with the chosen symbols.
  bool are_all_held(int missing, int first, double fillings) {
    if (missing == 1) return are_held_with_each_partner(first, fillings);
    for (int partner = first; partner + missing <= count_of(partners_); ++partner) {
      chosen_.push_back(partners_[partner].holders);
      if (!are_all_held(missing - 1, partner + 1, fillings * partners_[partner].fillings)) return false;
      chosen_.pop_back();
    }
    return true;
  }

  bool are_held_with_each_partner(int first, double fillings) {
    std::array<Word, kWordsAtAGlance> with_chosen{};
    if (index_ == 1 && fillings == 1) with_chosen.fill(~Word{0});
    for (const Word* holders : chosen_) {
      for (int word = 0; word < kWordsAtAGlance; ++word) with_chosen[word] &= holders[word];
    }
    for (const Partner& partner : std::span(partners_).subspan(first)) {
      Word seen = 0;
      for (int word = 0; word < kWordsAtAGlance; ++word) seen |= with_chosen[word] & partner.holders[word];
      work_ += kWordsAtAGlance;
      if ((seen == 0 || partner.fillings > 1) && !is_held(partner.holders, fillings * partner.fillings)) return false;
    }
    return true;
  }

  bool is_held(const Word* last, double fillings) {
    double wanted = index_ * (fillings > 1 ? kRowsForEachFilling * fillings : 1);
    int word = 0;
    for (; word < words_ && wanted > 0; ++word) {
      Word tests = last[word];
      for (const Word* holders : chosen_) tests &= holders[word];
      if (tests != 0) wanted -= std::popcount(tests);
    }
    work_ += 10 + 3 * word;
    return wanted <= 0;
  }

  const Instance& instance_;
  const Network& network_ = instance_.network();
  int index_ = instance_.index();
  const Suite& suite_;
  std::vector<int> test_of_;   // each row: the first row that is the same test
  std::vector<int> copies_;    // of each test, how many rows remain
  std::vector<int> place_of_;  // each test, in the sets
  int tests_left_ = 0;
  int words_ = 0;
  Bits holders_;
  std::vector<const Word*> chosen_;
  std::vector<Partner> partners_;
  Work work_ = 0;
};

}  // namespace

NeedlessRows find_needless_rows(const Instance& instance, const Suite& suite, const std::vector<int>& candidates,
                                const Stop& stop, std::optional<Work> most_work) {
  NeedlessRows needless;
  if (candidates.empty()) return needless;
  const Suite settled = instance.model().settled_results().empty() ? Suite{} : instance.with_settled_results(suite);
  RemainingTests remaining(instance, settled.empty() ? suite : settled);
  for (const int row : candidates) {
    needless.has_tried_all = !stop.due() && (!most_work || remaining.work() < *most_work);
    if (!needless.has_tried_all) break;
    if (remaining.drop_if_needless(row)) needless.rows.push_back(row);
  }
  return needless;
}

}  // namespace covsat::internal
