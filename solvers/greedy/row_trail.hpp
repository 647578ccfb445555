// One row under construction: values chosen one after another, with all that they imply. A choice that leads to a
// conflict teaches a clause, so later rows avoid it. It is a SAT solver whose caller makes every decision, which
// CaDiCaL does not offer.
#pragma once

#include <algorithm>
#include <cassert>

#include "model/clauses/row_cnf.hpp"
#include "solvers/strategy/work.hpp"

namespace covsat::internal {

/// Learnt clauses slow propagation down, so they are forgotten once they have so many more literals than the rules.
inline constexpr std::size_t kLiteralsOfLessons = 200'000;

class RowTrail {
 public:
  explicit RowTrail(const RowCnf& cnf)
      : watches_(slot(-cnf.variables()) + 1),
        is_true_(watches_.size()),
        origins_(cnf.variables() + 1),
        is_seen_(origins_.size()) {
    cnf.for_each_clause([&](const Clause& clause) { add(clause); });
    end_of_rules_ = clauses_.size();
  }

  /// The clause must follow from the rules. Takes back all choices.
  void add(Clause clause) {
    back_to(0);
    work_ += 60;
    if (std::ranges::any_of(clause, [&](Lit literal) { return is_true(literal); })) return;
    std::erase_if(clause, [&](Lit literal) { return is_false(literal); });
    if (clause.size() > 1) {
      attach(clause);
      return;
    }
    if (!clause.empty()) assign(clause[0], {});
    if (clause.empty() || !propagate()) throw Error(Fault::internal, "the rules have no valid row");
  }

  /// Takes back all choices.
  void restart() {
    back_to(0);
    if (clauses_.size() - end_of_rules_ > end_of_rules_ + kLiteralsOfLessons) forget_long_lessons();
  }

  /// Makes the literals true, or returns false and takes them back. A failure can show that earlier choices do not go
  /// together either; the latest of those are then dropped.
  bool choose(std::span<const Lit> literals) {
    const int start = level();
    const auto fits = [&](Lit literal) { return is_true(literal) || (!is_false(literal) && decide(literal)); };
    if (std::ranges::all_of(literals, fits)) return true;
    back_to(start);
    std::vector<Lit> to_repeat;  // last first
    const auto note_taken_back = [&](int end) {
      for (int gone = end - 1; gone >= level(); --gone) to_repeat.push_back(decisions_[gone]);
    };
    note_taken_back(start);
    while (!to_repeat.empty()) {
      const Lit literal = to_repeat.back();
      to_repeat.pop_back();
      const int before = level();
      if (!is_true(literal) && !is_false(literal) && !decide(literal)) note_taken_back(before);
    }
    return false;
  }

  [[nodiscard]] bool is_true(Lit literal) const { return is_true_[slot(literal)] != 0; }
  [[nodiscard]] bool is_false(Lit literal) const { return is_true_[slot(-literal)] != 0; }
  /// The true literals, in the order in which they became so.
  [[nodiscard]] const std::vector<Lit>& literals() const { return trail_; }
  [[nodiscard]] std::int64_t conflicts() const { return conflicts_; }
  [[nodiscard]] Work work() const { return work_; }

 private:
  /// A clause of two literals is in the watch alone.
  struct Watch {
    int clause;
    Lit other;
  };
  struct Origin {
    int level;
    Watch reason;
  };
  static constexpr int kBinary = -1;

  static int slot(Lit literal) { return literal > 0 ? 2 * literal : 1 - 2 * literal; }
  [[nodiscard]] int level() const { return count_of(level_starts_); }
  [[nodiscard]] std::span<const Lit> literals_of(int clause) const {
    return {&clauses_[clause + 1], static_cast<std::size_t>(clauses_[clause])};
  }

  /// Returns it as the reason for its first literal.
  Watch attach(const Clause& clause) {
    const int number = clause.size() == 2 ? kBinary : count_of(clauses_);
    if (number != kBinary) {
      clauses_.push_back(count_of(clause));
      clauses_.insert(clauses_.end(), clause.begin(), clause.end());
    }
    watches_[slot(clause[0])].push_back({number, clause[1]});
    watches_[slot(clause[1])].push_back({number, clause[0]});
    return {number, clause[1]};
  }

  void assign(Lit literal, Watch reason) {
    assert(!is_true(literal) && !is_false(literal));
    is_true_[slot(literal)] = 1;
    origins_[std::abs(literal)] = {level(), reason};
    trail_.push_back(literal);
  }

