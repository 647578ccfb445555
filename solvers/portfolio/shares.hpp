// Decides whose turn it is, and for how long. Each strategy earns its share of all the work that is done, and pays for
// its own. It knows nothing of threads or clocks, so the same findings always lead to the same turns.
#pragma once

#include <cassert>

#include "solvers/strategy/strategy.hpp"

namespace covsat::internal {

/// In a round every strategy has a turn. It lasts 1 / this of the work so far, so no gain waits long to be shared.
inline constexpr Work kRoundsInWorkSoFar = 16;
/// Half a millisecond: long against the cost of a turn, and short enough for easy models.
inline constexpr Work kShortestRound = 500'000;
/// Longer rounds save nothing more, and threads would search longer from an outdated suite.
inline constexpr Work kLongestRound = 50'000'000;
/// A strategy may be so many rounds ahead of its share or behind it, and makes that up over so many turns. With less
/// leeway, threads would wait for one another.
inline constexpr double kRoundsOfCredit = 1;
inline constexpr double kTurnsToSettleCredit = 4;
/// What a turn costs the scheduler itself. It also makes sure that idle strategies use up the effort.
inline constexpr Work kWorkPerTurn = 2'000;
/// Copies of each search when the result must not depend on the threads. Each repeats the others' easy gains, so more
/// would slow a single processor down.
inline constexpr int kCopiesWhenReproducible = 2;
/// At each gain the earlier ones fade by this factor, so that about the last four count.
inline constexpr double kFadingOfGains = 0.75;
/// Gains that every strategy is credited with, so that the last to gain does not keep its lead for ever.
inline constexpr double kGainsTakenOnTrust = 0.3;
/// The part of its weight that a strategy keeps without any gain. The last gains are rare, and may come from anyone.
inline constexpr double kLeastMerit = 0.3;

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

  Shares(const CoverProblem& problem, std::span<const StrategyEntry> entries)
      : problem_(problem), entries_(entries), records_(entries.size()) {
    const int many = problem.effort.work ? kCopiesWhenReproducible : problem.effort.threads;
    for (int entry = 0; entry < count_of(entries); ++entry) {
      records_[entry].copies = entries[entry].copies == StrategyEntry::Copies::one ? 1 : many;
      seats_.insert(seats_.end(), records_[entry].copies, Seat{entry});
    }
  }

  [[nodiscard]] int seats() const { return count_of(seats_); }
  [[nodiscard]] const StrategyEntry& entry(int seat) const { return entries_[seats_[seat].entry]; }
  [[nodiscard]] Work total_work() const { return total_work_; }

  /// The weight of all that now look for a smaller suite, and at least 1. The more there are, the less each gets.
  [[nodiscard]] double crowding() const { return crowding_; }

  /// Turns for the idle seats that have earned one. If there would be fewer than `least`, those nearest to it get one
  /// on credit. No seat gets a turn that needs more than `affordable`.
  std::vector<Turn> next_turns(const Snapshot& best, int least, Work affordable) {
    divide(best, affordable);
    const auto round = static_cast<double>(std::clamp(total_work_ / kRoundsInWorkSoFar, kShortestRound, kLongestRound));
    // The work that others must do before the seat has earned a turn. A small debt only shortens it, lest threads idle.
    const auto wait = [&](const Seat& seat) {
      const double usual = round * seat.share;
      const double least_credit = seat.needs > 0 ? static_cast<double>(seat.needs) - usual : -kRoundsOfCredit * round;
      return (least_credit - seat.credit) / seat.share;
    };
    std::vector<int> idle;
    for (int seat = 0; seat < seats(); ++seat) {
      if (!seats_[seat].is_busy && seats_[seat].share > 0) idle.push_back(seat);
    }
    std::ranges::stable_sort(idle, {}, [&](int seat) { return std::max(0.0, wait(seats_[seat])); });
    std::vector<Turn> turns;
    for (const int number : idle) {
      Seat& seat = seats_[number];
      if (wait(seat) > 0 && count_of(turns) >= least) break;
      const double usual = round * seat.share;
      seat.credit = std::min(seat.credit, std::max(static_cast<double>(seat.needs), kRoundsOfCredit * round));
      seat.is_busy = true;
      seat.has_missed_news = false;
      const double allowance = std::clamp(usual + seat.credit / kTurnsToSettleCredit, usual / 2, usual * 2);
      const Work given = std::max({Work{1}, seat.needs, std::min(affordable, as_work(allowance))});
      turns.push_back({number, given, total_work_ + std::max(as_work(round), kCopiesWhenReproducible * given)});
    }
    return turns;
  }

