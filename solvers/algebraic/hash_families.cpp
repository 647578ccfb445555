// Hash families as a strategy. Their sizes come in steps, by field, rows and shared coordinates. It takes the steps
// from the easiest down, and between steps makes do with a family that misses a few sets of columns.
#include "base/rough_math.hpp"
#include "base/text/text.hpp"
#include "solvers/algebraic/hash_search.hpp"
#include "solvers/strategy/construction_strategy.hpp"

namespace covsat::internal {
namespace {

/// Hash families hold most of the records on models of equal columns and no rules.
constexpr double kWeightOfHashFamilies = 3;
/// Each set of columns takes about 40 bytes in each copy of the search.
constexpr double kMostSetsOfHashFamily = 3e6;
/// Below the first hardness a search ends at once; above the second it does not even come near.
constexpr double kEasyHashFamily = 0.1;
constexpr double kHardestHashFamily = 2.5;
/// A form that would save less than this share of the rows gets less of the search.
constexpr double kWorthwhileSaving = 0.05;
/// The first try at a form gets this for each column of each set: enough to change every cell a few times.
constexpr double kWorkPerSetOfFirstTry = 100;
/// Making a suite of a family costs a pass, so 1 / this of a pass is first spent on looking for a smaller family.
constexpr Work kDivisorOfWaitForSmallerFamily = 4;
/// What a family misses costs about (first + second * ln(sets missed)) rows for each tuple missing on one set.
constexpr double kRowsForMissedSet = 0.9;
constexpr double kRowsPerLogMissedSets = 0.5;

struct Form {
  HashFamily empty;  // without coordinates
  double hardness;   // the sets that a random family misses, for each unit of freedom in its cells
  Work spent = 0;
  int fewest_completed = std::numeric_limits<int>::max();  // uncovered sets, of a family made into a suite
};

/// The chance that `count` random vectors are independent, if they have so many coordinates, or start with 1.
double chance_of_independence(int order, int count, bool is_affine) {
  double chance = 1;
  for (int missing = 1; missing < count; ++missing) {
    chance *= (1 - 1 / whole_power(order, missing)) / (is_affine ? 1 : 1 - 1 / whole_power(order, count));
  }
  return chance;
}

/// `rows` rows in `groups` groups that agree in all but the last coordinate; none means projective vectors.
Form form_of(const Shape& shape, int order, int rows, int groups) {
  const int strength = shape.strength;
  HashFamily family{order, strength, shape.columns()};
  double missed = count_blocks(shape.columns(), strength);
  double coordinates = 0;
  // A group fails if its shared coordinates have too low a rank, or else by chance in each of its rows.
  const double alone = chance_of_independence(order, strength, groups > 0);
  const double has_rank = alone / (1 - 1.0 / order);
  for (int group = 0; group < (groups > 0 ? groups : rows); ++group) {
    const int members = groups > 0 ? (rows + group) / groups : 1;
    family.shared.push_back(group == 0 ? -1 : std::min(groups, 1));
    family.shared.insert(family.shared.end(), members - 1, strength - 1);
    missed *= 1 - has_rank + has_rank / whole_power(order, members);
    coordinates += strength - 2 + members;
  }
  return {family, missed / (coordinates * shape.columns() * rough_log(order))};
}

class HashFamilies : public ConstructionStrategy {
 public:
  using ConstructionStrategy::ConstructionStrategy;

  Findings advance(const Snapshot& best, Work allowance, const Stop& stop) override {
    // An array of more rows than this is of no use. Before the first suite it must promise to beat a greedy one.
    const double best_rows = best.suite ? best.size() : problem_.plans[0].expected_rows;
    if (forms_.empty()) list_forms(best_rows);
    Findings findings;
    while (findings.spent < allowance && !stop.due() && !findings.suite) {
      const double to_beat = std::min(best_rows, ready_ ? expected_rows(*ready_) : smallest_built_);
      if (form_ == nullptr || rows_of(form_->empty) >= to_beat || form_->spent >= pause_at_) choose_form(to_beat);
      if (ready_) {
        const Work needed = completion_work(ready_->family.tests(), complete_columns(*ready_));
        // A smaller family may be near, and each suite costs a pass.
        if (form_ == nullptr || work_since_ready_ >= needed / kDivisorOfWaitForSmallerFamily) {
          if (allowance < needed) return {.spent = findings.spent, .needs = needed};
          build_ready(findings, stop);
          continue;
        }
      }
      if (form_ == nullptr) {
        findings.resume = best.suite ? Findings::Resume::never : Findings::Resume::after_news;
        break;
      }
      search(std::min(allowance - findings.spent, pause_at_ - form_->spent), to_beat, findings, stop);
    }
    return findings;
  }

 private:
  struct Found {
    HashFamily family;
    int uncovered;
  };

