// The tables that the paper does not have, and the list of all.
#include "orchestrator/report/tables.hpp"

#include <cassert>
#include <cmath>

#include "orchestrator/report/measures.hpp"

namespace covsat::internal {
namespace {

constexpr double kMegabyte = 1 << 20;

/// The larger of the middle two, and a run without an answer counts as the largest.
std::optional<int> median_size(Runs runs) {
  std::ranges::sort(runs, {}, [](const Record* run) { return run->tests.value_or(std::numeric_limits<int>::max()); });
  return runs[runs.size() / 2]->tests;
}

Cells summary_row(const Results& results, const std::string& configuration) {
  std::map<std::string, double> sums;
  for (const Case& one : results.cases) {
    const Runs* runs = one.complete_runs(configuration);
    if (runs == nullptr) continue;
    const MeanResult mean = mean_of(*runs);
    const std::optional<int> median = median_size(*runs);
    const std::optional<int> published = one.published_size();
    sums["instances"] += 1;
    sums["answered"] += mean.size ? 1 : 0;
    sums["proved"] += mean.is_proved ? 1 : 0;
    sums["tests"] += mean.size.value_or(0);
    if (published) {
      sums["at"] += median && median <= published ? 1 : 0;
      sums["below"] += median && median < published ? 1 : 0;
    }
    if (published && median) sums["excess"] = std::max(sums["excess"], 100.0 * *median / *published - 100);
    for (const Record* run : *runs) {
      sums["seconds"] += run->seconds / count_of(*runs);
      sums["memory"] = std::max(sums["memory"], static_cast<double>(run->peak_memory) / kMegabyte);
    }
  }
  sums["score"] = anytime_scores(results, configuration, {std::numeric_limits<double>::infinity()})[0];
  Cells row{configuration};
  for (const std::string name :
       {"instances", "answered", "proved", "tests", "at", "below", "excess", "score", "seconds", "memory"}) {
    row.push_back(sums.contains(name) ? format_number(sums[name], name == "score" ? 3 : name == "memory" ? 0 : 1) : "");
  }
  return row;
}

ReportTable summary_table(const Results& results) {
  ReportTable report{"summary",
                     "Summary",
                     "Tests and seconds are sums of the means over seeds; an instance with no answer adds no tests. "
                     "The median size is compared with the smallest published one. The score is the MaxSAT "
                     "Evaluation's: (1 + best cost) / (1 + cost), where a cost is the tests above the paper's bound.",
                     {{"configuration", "instances", "answered", "proved optimal", "tests", "published or smaller",
                       "smaller", "most above, %", "anytime score", "seconds", "peak MB"}}};
  for (const std::string& configuration : results.complete_configurations)
    report.table.rows.push_back(summary_row(results, configuration));
  return report;
}

ReportTable coverage_table(const Results& results) {
  ReportTable report{
      "coverage",
      fmt::format("Tests for {}% of the tuples", kMostPercent),
      fmt::format("The fewest tests whose mean coverage reaches {}% and 100%. The share is of the smallest complete "
                  "suite: the paper's best where it has one, else the smallest here. The paper reports about 52%.",
                  kMostPercent),
      {{"instance", "configuration", fmt::format("for {}%", kMostPercent), "for 100%", "smallest complete",
        "share, %"}}};
  report.text_columns = 2;
  for (const Case& one : results.cases) {
    const std::vector<Curve> curves = coverage_curves(results, one);
    std::optional<double> smallest;
    for (const Curve& curve : curves) {
      if (const auto tests = curve.tests_for(curve.allowed); tests && (!smallest || tests < smallest)) smallest = tests;
    }
    if (one.paper_figure("best")) smallest = one.paper_figure("best");
    for (const Curve& curve : curves) {
      const std::optional<double> tests = curve.tests_for(kMostTuples * curve.allowed);
      report.table.rows.push_back({one.name, curve.configuration, format_number(tests),
                                   format_number(curve.tests_for(curve.allowed)), format_number(smallest),
                                   tests && smallest ? format_number(100 * *tests / *smallest, 0) : ""});
    }
  }
  return report;
}

/// How many times sooner `ours` has the size that the peer ends with. A run that never has it counts its whole time.
std::optional<double> speed_up(const Runs& ours, const MeanResult& peer, int& misses) {
  constexpr double kLeastPeerSeconds = 0.5;  // below this, start-up is all that is measured
  if (!peer.size || peer.seconds < kLeastPeerSeconds) return std::nullopt;
  std::vector<double> seconds;
  for (const Record* run : ours) seconds.push_back(run->seconds_to(*peer.size).value_or(run->seconds));
  misses +=
      static_cast<int>(std::ranges::count_if(ours, [&](const Record* run) { return !run->seconds_to(*peer.size); }));
  std::ranges::sort(seconds);
  return peer.seconds / std::max(1e-5, seconds[seconds.size() / 2]);
}

bool has_suite(const Runs& runs) { return std::ranges::any_of(runs, &Record::is_verified); }

ReportTable race_table(const Results& results) {
  ReportTable report{"race",
                     "Time to a peer's size",
                     "For peers that report sizes as they go, on the instances where the peer needs 0.5 s or more for "
                     "its last size: how many times sooner the median run has that size, as a geometric mean. A run "
                     "that never has it counts its whole time.",
                     {{"configuration", "peer", "instances", "times sooner", "runs that never had it"}}};
  report.text_columns = 2;
  for (const std::string& peer : results.complete_configurations) {
    for (const std::string& configuration : results.complete_configurations) {
      double logarithms = 0;
      int races = 0;
      int misses = 0;
      for (const Case& one : results.cases) {
        const Runs* theirs = one.complete_runs(peer);
        const Runs* ours = one.complete_runs(configuration);
        if (theirs == nullptr || ours == nullptr || has_suite(*theirs) || !has_suite(*ours)) continue;
        const std::optional<double> factor = speed_up(*ours, mean_of(*theirs), misses);
        logarithms += std::log(factor.value_or(1));
        races += factor ? 1 : 0;
      }
      if (races > 0)
        report.table.rows.push_back({configuration, peer, std::to_string(races),
                                     format_number(std::exp(logarithms / races), 1), std::to_string(misses)});
    }
  }
  return report;
}

ReportTable failures_table(const Results& results) {
  constexpr std::size_t kMostShown = 200;
  ReportTable report{"failures",
                     "Failures",
                     "Jobs that crashed, ran out of memory, were refused or gave a wrong answer; runs.csv has them "
                     "all. `covsat run --retry-failed` runs them again.",
                     {{"instance", "configuration", "seed", "outcome", "detail"}}};
  report.text_columns = report.table.header.size();
  for (const Record& run : results.records) {
    if (is_failure(run.outcome) && report.table.rows.size() < kMostShown) {
      report.table.rows.push_back({run.instance, run.configuration, run.option("seed", "0"), run.outcome, run.detail});
    }
  }
  return report;
}

ReportTable runs_table(const Results& results) {
  ReportTable report{"runs",
                     "Runs",
                     "",
                     {{"instance", "strength", "configuration", "problem", "seed", "outcome", "tests", "verified",
                       "lower_bound", "optimal", "covered_tuples", "allowed_tuples", "seconds_to_first",
                       "seconds_to_best", "seconds", "cpu_seconds", "peak_megabytes"}}};
  report.is_for_machines = true;
  for (const Record& run : results.records) {
    report.table.rows.push_back(
        {run.instance, std::to_string(run.strength), run.configuration, run.problem(), run.option("seed", "0"),
         run.outcome, format_number(run.tests), run.is_verified ? "1" : "0", std::to_string(run.lower_bound),
         run.is_optimal ? "1" : "0", std::to_string(run.covered), std::to_string(run.allowed),
         run.trace.empty() ? "" : format_number(run.trace[0].first, 4),
         run.tests ? format_number(run.seconds_to_best(), 4) : "", format_number(run.seconds, 3),
         format_number(run.cpu_seconds), format_number(static_cast<double>(run.peak_memory) / kMegabyte, 0)});
  }
  return report;
}

/// A folder with no instance from the paper has no use for the paper's columns.
void drop_empty_columns(ReportTable& report) {
  for (std::size_t column = report.table.header.size(); column-- > 0;) {
    if (std::ranges::any_of(report.table.rows, [&](const Cells& row) { return !row[column].empty(); })) continue;
    const auto erase_from = [&](Cells& cells) { cells.erase(cells.begin() + static_cast<std::ptrdiff_t>(column)); };
    erase_from(report.table.header);
    erase_from(report.groups);
    std::ranges::for_each(report.table.rows, erase_from);
    for (const auto& [row, marked] : std::exchange(report.marked, {}))
      report.marked.emplace(row, marked > column ? marked - 1 : marked);
    if (column < report.text_columns) --report.text_columns;
  }
}

}  // namespace

std::string format_number(std::optional<double> number, int decimals) {
  if (!number) return "";
  std::string text = fmt::format("{:.{}f}", *number, decimals);
  if (decimals > 0) text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.pop_back();
  return text == "-0" ? "0" : text;
}

std::string format_difference(std::optional<double> ours, std::optional<double> theirs) {
  if (!ours || !theirs) return "";
  const std::string text = format_number(*ours - *theirs, 1);
  return text == "0" || text.starts_with('-') ? text : "+" + text;
}

std::vector<ReportTable> make_tables(const Results& results) {
  std::vector<ReportTable> tables;
  for (const auto make : {summary_table, failures_table, claims_table, sizes_table, dominance_table, race_table,
                          coverage_table, instances_table, runs_table}) {
    ReportTable report = make(results);
    report.groups.resize(report.table.header.size());
    assert(
        std::ranges::all_of(report.table.rows, [&](const Cells& row) { return row.size() == report.groups.size(); }));
    if (report.table.rows.empty() && !report.is_for_machines) continue;
    if (!report.is_for_machines) drop_empty_columns(report);
    tables.push_back(std::move(report));
  }
  return tables;
}

}  // namespace covsat::internal