  void end_turn(int number, const Findings& findings, Gains gains) {
    const Work spent = findings.spent + kWorkPerTurn;
    total_work_ += spent;
    for (Seat& seat : seats_) seat.credit += static_cast<double>(spent) * seat.share;
    Seat& seat = seats_[number];
    assert(seat.is_busy && records_[seat.entry].weight > 0);
    seat.credit -= static_cast<double>(spent);
    seat.is_busy = false;
    seat.needs = findings.needs;
    const bool has_news = findings.resume == Findings::Resume::after_news && seat.has_missed_news;
    seat.resume = has_news ? Findings::Resume::soon : findings.resume;

    const StrategyEntry::Aim aim = entries_[seat.entry].aim;
    records_[seat.entry].work += static_cast<double>(spent) / records_[seat.entry].weight;
    if (!(aim == StrategyEntry::Aim::suite ? gains.suite : gains.bound)) return;
    for (int entry = 0; entry < count_of(entries_); ++entry) {
      if (entries_[entry].aim != aim) continue;
      records_[entry].gains *= kFadingOfGains;
      records_[entry].work *= kFadingOfGains;
    }
    records_[seat.entry].gains += 1;
  }

  /// Wakes the seats that wait for a better suite, skeleton, clique or bound.
  void announce_news() {
    for (Seat& seat : seats_) {
      seat.has_missed_news = true;
      if (seat.resume == Findings::Resume::after_news) seat.resume = Findings::Resume::soon;
    }
  }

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

    [[nodiscard]] double rate() const { return (gains + kGainsTakenOnTrust) / (work + kShortestRound); }
  };

  void divide(const Snapshot& best, Work affordable) {
    double searching = 0;
    for (Seat& seat : seats_) {
      const bool is_able = seat.is_busy || (seat.resume == Findings::Resume::soon && seat.needs <= affordable);
      const double weight = is_able ? entries_[seat.entry].weight(problem_, best) : 0;
      assert(weight >= 0);
      seat.share = weight / records_[seat.entry].copies;
      if (weight > 0) records_[seat.entry].weight = weight;
      if (entries_[seat.entry].aim == StrategyEntry::Aim::suite) searching += seat.share;
    }
    crowding_ = std::max(1.0, searching);
    double total = 0;
    for (Seat& seat : seats_) total += seat.share *= merit(seat.entry);
    for (Seat& seat : seats_) seat.share = seat.share > 0 ? seat.share / total : 0;
  }

  /// From the floor up to 1, for the strategy that has lately gained most for its work.
  [[nodiscard]] double merit(int entry) const {
    double best_rate = 0;
    for (const Seat& seat : seats_) {
      if (seat.share > 0 && entries_[seat.entry].aim == entries_[entry].aim)
        best_rate = std::max(best_rate, records_[seat.entry].rate());
    }
    return best_rate == 0 ? 1 : kLeastMerit + (1 - kLeastMerit) * records_[entry].rate() / best_rate;
  }

  const CoverProblem& problem_;
  std::span<const StrategyEntry> entries_;
  std::vector<Seat> seats_;
  std::vector<Record> records_;
  Work total_work_ = 0;
  double crowding_ = 1;
};

}  // namespace covsat::internal
