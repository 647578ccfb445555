// Improves on horizontal growth, which chooses once for each row. It counts the rows that hold each tuple with the new
// column, and goes over the rows again and again, giving each the value that is then best. Ties are drawn by lot, so
// the column drifts until gaps close. Its counts only steer: what is covered is found out anew afterwards.
#include <cstring>

#include "base/combinations.hpp"
#include "base/wide.hpp"
#include "solvers/greedy/column_growth.hpp"

namespace covsat::internal {
namespace {

/// A set of columns with so many rows for each tuple is covered by chance, and left out of the search.
constexpr int kRowsPerTupleOfEasySet = 8;
/// The counts are read at random, so past this size the search is too slow, besides the memory.
constexpr std::int64_t kMostBytesOfCounts = 400'000'000;
/// Fewer sweeps over the rows do not repay the set-up, and more no longer gain.
constexpr Work kFewestSweeps = 4;
constexpr Work kMostSweeps = 2000;
/// The search gives up after so many slow sweeps running. One is slow if at its pace all sweeps together would close
/// less than this share of the open tuples.
constexpr int kSlowSweeps = 3;
constexpr double kLeastGainOfAllSweeps = 0.5;

constexpr int kLanes = 16;
constexpr int kRowsAtOnce = 16;
constexpr std::uint8_t kMany = 255;  // a count that has got here stays
using Counts = std::uint8_t __attribute__((vector_size(kLanes)));

class ColumnSearch {
 public:
  ColumnSearch(ColumnGrowth& growth, int place)
      : growth_(growth),
        bits_(growth.bits),
        place_(place),
        values_(bits_.size(place)),
        width_((values_ + kLanes - 1) / kLanes),
        rows_(growth.rows.size()) {}

  /// Lists the sets of t-1 earlier columns that chance alone would not cover. False if there are too many.
  bool choose_sets(Work allowance) {
    std::vector<int> places = first_combination(bits_.strength - 1);
    for (bool has_more = true; has_more; has_more = next_combination(places, place_)) {
      std::int64_t lines = 1;
      for (const int place : places) lines *= bits_.size(place);
      if (lines * values_ * kRowsPerTupleOfEasySet < rows_) continue;
      members_.insert(members_.end(), places.begin(), places.end());
      first_lines_.push_back(static_cast<int>(std::exchange(lines_, lines_ + lines)));
      if (sweep_work() * kFewestSweeps > allowance || lines_ * width_ * kLanes > kMostBytesOfCounts) return false;
    }
    return !first_lines_.empty();
  }

  void run(std::int64_t open, Work allowance) {
    read_rows();
    sweep([&](int row, const int* lines) { count(lines, chosen_[row], 1); });
    const auto sweeps = static_cast<int>(std::min<Work>(allowance / sweep_work(), kMostSweeps));
    for (int done = 0, slow = 0; done < sweeps && open > 0 && slow < kSlowSweeps && !growth_.stop.due(); ++done) {
      std::int64_t closed = 0;
      sweep([&](int row, const int* lines) { closed += choose_again(row, lines); });
      slow = closed * sweeps < open * kLeastGainOfAllSweeps ? slow + 1 : 0;
      open -= closed;
    }
    sweep([&](int row, const int* lines) { free_if_spare(row, lines); });
    for (int row = first_movable_; row < rows_; ++row) {
      growth_.rows.release(row, bits_.columns[place_]);
      if (chosen_[row] != kFree) growth_.rows.fix(row, {&bits_.symbols[bits_.first_bit[place_] + chosen_[row]], 1});
    }
  }

 private:
  [[nodiscard]] Work sweep_work() const {
    return Work{rows_} * (30 + 3 * values_ + 4 * width_ * std::ssize(first_lines_));
  }

  void read_rows() {
    stride_ = rows_ + kRowsAtOnce;
    cells_.assign(at(place_, stride_), kFree);
    chosen_.resize(rows_);
    is_allowed_.assign(at(rows_, values_), 1);
    counts_.resize((lines_ + 1) * width_);
    std::memset(&counts_[lines_ * width_], kMany, width_ * sizeof(Counts));  // for rows that lack a cell of the set
    const bool is_constrained = growth_.instance.network().is_constrained(bits_.columns[place_]);
    for (int row = 0; row < rows_; ++row) {
      for (int place = 0; place <= place_; ++place) {
        const int bit = growth_.bit_at(row, place);
        (place < place_ ? cells_[at(place, stride_, row)] : chosen_[row]) =
            bit == kFree ? kFree : bit - bits_.first_bit[place];
      }
      if (!is_constrained || row < first_movable_) continue;
      for (int value = 0; value < values_; ++value) {
        growth_.rows.release(row, bits_.columns[place_]);
        is_allowed_[at(row, values_, value)] = static_cast<char>(
            value == chosen_[row] || growth_.rows.fix(row, {&bits_.symbols[bits_.first_bit[place_] + value], 1}));
      }
    }
  }

