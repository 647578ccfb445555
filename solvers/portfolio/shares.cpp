#include "portfolio/shares.hpp"

namespace covsat::solvers {

Shares::Shares(const CoverProblem& problem, std::span<const StrategyEntry> entries)
    : problem_(problem), entries_(entries), records_(entries.size()) {
  const int many = problem.effort.work ? tuning::kCopiesWhenReproducible : problem.effort.threads;
  for (int entry = 0; entry < count_of(entries); ++entry) {
    records_[entry].copies = entries[entry].copies == StrategyEntry::Copies::one ? 1 : many;
    seats_.insert(seats_.end(), records_[entry].copies, Seat{entry});
  }
}

/// From the floor up to 1, for the strategy that has lately gained most for its work.
double Shares::merit(int entry) const {
  double best_rate = 0;
  for (const Seat& seat : seats_) {
    if (seat.share > 0 && entries_[seat.entry].aim == entries_[entry].aim)
      best_rate = std::max(best_rate, records_[seat.entry].rate());
  }
  return best_rate == 0 ? 1 : tuning::kLeastMerit + (1 - tuning::kLeastMerit) * records_[entry].rate() / best_rate;
}

void Shares::divide(const Snapshot& best, Work affordable) {
  for (Seat& seat : seats_) {
    const bool is_able = seat.is_busy || (seat.resume == Findings::Resume::soon && seat.needs <= affordable);
    seat.share = is_able ? entries_[seat.entry].weight(problem_, best) / records_[seat.entry].copies : 0;
  }
  double total = 0;
  for (Seat& seat : seats_) total += seat.share *= merit(seat.entry);
  for (Seat& seat : seats_) seat.share = seat.share > 0 ? seat.share / total : 0;
}

std::vector<Shares::Turn> Shares::next_turns(const Snapshot& best, int least, Work affordable) {
  divide(best, affordable);
  const auto round = static_cast<double>(
      std::clamp(total_work_ / tuning::kRoundsInWorkSoFar, tuning::kShortestRound, tuning::kLongestRound));
  const auto usual_budget = [&](const Seat& seat) {
    return std::max(static_cast<double>(seat.needs), round * seat.share);
  };
  // The work that others must do before the seat has earned a turn.
  const auto wait = [&](const Seat& seat) {
    return (std::max(static_cast<double>(seat.needs), round * seat.share / 2) - seat.credit) / seat.share - round;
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
    seat.credit = std::min(seat.credit, usual_budget(seat));
    seat.is_busy = true;
    seat.has_missed_news = false;
    const double budget = wait(seat) > 0 ? usual_budget(seat) : seat.credit + round * seat.share;
    turns.push_back({number, std::max({Work{1}, seat.needs, std::min(affordable, as_work(budget))})});
  }
  return turns;
}

void Shares::end_turn(int number, const Findings& findings, Gains gains) {
  const Work spent = findings.spent + tuning::kWorkPerTurn;
  total_work_ += spent;
  for (Seat& seat : seats_) seat.credit += static_cast<double>(spent) * seat.share;
  Seat& seat = seats_[number];
  seat.credit -= static_cast<double>(spent);
  seat.is_busy = false;
  seat.needs = findings.needs;
  const bool has_news = findings.resume == Findings::Resume::after_news && seat.has_missed_news;
  seat.resume = has_news ? Findings::Resume::soon : findings.resume;

  const StrategyEntry::Aim aim = entries_[seat.entry].aim;
  records_[seat.entry].work += static_cast<double>(spent);
  if (!(aim == StrategyEntry::Aim::suite ? gains.suite : gains.bound)) return;
  for (int entry = 0; entry < count_of(entries_); ++entry) {
    if (entries_[entry].aim != aim) continue;
    records_[entry].gains *= tuning::kFadingOfGains;
    records_[entry].work *= tuning::kFadingOfGains;
  }
  records_[seat.entry].gains += 1;
}

void Shares::announce_news() {
  for (Seat& seat : seats_) {
    seat.has_missed_news = true;
    if (seat.resume == Findings::Resume::after_news) seat.resume = Findings::Resume::soon;
  }
}

}  // namespace covsat::solvers
