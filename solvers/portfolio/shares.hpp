// Decides whose turn it is, and for how long. Each strategy earns its share of all the work that is done, and pays for
// its own. It knows nothing of threads or clocks, so the same findings always lead to the same turns.
#pragma once

#include "solvers/strategy/strategy.hpp"

namespace covsat::internal {

class Shares {
 public:
  /// A seat is one copy of a strategy.
  struct Turn {
    int seat;
    Work allowance;
    Work due;  // the total work at which it should be over
  };
  struct Gains {
    bool suite = false;  // a smaller suite or skeleton than the turn was given
    bool bound = false;
  };

  Shares(const CoverProblem& problem, std::span<const StrategyEntry> entries);

  [[nodiscard]] int seats() const { return count_of(seats_); }
  [[nodiscard]] const StrategyEntry& entry(int seat) const { return entries_[seats_[seat].entry]; }
  [[nodiscard]] Work total_work() const { return total_work_; }

  /// The weight of all that now look for a smaller suite, and at least 1. The more there are, the less each gets.
  [[nodiscard]] double crowding() const { return crowding_; }

  /// Turns for the idle seats that have earned one. If there would be fewer than `least`, those nearest to it get one
  /// on credit. No seat gets a turn that needs more than `affordable`.
  std::vector<Turn> next_turns(const Snapshot& best, int least, Work affordable);
  void end_turn(int number, const Findings& findings, Gains gains);
  /// Wakes the seats that wait for a better suite, skeleton, clique or bound.
  void announce_news();

 private:
  struct Seat {
    int entry;
    double share = 0;
    double credit = 0;
    Work needs = 0;
    Findings::Resume resume = Findings::Resume::soon;
    bool is_busy = false;
    bool has_missed_news = false;
  };
  /// Of all copies of a strategy. Both fade with each gain that any strategy of the same aim makes.
  struct Record {
    int copies = 0;
    double gains = 0;
    double work = 0;  // for each unit of its weight
    double weight = 0;

    [[nodiscard]] double rate() const;
  };

  void divide(const Snapshot& best, Work affordable);
  [[nodiscard]] double merit(int entry) const;

  const CoverProblem& problem_;
  std::span<const StrategyEntry> entries_;
  std::vector<Seat> seats_;
  std::vector<Record> records_;
  Work total_work_ = 0;
  double crowding_ = 1;
};

}  // namespace covsat::internal