  /// Calls `visit(row, lines)`, where the row's line in each set is at every `kRowsAtOnce`th place.
  template <class Visit>
  void sweep(Visit visit) {
    std::vector<int> firsts = first_combination((rows_ + kRowsAtOnce - 1) / kRowsAtOnce);
    growth_.random.shuffle(firsts);
    row_lines_.resize(at(count_of(first_lines_), kRowsAtOnce));
    for (const int batch : firsts) {
      growth_.stop.throw_if_cancelled();
      run_wide([&] {
        const int first = batch * kRowsAtOnce;
        find_lines(first);
        for (int row = first; row < std::min(rows_, first + kRowsAtOnce); ++row) visit(row, &row_lines_[row - first]);
      });
    }
    growth_.work += sweep_work();
  }

  void find_lines(int first) {
    const int* place = members_.data();
    for (int set = 0; set < count_of(first_lines_); ++set) {
      std::array<int, kRowsAtOnce> numbers{};
      std::array<int, kRowsAtOnce> signs{};
      for (const int* end = place + bits_.strength - 1; place != end; ++place) {
        const int* cells = &cells_[at(*place, stride_, first)];
        const int size = bits_.size(*place);
        for (int row = 0; row < kRowsAtOnce; ++row) {
          numbers[row] = numbers[row] * size + cells[row];
          signs[row] |= cells[row];
        }
      }
      const int first_line = first_lines_[set];
      const auto no_line = static_cast<int>(lines_);
      int* lines = &row_lines_[at(set, kRowsAtOnce)];
      for (int row = 0; row < kRowsAtOnce; ++row) lines[row] = signs[row] < 0 ? no_line : first_line + numbers[row];
    }
  }

  void count(const int* lines, int value, int change) {
    if (value == kFree) return;
    auto* counts = reinterpret_cast<std::uint8_t*>(counts_.data()) + value;
    const int line_bytes = width_ * kLanes;
    for (const int* end = lines + row_lines_.size(); lines != end; lines += kRowsAtOnce) {
      std::uint8_t& rows = counts[at(*lines, line_bytes)];
      rows = static_cast<std::uint8_t>(rows + (rows == kMany ? 0 : change));
    }
  }

  /// For each value, the tuples that no other row holds.
  void find_gains(const int* lines, int own_value) {
    constexpr int kSetsPerByte = 255;
    gains_.assign(at(width_, kLanes), 0);
    const int sets = count_of(first_lines_);
    for (int part = 0; part < width_; ++part) {
      Counts own{};
      if (own_value != kFree && own_value / kLanes == part) own[own_value % kLanes] = 1;
      const Counts* counts = &counts_[part];
      for (int first = 0; first < sets; first += kSetsPerByte) {
        Counts alone{};
        for (int set = first, end = std::min(sets, first + kSetsPerByte); set < end; ++set)
          alone -= reinterpret_cast<Counts>(counts[at(lines[at(set, kRowsAtOnce)], width_)] == own);
        for (int lane = 0; lane < kLanes; ++lane) gains_[at(part, kLanes, lane)] += alone[lane];
      }
    }
  }

  /// Returns how many more tuples are then covered.
  int choose_again(int row, const int* lines) {
    if (row < first_movable_) return 0;
    const int before = chosen_[row];
    find_gains(lines, before);
    int best = before;
    int most = 0;
    for (int tried = 0, value = growth_.random.below(values_); tried < values_;
         ++tried, value = value + 1 == values_ ? 0 : value + 1) {
      const int gain = value != before && is_allowed_[at(row, values_, value)] != 0 ? gains_[value] : 0;
      best = gain > most ? value : best;
      most = std::max(most, gain);
    }
    const int closed = most - (before == kFree ? 0 : gains_[before]);
    if (best == before || closed < 0) return 0;
    count(lines, before, -1);
    count(lines, chosen_[row] = best, 1);
    return closed;
  }

  void free_if_spare(int row, const int* lines) {
    if (row < first_movable_ || chosen_[row] == kFree) return;
    find_gains(lines, chosen_[row]);
    if (gains_[chosen_[row]] == 0) count(lines, std::exchange(chosen_[row], kFree), -1);
  }

  ColumnGrowth& growth_;
  const RelationBits& bits_;
  int place_;
  int values_;
  int width_;  // of a line, in `Counts`
  int rows_;
  int first_movable_ = count_of(growth_.instance.model().required_rows);
  std::vector<int> members_;      // by set
  std::vector<int> first_lines_;  // by set
  std::int64_t lines_ = 0;
  std::vector<Counts> counts_;  // a line for each set and each choice of its values
  int stride_ = 0;
  std::vector<int> cells_;  // by place, then row
  std::vector<int> chosen_;
  std::vector<char> is_allowed_;  // by row, then value
  std::vector<int> row_lines_;
  std::vector<int> gains_;
};

}  // namespace

bool search_column(ColumnGrowth& growth, int place, std::int64_t open, Work allowance) {
  ColumnSearch search(growth, place);
  if (!search.choose_sets(allowance)) return false;
  search.run(open, allowance);
  return true;
}

}  // namespace covsat::internal
