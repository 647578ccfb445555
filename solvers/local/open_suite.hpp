// A complete suite from which a few rows at a time are taken, to be replaced by others.
#pragma once

#include <functional>

#include "solvers/strategy/strategy.hpp"

namespace covsat::internal {

class OpenSuite {
 public:
  OpenSuite(const Instance& instance, const std::vector<Relation>& relations);

  /// Takes up the best suite if that is smaller than this one.
  void follow(const SharedSuite& best);
  /// A copy, if this one is smaller than `best`.
  [[nodiscard]] SharedSuite improvement_on(const SharedSuite& best);

  [[nodiscard]] int size() const { return count_of(rows_); }
  /// The rows that are not required.
  [[nodiscard]] int removable() const { return size() - count_of(instance_.model().required_rows); }
  [[nodiscard]] const Row& row(int number) const { return rows_[number]; }
  [[nodiscard]] const RowIndex& index() const { return index_; }

  /// So many removable rows. Some choices lean to rows that are alike, or to those not in `settled`.
  std::vector<int> choose_rows(int count, const std::vector<Tuple>& settled, Random& random);

  /// Calls `visit(head, last)` for the tuples that no row but these covers: `head` with each symbol in `last`. It may
  /// return false to end the walk.
  using Visit = std::function<bool(Symbols head, const Bits& last)>;
  void for_each_sole_tuple(const std::vector<int>& chosen, const Stop& stop, const Visit& visit);

  /// There must be no more new rows than old ones.
  void replace(std::vector<int> chosen, Suite rows);

  [[nodiscard]] Work work() const { return work_; }

 private:
  struct Walk;

  void put(int number, Row row);
  void clear(int number);
  [[nodiscard]] const Word* held_by(int number) const { return &held_[at(number, words_)]; }
  bool extend(Walk& walk, const Bits& holders, Symbol first);
  void find_sole_endings(Walk& walk, const Bits& holders, Symbol first);

  const Instance& instance_;
  const Network& network_;
  const std::vector<Relation>& relations_;
  int words_;
  Suite rows_;
  Bits held_;  // by row, its symbols
  RowIndex index_;
  Work work_ = 0;
};

}  // namespace covsat::internal
