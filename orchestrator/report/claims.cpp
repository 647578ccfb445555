// The paper's claims, each held against the records. docs/research.md has the method.
#include <cmath>

#include "orchestrator/report/measures.hpp"
#include "orchestrator/report/tables.hpp"

namespace covsat::internal {
namespace {

constexpr double kLevel = 0.05;
constexpr double kNoAnswer = 1000;  // as a difference: more than any between two answers

enum class Origin { ours, paper };

/// One number for a model, or nothing if the records have none.
using Measure = std::function<std::optional<double>(const Case&, Origin)>;

struct Claim {
  enum class Kind {
    better,    // the measure is above 0
    no_worse,  // it is above `least`, and not shown to be below 0
    within,    // it is between `least` and `most`
  };

  std::string text;
  std::string in_paper;
  Kind kind;
  Measure measure;
  double least = 0;
  double most = 0;
};

bool is_of_makers(const Runs& runs) {
  return std::ranges::none_of(runs, [](const Record* run) { return run->build && run->build->is_stand_in(); });
}

/// Where other seeds have an answer, a run without one counts as a row more than its formula had.
std::optional<MeanResult> result_in(const Case& one, const std::string& column, Origin source) {
  if (source == Origin::paper) return one.paper_result(column);
  for (const auto& [label, runs] : one.runs) {
    if (runs[0]->problem() != "can" || runs[0]->paper_column() != column || !is_of_makers(runs)) continue;
    MeanResult mean = mean_of(runs);
    if (!mean.size) return mean;
    const int of_answers = static_cast<int>(*mean.size);
    double sum = 0;
    for (const Record* run : runs) {
      const int rows = run->formula.contains("rows") ? static_cast<int>(run->formula.at("rows")) : 0;
      sum += run->tests.value_or(std::max(rows, of_answers) + 1);
    }
    mean.size = sum / count_of(runs);
    return mean;
  }
  return std::nullopt;
}

/// By how much the first column's suites are smaller, as a logarithm.
double advantage_in_size(const MeanResult& first, const MeanResult& second) {
  if (first.size && second.size) return std::log(*second.size / *first.size);
  return first.size ? kNoAnswer : -kNoAnswer;
}

/// As the paper counts it: a smaller suite is also the faster one.
double advantage_in_time(const MeanResult& first, const MeanResult& second) {
  constexpr double kShortest = 0.01;  // seconds
  if (const double in_size = advantage_in_size(first, second); in_size != 0) return std::copysign(kNoAnswer, in_size);
  return std::log(std::max(kShortest, second.seconds) / std::max(kShortest, first.seconds));
}

Measure columns(const std::string& first, const std::string& second,
                double (*advantage)(const MeanResult&, const MeanResult&) = advantage_in_size) {
  return [=](const Case& one, Origin source) -> std::optional<double> {
    const std::optional<MeanResult> ours = result_in(one, first, source);
    const std::optional<MeanResult> other = result_in(one, second, source);
    return ours && other && (ours->size || other->size) ? std::optional(advantage(*ours, *other)) : std::nullopt;
  };
}

/// `method` is an incremental solver, or "tn" for the Tuple Number baseline.
std::optional<Curve> curve_of(const Results& results, const Case& one, const std::string& method) {
  std::vector<Curve> curves = coverage_curves(results, one);
  for (const std::string_view entry : {kTtOpenWboInc.closer, kTtOpenWboInc.plain}) {
    for (Curve& curve : curves) {
      const Runs& runs = one.runs.at(curve.configuration);
      const std::string solver = runs[0]->option(method == "maxsat-its" ? "step-solver" : "solver");
      const bool is_wanted =
          method == "tn" ? curve.kind == Curve::Kind::tuple_number : runs[0]->option("solver") == method;
      const bool has_papers_solver = (method != "tn" && method != "maxsat-its") || solver == entry;
      if (is_wanted && has_papers_solver && is_of_makers(runs)) return std::move(curve);
    }
  }
  return std::nullopt;
}

/// Read between whole tests, which leaves fewer ties. Infinite if it never gets there.
double tests_for_most(const Curve& curve) {
  const double wanted = kMostTuples * curve.allowed;
  std::pair<double, double> before{0, 0};
  for (const auto& [tests, covered] : curve.covered) {
    if (covered >= wanted) return tests - (tests - before.first) * (covered - wanted) / (covered - before.second);
    before = {tests, covered};
  }
  return std::numeric_limits<double>::infinity();
}

/// A run that is still unfinished says nothing of sizes that it has not tried.
bool is_whole(const Curve& curve, const Case& one) {
  return curve.kind != Curve::Kind::tuple_number || std::isfinite(tests_for_most(curve)) ||
         count_of(curve.covered) >= one.paper_figure("ub_acts").value_or(0);
}

Measure of_curve(const Results& results, const std::string& method,
                 const std::function<std::optional<double>(const Curve&, const Case&)>& measure) {
  return [&results, method, measure](const Case& one, Origin source) {
    const std::optional<Curve> curve = source == Origin::ours ? curve_of(results, one, method) : std::nullopt;
    return curve && is_whole(*curve, one) ? measure(*curve, one) : std::nullopt;
  };
}

Measure sooner_at_most(const Results& results, const std::string& first, const std::string& second) {
  const auto tests = [](const Curve& curve, const Case& /*one*/) {
    return std::min(kNoAnswer, std::log(tests_for_most(curve)));
  };
  return [ours = of_curve(results, first, tests), other = of_curve(results, second, tests)](const Case& one,
                                                                                            Origin source) {
    const std::optional<double> fewer = ours(one, source);
    const std::optional<double> more = other(one, source);
    return fewer && more ? std::optional(*more - *fewer) : std::nullopt;
  };
}

std::optional<double> share_for_most(const Curve& curve, const Case& one) {
  const std::optional<double> best = one.paper_figure("best");
  return best ? std::optional(std::min(kNoAnswer, 100 * tests_for_most(curve) / *best)) : std::nullopt;
}

std::optional<double> tuples_per_test(const Curve& curve, const Case& /*one*/) {
  const double tests = tests_for_most(curve);
  const auto& [last_tests, last_covered] = *curve.covered.rbegin();
  return std::isfinite(tests) ? kMostTuples * curve.allowed / tests : last_covered / last_tests;
}

/// The column that is closer to the paper's solver, if any record has it.
std::string closest(const Results& results, const PaperSolver& solver) {
  const std::string closer = fmt::format("{} a.0 unit", solver.closer);
  const bool has_closer = std::ranges::count(results.records, closer, &Record::paper_column) > 0;
  return has_closer ? closer : fmt::format("{} a.0 unit", solver.plain);
}

std::vector<Claim> papers_claims(const Results& results) {
  using enum Claim::Kind;
  const std::string calot = "calot a.0";
  const std::string tt = closest(results, kTtOpenWboInc);
  const std::string rc2_unit = closest(results, kRc2);
  const std::string rc2_linear = fmt::format("{} a.0 linear", kRc2.closer);  // the other answers only at the optimum
  const std::string most = fmt::format("{}%", kMostPercent);
  const double margin = -std::log(1.02);
  return {
      {"Linear is as good as CALOT", "similar", no_worse, columns("linear a.0 unit", calot), margin},
      {"RC2 with linear weights is as good as CALOT", "similar", no_worse, columns(rc2_linear, calot), margin},
      {"tt-open-wbo-inc gives smaller suites than CALOT", "on over 10 of 58", better, columns(tt, calot)},
      {"tt-open-wbo-inc is faster than CALOT", "on over 40 of 58", better, columns(tt, calot, advantage_in_time)},
      {"Loandra gives smaller suites than CALOT", "on over 10 of 58", better, columns("loandra a.0 unit", calot)},
      {"a.1 gives tt-open-wbo-inc smaller suites than a.0", "slightly", better,
       columns(replace_all(tt, "a.0", "a.1"), tt)},
      {"a.1 gives Loandra smaller suites than a.0", "slightly", better,
       columns("loandra a.1 unit", "loandra a.0 unit")},
      {"Linear weights give RC2 smaller suites than unit ones", "on 19 of 58", better, columns(rc2_linear, rc2_unit)},
      {most + " of the tuples take about 52% of the tests", "52%", within, of_curve(results, "tn", share_for_most), 42,
       62},
      {"maxsat-its needs fewer tests for " + most + " than maxh-its", "clearly", better,
       sooner_at_most(results, "maxsat-its", "maxh-its")},
      {"maxsat-its needs fewer tests for " + most + " than the Tuple Number baseline", "on 7 of 8", better,
       sooner_at_most(results, "maxsat-its", "tn")},
      {"sat-its covers about one tuple with each test", "in most cases", within,
       of_curve(results, "sat-its", tuples_per_test), 0, 2}};
}

SignedRanks test_against(std::vector<double> values, double bar) {
  for (double& value : values) value -= bar;
  return test_signed_ranks(std::move(values));
}

/// The verdict, and the test that gave it.
std::pair<std::string, SignedRanks> judge_claim(const Claim& claim, const std::vector<double>& values) {
  const auto is_above = [](const SignedRanks& test) { return test.p < kLevel && test.effect > 0; };
  const auto is_below = [](const SignedRanks& test) { return test.p < kLevel && test.effect < 0; };
  const SignedRanks low = test_against(values, claim.least);
  if (claim.kind == Claim::Kind::within) {
    const SignedRanks high = test_against(values, claim.most);
    if (is_below(low) || is_above(high)) return {"contradicted", is_below(low) ? low : high};
    return {is_above(low) && is_below(high) ? "holds" : "undecided", low.p > high.p ? low : high};
  }
  if (const SignedRanks plain = test_against(values, 0); is_below(plain)) return {"contradicted", plain};
  return {is_above(low) ? "holds" : "undecided", low};
}

std::string describe_values(const Claim& claim, std::vector<double> values) {
  if (values.empty()) return "";
  std::ranges::sort(values);
  if (claim.kind == Claim::Kind::within) {
    const double median = (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
    return fmt::format("median {}, from {} to {}", format_number(median, 1), format_number(values.front(), 1),
                       values.back() >= kNoAnswer ? "never" : format_number(values.back(), 1));
  }
  const SignedRanks signs = test_signed_ranks(values);
  return fmt::format("better on {}, worse on {}", signs.positive, signs.negative);
}

}  // namespace

ReportTable claims_table(const Results& results) {
  ReportTable report{
      "claims",
      "The paper's claims",
      "A pair is one model at strength 2, with its mean over seeds. The test is Wilcoxon's, exact and "
      "two-sided, at 5% for each claim; the effect is the rank-biserial correlation. \"As good\" allows "
      "2% more tests, 52% allows 42 to 62, and one tuple allows two. Stand-ins for solvers are left out.",
      {{"claim", "verdict", "the paper", "its table on these models", "here", "models", "p", "effect"}}};
  report.text_columns = 5;
  bool has_any = false;
  for (const Claim& claim : papers_claims(results)) {
    std::vector<double> ours;
    std::vector<double> papers;
    for (const Case& one : results.cases) {
      const std::optional<double> value = one.strength == 2 ? claim.measure(one, Origin::ours) : std::nullopt;
      if (!value) continue;
      ours.push_back(*value);
      if (const auto published = claim.measure(one, Origin::paper)) papers.push_back(*published);
    }
    const auto [verdict, test] = judge_claim(claim, ours);
    has_any = has_any || !ours.empty();
    report.table.rows.push_back({claim.text, ours.empty() ? "not tested" : verdict, claim.in_paper,
                                 describe_values(claim, papers), describe_values(claim, ours),
                                 std::to_string(ours.size()), ours.empty() ? "" : fmt::format("{:.2g}", test.p),
                                 ours.empty() ? "" : format_number(test.effect)});
  }
  if (!has_any) report.table.rows.clear();
  return report;
}

}  // namespace covsat::internal
