// Rows are taken in random order and in batches. All rows of a batch choose at once, from the tuples that were open
// before it. That lets threads share out the heads, and memory be read ahead, and gives the same on any threads.
#include <cassert>

#include "base/combinations.hpp"
#include "base/rough_math.hpp"
#include "base/wide.hpp"
#include "solvers/greedy/column_growth.hpp"

namespace covsat::internal {
namespace {

/// The rows of one batch choose without regard to each other. With so many batches that costs under 1% in size, and
/// past the largest batch nothing gets faster.
constexpr int kBatchesPerColumn = 256;
constexpr int kLargestBatch = 512;
/// Tuples that later rows will cover by chance hardly matter: one weighs exp(-this * the chances that it has left).
constexpr double kCareForLikelyTuples = 0.5;
/// Weights are whole numbers up to this, so the likeliest tuples round to 0 and need not be counted.
constexpr int kWeightOfHardestHead = 32;
/// Weights change too slowly to be worth setting at every batch.
constexpr int kBatchesPerWeighing = 8;
/// Past the deadline only so many heads steer the choice, which about halves the time.
constexpr int kHeadsCountedInHurry = 64;

struct Batch {
  std::span<const int> rows;
  std::vector<int> cells;  // by place, then row: the number of its live value, or kFree
  Bits held;               // by row
  bool has_free_cell = false;
};

/// What one thread adds up for a batch.
struct Scratch {
  std::vector<int> lines;
  std::vector<int> gains;  // by row, then value
  std::vector<int> closed;
};

class HorizontalGrowth {
 public:
  HorizontalGrowth(ColumnGrowth& growth, OpenTuples& open, int place)
      : growth_(growth),
        bits_(growth.bits),
        place_(place),
        values_(open.values()),
        order_(first_combination(growth.rows.size())),
        scratch_(growth.workers.count()) {
    growth.random.shuffle(order_);
    for (OpenTuples::Head& head : open.heads) active_.push_back({&head, 1});
  }

  void run() {
    const int batch_size = std::clamp(count_of(order_) / kBatchesPerColumn, 1, kLargestBatch);
    for (int first = 0, batches = 0; !active_.empty() && (first < count_of(order_) || !chosen_.rows.empty());
         ++batches) {
      growth_.stop.throw_if_cancelled();
      const int rows = std::min(batch_size, count_of(order_) - first);
      gather(std::span(order_).subspan(first, rows));
      if (batches % kBatchesPerWeighing == 0) weigh_heads(count_of(order_) - first);
      close_and_count();
      for (int row = 0; row < rows && next_.has_free_cell; ++row) choose(row);
      std::swap(chosen_, next_);
      first += rows;
    }
  }

 private:
  struct ActiveHead {
    OpenTuples::Head* head;
    int weight;  // of its tuples when choosing; 0 if they are not counted
  };

  void gather(std::span<const int> rows) {
    const int count = count_of(rows);
    next_.rows = rows;
    next_.cells.resize(at(place_ + 1, count));
    next_.held.assign(at(count, bits_.words), 0);
    next_.has_free_cell = false;
    for (int row = 0; row < count; ++row) {
      for (int place = 0; place <= place_; ++place) {
        const int bit = growth_.bit_at(rows[row], place);
        next_.cells[at(place, count, row)] = bit == kFree ? kFree : bit - bits_.first_bit[place];
        if (bit != kFree) set_bit(&next_.held[at(row, bits_.words)], bit);
      }
      next_.has_free_cell |= next_.cells[at(place_, count, row)] == kFree;
    }
    growth_.work += Work{count} * (40 + 3 * place_);
  }

  /// A tuple matters as much as the remaining rows are likely to miss it. Heads of small columns hardly do.
  void weigh_heads(int rows_left) {
    const auto chances = [&](const ActiveHead& active) {
      return kCareForLikelyTuples * rows_left / (1.0 * active.head->lines * values_ * bits_.size(0));
    };
    const double fewest = chances(std::ranges::min(active_, {}, chances));
    const bool must_hurry = growth_.stop.due();
    int counted = 0;
    for (ActiveHead& active : active_) {
      active.weight = static_cast<int>(kWeightOfHardestHead * rough_exp(fewest - chances(active)));
      if (active.weight > 0 && must_hurry && ++counted > kHeadsCountedInHurry) active.weight = 0;
    }
  }

  void find_lines(const OpenTuples::Head& head, const Batch& batch, std::vector<int>& lines) const {
    const int count = count_of(batch.rows);
    int* numbers = lines.data();
    std::fill_n(numbers, count, 0);
    for (const int place : head.places) {
      const int* cells = batch.cells.data() + at(place, count);
      const int size = bits_.size(place);
      for (int row = 0; row < count; ++row)
        numbers[row] = (numbers[row] | cells[row]) < 0 ? kFree : numbers[row] * size + cells[row];
    }
    const auto zeros = static_cast<unsigned>(head.lines);
    for (int row = 0; row < count; ++row)
      numbers[row] = static_cast<int>(std::min(static_cast<unsigned>(numbers[row]), zeros));
  }

