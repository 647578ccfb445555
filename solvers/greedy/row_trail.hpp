// One row under construction: values chosen one after another, with all that they imply. A choice that leads to a
// conflict teaches a clause, so later rows avoid it. It is a SAT solver whose caller makes every decision, which
// CaDiCaL does not offer.
#pragma once

#include "model/clauses/row_cnf.hpp"
#include "model/model.hpp"
#include "solvers/strategy/work.hpp"

namespace covsat::internal {

class RowTrail {
 public:
  explicit RowTrail(const RowCnf& cnf);

  /// The clause must follow from the rules. Takes back all choices.
  void add(Clause clause);
  /// Takes back all choices.
  void restart();

  /// Makes the literals true, or returns false and takes them back. A failure can show that earlier choices do not go
  /// together either; the latest of those are then dropped.
  bool choose(std::span<const Lit> literals);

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
  Watch attach(const Clause& clause);
  void assign(Lit literal, Watch reason);
  void back_to(int kept_levels);
  bool decide(Lit literal);
  bool propagate();
  bool visit_watches(Lit false_literal);
  int learn();
  void forget_long_lessons();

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
