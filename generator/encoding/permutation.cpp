#include "generator/encoding/permutation.hpp"

#include <numeric>

#include "base/random.hpp"

namespace covsat::internal {
namespace {

constexpr std::size_t kNeighbours = 256;

class PermutingSink final : public ClauseSink {
 public:
  PermutingSink(const Permutation& permutation, std::uint64_t seed, ClauseSink& next)
      : permutation_(permutation), random_(seed), next_(next) {}

 private:
  const Clause& renumbered(Lits clause) {
    clause_.clear();
    for (const Lit literal : clause) clause_.push_back(permutation_(literal));
    return clause_;
  }

  void take_hard(Lits clauses) override {
    std::vector<Lits> batch;
    for_each_clause(clauses, [&](Lits clause) { batch.push_back(clause); });
    random_.shuffle(batch);
    next_.use_variables(variables());
    for (const Lits clause : batch) next_.hard(renumbered(clause));
  }
  void take_soft(Weight weight, Lits clause) override { next_.soft(weight, renumbered(clause)); }

  const Permutation& permutation_;
  Random random_;
  ClauseSink& next_;
  Clause clause_;
};

}  // namespace

Permutation::Permutation(int variables, std::uint64_t seed)
    : seed_(seed), image_(seed == 0 ? 0 : static_cast<std::size_t>(variables) + 1) {
  std::iota(image_.begin(), image_.end(), 0);
  Random random(seed);
  for (std::size_t first = 1; first < image_.size(); first += kNeighbours) {
    std::span<int> neighbours = std::span(image_).subspan(first, std::min(kNeighbours, image_.size() - first));
    random.shuffle(neighbours);
  }
}

ClauseSource Permutation::apply(const ClauseSource& source) const {
  if (seed_ == 0) return source;
  return [this, source](ClauseSink& sink) {
    PermutingSink permuting(*this, seed_, sink);
    pour(source, permuting);
    sink.use_variables(permuting.variables());
  };
}

Assignment Permutation::restore(const Assignment& permuted) const {
  Assignment original = permuted;
  for (int variable = 1; variable < count_of(image_); ++variable)
    original.set(permuted.is_true(image_[variable]) ? variable : -variable);
  return original;
}

}  // namespace covsat::internal