  void close(OpenTuples::Head& head, int words, Scratch& scratch) const {
    const int count = count_of(chosen_.rows);
    const int* values = chosen_.cells.data() + at(place_, count);
    const Word* held = chosen_.held.data();
    Word* table = head.table.data();
    const int stride = bits_.words;
    std::int64_t all_closed = 0;
    for (int row = 0; row < count; ++row, held += stride) {
      const std::size_t line =
          values[row] == kFree ? at(head.lines, values_) : at(scratch.lines[row], values_, values[row]);
      Word* open = table + line * words;
      int closed = 0;
      for (int word = 0; word < words; ++word) {
        closed += std::popcount(open[word] & held[word]);
        open[word] &= ~held[word];
      }
      scratch.closed[row] |= closed;
      all_closed += closed;
    }
    head.open -= all_closed;
    assert(head.open >= 0);
  }

  void count_gains(const ActiveHead& active, int words, Scratch& scratch) const {
    constexpr int kRowsAhead = 8;
    const int count = count_of(next_.rows);
    const int values = values_;
    const int weight = active.weight;
    const Word* table = active.head->table.data();
    const std::size_t line_words = at(values, words);
    int* gains = scratch.gains.data();
    for (int row = 0; row < count; ++row, gains += values) {
      const Word* ahead = table + scratch.lines[std::min(row + kRowsAhead, count - 1)] * line_words;
      __builtin_prefetch(ahead);
      __builtin_prefetch(ahead + line_words - 1);
      const Word* open = table + scratch.lines[row] * line_words;
      const Word* held = &next_.held[at(row, bits_.words)];
      for (int value = 0; value < values; ++value, open += words) {
        int covered = 0;
        for (int word = 0; word < words; ++word) covered += std::popcount(open[word] & held[word]);
        gains[value] += covered * weight;
      }
    }
  }

  void visit(const ActiveHead& active, Scratch& scratch) const {
    const int words = active.head->words;  // the usual numbers get loops of their own
    find_lines(*active.head, chosen_, scratch.lines);
    words == 1   ? close(*active.head, 1, scratch)
    : words == 2 ? close(*active.head, 2, scratch)
                 : close(*active.head, words, scratch);
    if (active.weight == 0 || !next_.has_free_cell) return;
    find_lines(*active.head, next_, scratch.lines);
    words == 1   ? count_gains(active, 1, scratch)
    : words == 2 ? count_gains(active, 2, scratch)
                 : count_gains(active, words, scratch);
  }

  /// Closes what the last batch covered, and counts what each value would gain in the next.
  void close_and_count() {
    const int rows = std::max(count_of(chosen_.rows), count_of(next_.rows));
    for (Scratch& scratch : scratch_) {
      scratch.lines.resize(rows);
      scratch.gains.assign(next_.has_free_cell ? at(rows, values_) : 0, 0);
      scratch.closed.assign(rows, 0);
    }
    const std::int64_t visits = std::int64_t{rows} * count_of(active_);
    const auto parts =
        static_cast<int>(std::clamp<std::int64_t>(visits / kVisitsPerThread, 1, 4 * std::ssize(scratch_)));
    growth_.workers.for_each(parts, [&](int part, int worker) {
      run_wide([&] {
        for (std::size_t index = active_.size() * part / parts; index < active_.size() * (part + 1) / parts; ++index)
          visit(active_[index], scratch_[worker]);
      });
    });
    for (int row = 0; row < count_of(chosen_.rows); ++row) {
      if (chosen_.rows[row] >= count_of(growth_.is_used)) continue;
      for (const Scratch& scratch : scratch_) growth_.is_used[chosen_.rows[row]] |= scratch.closed[row] != 0 ? 1 : 0;
    }
    for (std::size_t other = 1; other < scratch_.size(); ++other)
      std::ranges::transform(scratch_[0].gains, scratch_[other].gains, scratch_[0].gains.begin(), std::plus{});
    growth_.work += count_of(active_) * (20 + Work{rows} * (4 + values_ * active_[0].head->words / 2));
    if (std::erase_if(active_, [](const ActiveHead& active) { return active.head->open == 0; }) > 0 &&
        !active_.empty() && std::ranges::none_of(active_, [](const ActiveHead& active) { return active.weight > 0; }))
      weigh_heads(0);
  }

  /// A cell that would gain nothing stays free.
  void choose(int row) {
    int& cell = next_.cells[at(place_, count_of(next_.rows), row)];
    const std::span<int> gains = std::span(scratch_[0].gains).subspan(at(row, values_), values_);
    const int first = growth_.random.below(values_);
    while (cell == kFree) {
      int best = first;
      for (int value = 0, other = first; value < values_; ++value, other = other + 1 == values_ ? 0 : other + 1)
        best = gains[other] > gains[best] ? other : best;
      if (std::exchange(gains[best], 0) == 0) return;
      if (growth_.rows.fix(next_.rows[row], {&bits_.symbols[bits_.first_bit[place_] + best], 1})) cell = best;
    }
  }

  ColumnGrowth& growth_;
  const RelationBits& bits_;
  int place_;
  int values_;
  std::vector<int> order_;
  std::vector<ActiveHead> active_;  // those with open tuples
  Batch chosen_;
  Batch next_;
  std::vector<Scratch> scratch_;
};

}  // namespace

void grow_horizontally(ColumnGrowth& growth, OpenTuples& open, int place) {
  HorizontalGrowth(growth, open, place).run();
}

}  // namespace covsat::internal
