#include "solvers/algebraic/cyclotomy.hpp"

#include "base/rough_math.hpp"
#include "solvers/algebraic/column_choice.hpp"
#include "solvers/algebraic/field.hpp"
#include "solvers/strategy/construction_strategy.hpp"

namespace covsat::internal {

Array Cyclotomy::array(int values, int columns) const {
  const Field field(order);
  Array array;
  for (int shift = 0; shift < (is_shifted ? values : 1); ++shift) {
    array.emplace_back(columns, shift);
    for (int element = 0; element < order; ++element) {
      Row& row = array.emplace_back(columns);
      for (int column = 0; column < columns; ++column) {
        const int difference = column < order ? field.subtract(column, element) : field.negative(1);
        row[column] = (shift + (difference == 0 ? diagonal : field.logarithm(difference))) % values;
      }
    }
  }
  return array;
}

namespace {

/// Twice local search's weight: the candidates are few, and each is soon judged.
constexpr double kWeightOfCyclotomy = 2;
/// The arrays that beat others come from small fields.
constexpr int kLargestCyclotomicField = 2000;

class CyclotomicArrays : public ConstructionStrategy {
 public:
  using ConstructionStrategy::ConstructionStrategy;

  Findings advance(const Snapshot& best, Work allowance, const Stop& stop) override {
    if (shape_.sizes.empty()) list_candidates(best.size());
    const int values = shape_.values();
    Findings findings;
    while (chosen_.array.empty()) {
      if (next_ == candidates_.size() || candidates_[next_].rows(values) >= best.size())
        return {.spent = findings.spent, .resume = Findings::Resume::never};
      if (findings.spent >= allowance) return findings;
      const Cyclotomy& candidate = candidates_[next_++];
      const Array array = candidate.array(
          values, std::min(candidate.most_columns(), shape_.columns() + static_cast<int>(kColumnsCompared)));
      // A further row holds several missing tuples side by side.
      const double most_missing =
          (best.size() - count_of(array) - 1.0) * shape_.columns() / shape_.strength / kRowsPerMissingTuple;
      chosen_ = choose_columns(array, shape_, most_missing, stop);
      findings.spent += chosen_.work + 10 * std::ssize(array) * std::ssize(array[0]);
    }
    const int complete_columns = chosen_.missing == 0 ? shape_.columns() : 0;
    if (const Work needed = completion_work(count_of(chosen_.array), complete_columns); allowance < needed)
      return {.spent = findings.spent, .needs = needed};
    complete({std::exchange(chosen_.array, {}), fmt::format("cyclotomy in GF({})", candidates_[next_ - 1].order),
              complete_columns},
             findings, stop);
    return findings;
  }

 private:
  void list_candidates(int to_beat) {
    shape_ = problem_.shape.hard_columns(to_beat);
    const int values = shape_.values();
    if (problem_.tuples * words_for(to_beat) > 2 * kMostWorkOnColumnChoice) return;
    for (int order = values + 1; order < std::min(to_beat, kLargestCyclotomicField); order += values) {
      for (int diagonal = 0; diagonal < values && prime_base(order) != 0; ++diagonal) {
        for (const bool is_shifted : {false, true}) {
          const Cyclotomy candidate{order, diagonal, is_shifted};
          if (candidate.most_columns() >= shape_.columns() &&
              candidate.rows(values) >= whole_power(values, shape_.strength))
            candidates_.push_back(candidate);
        }
      }
    }
    std::ranges::stable_sort(candidates_, {}, [&](const Cyclotomy& one) { return one.rows(values); });
  }

  Shape shape_;
  std::vector<Cyclotomy> candidates_;  // by size
  std::size_t next_ = 0;
  ChosenColumns chosen_;  // of the last candidate, if it is yet to be made into a suite
};

}  // namespace

StrategyEntry cyclotomy_strategy() {
  const auto weight = [](const CoverProblem& problem, const Snapshot& best) {
    return best.suite && problem.shape.strength > 2 ? kWeightOfCyclotomy * weight_of_array_search(problem) : 0.0;
  };
  return {"cyclotomy", StrategyEntry::Aim::suite, weight, make_strategy<CyclotomicArrays>};
}

}  // namespace covsat::internal