  void list_forms(double to_beat) {
    shape_ = problem_.shape.hard_columns(to_beat);
    if (count_blocks(shape_.columns(), shape_.strength) > kMostSetsOfHashFamily) return;
    for (int order = prime_power_from(shape_.values());
         order <= HashSearch::kLargestOrder && whole_power(order, shape_.strength) < kMostExpectedOverBest * to_beat;
         order = prime_power_from(order + 1)) {
      for (int rows = 1; rows <= HashSearch::kMostRows; ++rows) {
        for (int groups = 0; groups <= (rows > 1 ? rows : 0); ++groups) {
          if (Form form = form_of(shape_, order, rows, groups); form.hardness < kHardestHashFamily)
            forms_.push_back(std::move(form));
        }
      }
    }
    std::ranges::stable_sort(forms_, {}, [](const Form& form) { return form.empty.tests(); });
  }

  [[nodiscard]] double rows_of(const HashFamily& family) const {
    return family.tests() - 2 * (family.order - shape_.values());
  }
  [[nodiscard]] int complete_columns(const Found& found) const { return found.uncovered == 0 ? shape_.columns() : 0; }

  /// Each row covers a hyperplane of a set that it misses. The tuples left of several sets mostly fit the same rows.
  [[nodiscard]] double expected_rows(const Found& found) const {
    const HashFamily& family = found.family;
    if (found.uncovered == 0) return rows_of(family);
    const double missing =
        whole_power(shape_.values(), shape_.strength) * whole_power(1 - 1.0 / family.order, family.rows());
    return rows_of(family) + missing * (kRowsForMissedSet + kRowsPerLogMissedSets * rough_log(found.uncovered));
  }

  /// The smallest of the easy forms, or else the one that has had least for how promising it is.
  void choose_form(double to_beat) {
    Form* chosen = nullptr;
    const auto urgency = [&](const Form& form) {
      const double hardness = std::max(form.hardness, kEasyHashFamily);
      const double saving = 1 - rows_of(form.empty) / to_beat;
      return std::min(saving, kWorthwhileSaving) /
             (static_cast<double>(form.spent + first_try()) * hardness * hardness);
    };
    for (Form& form : forms_) {
      if (rows_of(form.empty) >= to_beat) break;
      if (form.spent == 0 && form.hardness < kEasyHashFamily) {
        chosen = &form;
        break;
      }
      if (chosen == nullptr || urgency(form) > urgency(*chosen)) chosen = &form;
    }
    needs_start_ |= chosen != form_;
    form_ = chosen;
    if (form_ != nullptr) pause_at_ = 2 * form_->spent + first_try();
  }

  [[nodiscard]] Work first_try() const {
    return as_work(kWorkPerSetOfFirstTry * shape_.strength * count_blocks(shape_.columns(), shape_.strength));
  }

  void search(Work amount, double to_beat, Findings& findings, const Stop& stop) {
    const int order = form_->empty.order;
    Work before = search_ ? search_->work() : 0;
    if (!search_ || search_->best().order != order) {
      search_.emplace(order, shape_.strength, shape_.columns(), random_.next());
      before = 0;
    }
    if (std::exchange(needs_start_, false)) search_->start(form_->empty.shared);
    search_->run(amount, stop);
    const Work spent = search_->work() - before + 1;
    findings.spent += spent;
    form_->spent += spent;
    work_since_ready_ += spent;
    const int uncovered = search_->fewest_uncovered();
    if (uncovered > 0 && form_->spent < pause_at_) return;
    Found found{search_->best(), uncovered};
    if (uncovered >= form_->fewest_completed || expected_rows(found) >= to_beat) return;
    form_->fewest_completed = uncovered;
    if (!ready_) work_since_ready_ = 0;
    ready_ = std::move(found);
  }

  void build_ready(Findings& findings, const Stop& stop) {
    const Found found = *std::exchange(ready_, {});
    const HashFamily& family = found.family;
    const bool is_restricted = std::ranges::count(family.shared, family.strength - 1) > 0;
    std::string origin = fmt::format("{}hash family of {} over GF({})", is_restricted ? "restricted " : "",
                                     counted(family.rows(), "row"), family.order);
    if (found.uncovered > 0) origin += " that misses " + counted(found.uncovered, "set") + " of parameters";
    complete({family.expand(), origin, complete_columns(found), family.order}, findings, stop);
    // Rules may have made the suite larger than the array, but a larger array would not do better.
    if (found.uncovered == 0) smallest_built_ = rows_of(family);
  }

  Random random_{seed_};
  Shape shape_;
  std::vector<Form> forms_;  // by size
  Form* form_ = nullptr;
  bool needs_start_ = true;
  Work pause_at_ = 0;
  std::optional<HashSearch> search_;
  std::optional<Found> ready_;  // not yet made into a suite
  Work work_since_ready_ = 0;
  double smallest_built_ = std::numeric_limits<double>::max();
};

}  // namespace

StrategyEntry hash_family_strategy() {
  const auto weight = [](const CoverProblem& problem, const Snapshot& /*best*/) {
    const Shape& shape = problem.shape;
    if (shape.strength < 3 || shape.strength > HashSearch::kMostStrength || shape.values() == 2) return 0.0;
    return kWeightOfHashFamilies * weight_of_array_search(problem);
  };
  return {"hash families", StrategyEntry::Aim::suite, weight, make_strategy<HashFamilies>,
          StrategyEntry::Copies::one_for_each_thread};
}

}  // namespace covsat::internal
