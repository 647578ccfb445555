// Lower bounds from smaller problems, which the whole portfolio is set to. The rows that hold one value of a parameter
// must cover the other parameters at one strength less, so those bounds add up over its values. And no suite is smaller
// than the best for a few of its columns.
#include <deque>

#include "solvers/bounds/evidence.hpp"
#include "solvers/bounds/weights.hpp"

namespace covsat::internal {
namespace {

/// Only so many of the largest columns are lifted through, since small ones give small sums.
constexpr int kColumnsLiftedThrough = 3;
/// A problem of few columns has 1, 2, 4, ... more than the strength. Past this it is no easier than the whole.
constexpr int kMostColumnsBeyondBlock = 8;
/// The first work on a smaller problem settles most. It grows by this factor for those that it does not.
constexpr Work kFirstWorkOnSmallerProblem = 10'000'000;
constexpr Work kGrowthOfSmallerProblemWork = 4;
/// About what making a problem's clauses and oracle costs, which `minimise` does not count.
constexpr Work kWorkToSetUpProblem = 2'000'000;

class FromSmallerProblems : public Strategy {
 public:
  using Strategy::Strategy;

  Findings advance(const Snapshot& best, Work allowance, const Stop& stop) override {
    if (tries_.empty()) return {.resume = Findings::Resume::never};
    Try next = tries_.front();
    const Work needed = problems_of(next) * next.work;
    if (allowance < needed) return Findings::wait_for(needed);
    tries_.pop_front();
    spent_ = 0;
    most_possible_ = 0;
    Findings findings{.bound = next.lifts ? lifted_bound(next, stop) : bound_of_columns(next, stop)};
    findings.spent = spent_;
    next.work *= kGrowthOfSmallerProblemWork;
    if (most_possible_ > std::max(findings.bound.tests, best.lower_bound)) tries_.push_back(next);
    return findings;
  }

 private:
  struct Try {
    bool lifts;
    int columns;  // so many of the first; or, for lifting, the place of the one to lift through
    Work work;    // on each problem
  };

  [[nodiscard]] std::deque<Try> first_tries() const {
    std::deque<Try> tries;
    const int columns = count_of(relation_.columns);
    const Work work = kFirstWorkOnSmallerProblem;
    for (int place = 0; place < std::min(columns, kColumnsLiftedThrough); ++place) {
      const auto is_free = [&](int one) { return !instance_.network().is_constrained(relation_.columns[one]); };
      const auto size = [&](int one) { return problem_.sizes[relation_.columns[one]]; };
      if (place == 0 || !is_free(place - 1) || size(place) != size(place - 1)) tries.push_back({true, place, work});
    }
    for (int extra = 1; extra <= kMostColumnsBeyondBlock && relation_.strength + extra < columns; extra *= 2)
      tries.push_back({false, relation_.strength + extra, work});
    return tries;
  }

  [[nodiscard]] bool is_in_rules(int column) const {
    if (instance_.model().parameters[column].is_conditional()) return true;
    return std::ranges::any_of(instance_.model().constraints,
                               [&](const Constraint& constraint) { return constraint.expression.names(column); });
  }

  [[nodiscard]] int problems_of(const Try& one) const {
    return one.lifts ? problem_.sizes[relation_.columns[one.columns]] : 1;
  }

  [[nodiscard]] Model model_without_required_rows() const {
    Model model = instance_.model();
    model.required_rows.clear();
    return model;
  }

  Bound solve(Model model, Relation relation, Work work, int copies, const Stop& stop) {
    std::vector<Relation> relations = normalise(model, {std::move(relation)});
    const Instance smaller(std::move(model), std::move(relations), stop);
    Incumbent incumbent;
    spent_ += kWorkToSetUpProblem +
              problem_.toolbox.minimise(smaller, {.work = work}, ++seed_, incumbent, stop.without_deadline());
    most_possible_ += copies * incumbent.size();
    return incumbent.bound();
  }

  Bound bound_of_columns(const Try& one, const Stop& stop) {
    Relation few{{relation_.columns.begin(), relation_.columns.begin() + one.columns}, relation_.strength};
    Bound bound = solve(model_without_required_rows(), std::move(few), one.work, 1, stop);
    bound.argument = fmt::format("on {} of the parameters alone, {}", one.columns, bound.argument);
    return bound;
  }

  Bound lifted_bound(const Try& one, const Stop& stop) {
    const int column = relation_.columns[one.columns];
    const int size = instance_.network().size(column);
    Relation others{relation_.columns, relation_.strength - 1};
    std::erase(others.columns, column);
    SumOfBounds sum;
    const bool is_free = !is_in_rules(column);
    if (is_free) {
      sum.add(
          solve(model_without_required_rows(), others, one.work * size, size, stop),
          [&](BoundPart& part) { part.for_each.push_back(column); }, size);
    }
    for (int value = 0; !is_free && value < size; ++value) {
      const Symbol symbol = instance_.network().symbol(column, value);
      if (!instance_.oracle().is_live(symbol) || instance_.network().is_blank(symbol)) continue;
      Model model = model_without_required_rows();
      model.constraints.emplace_back().expression.has_value(column, size, value);
      sum.add(solve(std::move(model), others, one.work, 1, stop), [&](BoundPart& part) {
        part.given.push_back({column, value});
      });
    }
    return sum.total(
        fmt::format("the bounds at strength {} beside each value of one parameter add up", others.strength));
  }

  Relation relation_ = problem_.relations_from_block()[0];
  std::deque<Try> tries_ = first_tries();
  // Of the try under way.
  Work spent_ = 0;
  int most_possible_ = 0;  // the size of the suites found, which no bound by this way can pass
};

}  // namespace

StrategyEntry lifting_strategy() {
  const auto weight = [](const CoverProblem& problem, const Snapshot& best) {
    return problem.shape.strength > 2 ? weight_of_bound(problem, best) : 0.0;
  };
  return {"smaller problems", StrategyEntry::Aim::bound, weight, make_strategy<FromSmallerProblems>};
}

}  // namespace covsat::internal