  void back_to(int kept_levels) {
    if (kept_levels >= level()) return;
    for (; count_of(trail_) > level_starts_[kept_levels]; trail_.pop_back()) is_true_[slot(trail_.back())] = 0;
    level_starts_.resize(kept_levels);
    propagated_ = trail_.size();
  }

  /// False if there was a conflict, and some levels are gone.
  bool decide(Lit literal) {
    decisions_.resize(level());
    decisions_.push_back(literal);
    level_starts_.push_back(count_of(trail_));
    assign(literal, {});
    const std::int64_t before = conflicts_;
    while (!propagate()) {
      if (level() == 0) throw Error(Fault::internal, "the rules have no valid row");
      ++conflicts_;
      back_to(learn());
      assign(conflict_[0], conflict_.size() > 1 ? attach(conflict_) : Watch{});
    }
    return conflicts_ == before;
  }

  bool propagate() {
    while (propagated_ < trail_.size()) {
      if (!visit_watches(-trail_[propagated_++])) return false;
    }
    return true;
  }

  bool visit_watches(Lit false_literal) {
    std::vector<Watch>& watches = watches_[slot(false_literal)];
    work_ += 12 + 2 * std::ssize(watches);
    for (std::size_t place = 0; place < watches.size();) {
      Watch& watch = watches[place++];
      if (is_true(watch.other)) continue;
      if (watch.clause != kBinary) {
        Lit* const first = &clauses_[watch.clause + 1];
        Lit* const end = first + clauses_[watch.clause];
        if (first[0] == false_literal) std::swap(first[0], first[1]);
        watch.other = first[0];
        if (is_true(first[0])) continue;
        Lit* const open = std::find_if(first + 2, end, [&](Lit literal) { return !is_false(literal); });
        work_ += 12 + (open - first);
        if (open != end) {
          std::swap(first[1], *open);
          watches_[slot(first[1])].push_back(watch);
          watches[--place] = watches.back();
          watches.pop_back();
          continue;
        }
      }
      if (!is_false(watch.other)) {
        assign(watch.other, {watch.clause, false_literal});
        continue;
      }
      conflict_ = {false_literal, watch.other};
      if (watch.clause != kBinary) conflict_.assign(literals_of(watch.clause).begin(), literals_of(watch.clause).end());
      return false;
    }
    return true;
  }

  /// Replaces `conflict_` by the clause at its first unique implication point. Returns the level where that is a unit.
  int learn() {
    Clause lesson{0};
    int open = 0;
    const auto note = [&](Lit literal) {
      const int variable = std::abs(literal);
      if (origins_[variable].level == 0 || std::exchange(is_seen_[variable], 1) != 0) return;
      origins_[variable].level == level() ? static_cast<void>(++open) : lesson.push_back(literal);
    };
    std::ranges::for_each(conflict_, note);
    auto cause = trail_.rbegin();
    for (;; ++cause) {
      if (is_seen_[std::abs(*cause)] == 0) continue;
      if (--open == 0) break;
      const Watch reason = origins_[std::abs(*cause)].reason;
      if (reason.clause == kBinary) {
        note(reason.other);
      } else {
        std::ranges::for_each(literals_of(reason.clause), note);
      }
    }
    lesson[0] = -*cause;
    for (int place = level_starts_.back(); place < count_of(trail_); ++place) is_seen_[std::abs(trail_[place])] = 0;
    for (const Lit literal : lesson) is_seen_[std::abs(literal)] = 0;
    const auto level_of = [&](Lit literal) { return origins_[std::abs(literal)].level; };
    if (lesson.size() > 1)
      std::iter_swap(lesson.begin() + 1, std::ranges::max_element(lesson.begin() + 1, lesson.end(), {}, level_of));
    conflict_ = std::move(lesson);
    work_ += 300;
    return conflict_.size() > 1 ? level_of(conflict_[1]) : 0;
  }

  void forget_long_lessons() {
    clauses_.resize(end_of_rules_);
    for (std::vector<Watch>& watches : watches_)
      std::erase_if(watches, [&](const Watch& watch) { return watch.clause >= static_cast<int>(end_of_rules_); });
  }

  std::vector<Lit> clauses_;  // each as its length and then its literals
  std::size_t end_of_rules_ = 0;
  std::vector<std::vector<Watch>> watches_;
  std::vector<char> is_true_;
  std::vector<Origin> origins_;  // by variable
  std::vector<char> is_seen_;
  std::vector<Lit> trail_;
  std::vector<int> level_starts_;
  std::vector<Lit> decisions_;  // by level; past the current one, those that a conflict has just taken back
  std::size_t propagated_ = 0;
  Clause conflict_;
  std::int64_t conflicts_ = 0;
  Work work_ = 0;
};

}  // namespace covsat::internal
