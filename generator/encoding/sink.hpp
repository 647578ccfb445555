// Where clauses go: a file, a counter or a SAT solver. No formula is ever held in memory to be written.
#pragma once

#include <cassert>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "base/stop.hpp"
#include "model/clauses/row_cnf.hpp"

namespace covsat::internal {

using Weight = std::uint64_t;
using Lits = std::span<const Lit>;

class ClauseSink {
 public:
  explicit ClauseSink(const Stop& stop = {}) : stop_(stop), batch_(kBatch) {}
  ClauseSink(const ClauseSink&) = delete;
  ClauseSink& operator=(const ClauseSink&) = delete;
  virtual ~ClauseSink() = default;

  void hard(Lits clause) {
    assert(std::ranges::count(clause, 0) == 0);  // a 0 would end the clause early
    if (filled_ + clause.size() >= batch_.size()) make_room(clause.size());
    Lit* next = &batch_[filled_];
    for (const Lit literal : clause) *next++ = literal;
    *next = 0;
    filled_ += clause.size() + 1;
  }
  void hard(std::initializer_list<Lit> clause) { hard(Lits(clause.begin(), clause.size())); }
  void soft(Weight weight, Lits clause);
  void soft(Weight weight, Lit literal) { soft(weight, Lits(&literal, 1)); }

  /// Variables up to `count` are taken. Refuses more than fit 32 bits.
  void use_variables(std::int64_t count);
  Lit new_variable() {
    use_variables(std::int64_t{variables_} + 1);
    return variables_;
  }
  [[nodiscard]] int variables() const { return variables_; }

  void flush();

 protected:
  /// Hard clauses come in batches, each clause ending in 0, since there can be many millions.
  virtual void take_hard(Lits clauses) = 0;
  virtual void take_soft(Weight weight, Lits clause) = 0;

 private:
  static constexpr std::size_t kBatch = 1 << 14;
  void make_room(std::size_t literals);

  Stop stop_;
  std::vector<Lit> batch_;
  std::size_t filled_ = 0;
  int variables_ = 0;
};

/// A formula, as something that can write the same clauses to a sink any number of times.
using ClauseSource = std::function<void(ClauseSink&)>;

inline void pour(const ClauseSource& source, ClauseSink& sink) {
  source(sink);
  sink.flush();
}

/// Calls `visit` with each clause of a batch.
template <class Visit>
void for_each_clause(Lits clauses, Visit&& visit) {
  for (std::size_t first = 0, end = 0; end < clauses.size(); ++end) {
    if (clauses[end] != 0) continue;
    visit(clauses.subspan(first, end - first));
    first = end + 1;
  }
}

void check_variables(std::int64_t count);

/// Refuses a sum that leaves no room for the weight of hard clauses.
Weight add_weights(Weight total, Weight weight);

}  // namespace covsat::internal
