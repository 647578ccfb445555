#include "check/suite/unit_propagation.hpp"

#include <algorithm>
#include <cassert>
#include <cstdlib>

namespace covsat::internal {

void UnitPropagation::make_room(int variables) {
  if (slot(-variables) < is_true_.size() && variables > 0) return;
  is_true_.resize(at(variables + 1, 2));
  watches_.resize(is_true_.size());
}

int UnitPropagation::add(std::vector<int> clause) {
  keep_levels(0);
  for (const int literal : clause) make_room(std::abs(literal));
  std::erase_if(clause, [&](int literal) { return is_false(literal); });
  std::ranges::sort(clause);
  clause.erase(std::unique(clause.begin(), clause.end()), clause.end());
  if (clause.size() >= 2) {
    watches_[slot(clause[0])].push_back({count_of(clauses_), clause[1]});
    watches_[slot(clause[1])].push_back({count_of(clauses_), clause[0]});
  } else if (clause.empty() || !assign_and_propagate(clause[0])) {
    is_unsatisfiable_ = true;
  }
  clauses_.push_back(std::move(clause));
  return count_of(clauses_) - 1;
}

void UnitPropagation::keep_levels(std::size_t count) {
  assert(count <= levels_.size());
  if (count == levels_.size()) return;
  for (; count_of(trail_) > levels_[count].trail_size; trail_.pop_back()) is_true_[slot(trail_.back())] = 0;
  levels_.resize(count);
  is_last_level_refuted_ = false;
}

bool UnitPropagation::refutes(std::span<const int> literals) {
  if (is_unsatisfiable_) return true;
  std::size_t same = 0;
  while (same < std::min(literals.size(), levels_.size()) && levels_[same].assumed == literals[same]) ++same;
  keep_levels(same);
  for (; same < literals.size() && !is_last_level_refuted_; ++same) {
    make_room(std::abs(literals[same]));
    levels_.push_back({literals[same], count_of(trail_)});
    is_last_level_refuted_ = !assign_and_propagate(literals[same]);
  }
  return is_last_level_refuted_;
}

bool UnitPropagation::assign_and_propagate(int literal) {
  assert(literal != 0);
  if (is_false(literal) || is_false(-literal)) return !is_false(literal);
  is_true_[slot(literal)] = 1;
  trail_.push_back(literal);
  for (std::size_t next = trail_.size() - 1; next < trail_.size(); ++next) {
    if (!visit_watches(-trail_[next])) return false;
  }
  return true;
}

bool UnitPropagation::visit_watches(int false_literal) {
  std::vector<Watch>& watches = watches_[slot(false_literal)];
  for (std::size_t place = 0; place < watches.size();) {
    Watch& watch = watches[place++];
    if (is_false(-watch.other)) continue;
    std::vector<int>& clause = clauses_[watch.clause];
    if (!clause.empty()) {
      if (clause[0] == false_literal) std::swap(clause[0], clause[1]);
      watch.other = clause[0];
      if (is_false(-clause[0])) continue;
      const auto open = std::find_if(clause.begin() + 2, clause.end(), [&](int other) { return !is_false(other); });
      if (open == clause.end()) {
        if (is_false(clause[0])) return false;
        is_true_[slot(clause[0])] = 1;
        trail_.push_back(clause[0]);
        continue;
      }
      std::swap(clause[1], *open);
      watches_[slot(clause[1])].push_back(watch);
    }
    watches[--place] = watches.back();
    watches.pop_back();
  }
  return true;
}

}  // namespace covsat::internal
