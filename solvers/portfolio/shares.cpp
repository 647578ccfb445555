#include "solvers/portfolio/shares.hpp"

namespace covsat::internal {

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
  double searching = 0;
  for (Seat& seat : seats_) {
    const bool is_able = seat.is_busy || (seat.resume == Findings::Resume::soon && seat.needs <= affordable);
    const double weight = is_able ? entries_[seat.entry].weight(problem_, best) : 0;
    seat.share = weight / records_[seat.entry].copies;
    if (weight > 0) records_[seat.entry].weight = weight;
    if (entries_[seat.entry].aim == StrategyEntry::Aim::suite) searching += seat.share;
  }
  crowding_ = std::max(1.0, searching);
  double total = 0;
  for (Seat& seat : seats_) total += seat.share *= merit(seat.entry);
  for (Seat& seat : seats_) seat.share = seat.share > 0 ? seat.share / total : 0;
}

std::vector<Shares::Turn> Shares::next_turns(const Snapshot& best, int least, Work affordable) {
  divide(best, affordable);
  const auto round = static_cast<double>(
      std::clamp(total_work_ / tuning::kRoundsInWorkSoFar, tuning::kShortestRound, tuning::kLongestRound));
  // The work that others must do before the seat has earned a turn. A small debt only shortens it, lest threads idle.
  const auto wait = [&](const Seat& seat) {
    const double usual = round * seat.share;
    const double least_credit =
        seat.needs > 0 ? static_cast<double>(seat.needs) - usual : -tuning::kRoundsOfCredit * round;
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
    seat.credit = std::min(seat.credit, std::max(static_cast<double>(seat.needs), tuning::kRoundsOfCredit * round));
    seat.is_busy = true;
    seat.has_missed_news = false;
    const double allowance = std::clamp(usual + seat.credit / tuning::kTurnsToSettleCredit, usual / 2, usual * 2);
    const Work given = std::max({Work{1}, seat.needs, std::min(affordable, as_work(allowance))});
    turns.push_back({number, given, total_work_ + std::max(as_work(round), tuning::kCopiesWhenReproducible * given)});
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
  records_[seat.entry].work += static_cast<double>(spent) / records_[seat.entry].weight;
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

}  // namespace covsat::internal
