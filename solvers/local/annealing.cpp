#include "solvers/local/annealing.hpp"

#include "solvers/strategy/coverage/rows.hpp"

namespace covsat::internal {
namespace {

/// The temperature starts at this share of the typical loss, a mean over so many moves, or at the least. Any hotter
/// would undo the suite that it starts from.
constexpr double kTemperatureOfTypicalLoss = 0.1;
constexpr double kMovesInTypicalLoss = 256;
constexpr double kLeastTemperature = 0.3;

class Annealer {
 public:
  Annealer(const Instance& instance, const Suite& start, std::uint64_t seed)
      : instance_(instance), rows_(with_helpers(instance, start)), random_(seed) {
    for (const Row& cells : rows_) {
      const int row = bits_.add_row();
      if (!instance.model().negative_cells(cells).empty()) continue;
      movable_.push_back(row);
      bits_.put_cells(row, cells);
    }
  }

  Suite run(Work allowance, std::int64_t enough, const Stop& stop) {
    constexpr int kStepsBetweenChecks = 64;
    Suite best = rows_;
    std::int64_t best_gain = 0;
    std::int64_t gain = 0;
    bool is_at_best = false;
    for (std::int64_t step = 0; !movable_.empty() && best_gain < enough && work() < allowance; ++step) {
      if (step % kStepsBetweenChecks == 0 && stop.due()) break;
      const int row = random_.pick(movable_);
      if (!propose(row)) continue;
      const std::int64_t change = swap_cells(row, true);
      const bool is_accepted =
          change >= 0 || accepts(-change, 1 - static_cast<double>(work()) / static_cast<double>(allowance));
      if (!is_accepted) swap_cells(row, false);
      if (is_accepted && change < 0 && std::exchange(is_at_best, false)) {  // copied only on the way down
        best = rows_;
        repairer_.undo(best[row]);
      }
      if (!is_accepted) repairer_.undo(rows_[row]);
      gain += is_accepted ? change : 0;
      is_at_best |= gain > best_gain;
      best_gain = std::max(best_gain, gain);
    }
    return without_helpers(network_, is_at_best ? rows_ : best);
  }

 private:
  [[nodiscard]] Work work() const { return bits_.work() + 9 * repairer_.work() + 120 * proposals_; }

  bool propose(int row) {
    ++proposals_;
    const int column = random_.pick(bits_.columns());
    const Symbol symbol = network_.symbol(column, random_.below(network_.size(column)));
    if (network_.value_of(symbol) == rows_[row][column] || instance_.is_negative(symbol)) return false;
    const std::array wanted{symbol, network_.positive_row};
    return repairer_.force(rows_[row], domains_[row], Symbols(wanted).first(network_.positive_row < 0 ? 1 : 2),
                           random_);
  }

  /// Makes the proposed change in the bits and returns what it gains, or takes it back.
  std::int64_t swap_cells(int row, bool forward) {
    std::int64_t gain = 0;
    for (const bool puts : {false, true}) {
      for (const Repairer::Change& change : repairer_.changes()) {
        if (change.column >= network_.parameters() || !bits_.has_column(change.column)) continue;
        const Symbol symbol =
            network_.symbol(change.column, puts == forward ? rows_[row][change.column] : change.before);
        if (!puts) bits_.take(row, symbol);
        if (forward) gain += (puts ? 1 : -1) * bits_.count_new(row, symbol);
        if (puts) bits_.put(row, symbol);
      }
    }
    return gain;
  }

  /// The temperature follows the typical loss. Coin tosses stand in for the exponential, which differs by library.
  bool accepts(std::int64_t loss, double time_left) {
    typical_loss_ += (static_cast<double>(loss) - typical_loss_) / kMovesInTypicalLoss;
    const double temperature = time_left * std::max(kLeastTemperature, typical_loss_ * kTemperatureOfTypicalLoss);
    return static_cast<double>(loss) <= temperature * (std::countr_zero(random_.next()) + random_.below(16) / 16.0);
  }

  const Instance& instance_;
  const Network& network_ = instance_.network();
  Suite rows_;
  BitSuite bits_{network_, instance_.relations()};
  RowDomains domains_{instance_};
  Repairer repairer_{network_};
  Random random_;
  std::vector<int> movable_;
  Work proposals_ = 0;
  double typical_loss_ = 1;
};

}  // namespace

Suite anneal(const Instance& instance, const Suite& start, Work work, std::int64_t enough, std::uint64_t seed,
             const Stop& stop) {
  return Annealer(instance, start, seed).run(work, enough, stop);
}

}  // namespace covsat::internal
