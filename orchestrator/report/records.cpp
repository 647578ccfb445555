#include "orchestrator/report/records.hpp"

#include <set>

namespace covsat::internal {
namespace {

template <class Item>
void add_once(std::vector<Item>& items, const Item& item) {
  if (std::ranges::find(items, item) == items.end()) items.push_back(item);
}

}  // namespace

std::optional<double> Case::paper_figure(const std::string& figure) const {
  if (benchmark == nullptr || strength != 2 || !benchmark->paper.contains(figure)) return std::nullopt;
  return benchmark->paper.at(figure);
}

std::optional<MeanResult> Case::paper_result(const std::string& column) const {
  std::string plain = column;
  for (const PaperSolver& solver : {kTtOpenWboInc, kRc2}) plain = replace_all(plain, solver.closer, solver.plain);
  if (benchmark == nullptr || strength != 2 || !benchmark->paper_results.contains(plain)) return std::nullopt;
  return benchmark->paper_results.at(plain);
}

std::optional<int> Case::published_size() const {
  if (benchmark == nullptr || !benchmark->published.contains(strength)) return std::nullopt;
  return benchmark->published.at(strength);
}

const Runs* Case::complete_runs(const std::string& configuration) const {
  const auto found = runs.find(configuration);
  return found == runs.end() || found->second[0]->problem() != "can" ? nullptr : &found->second;
}

Results::Results(const Path& folder) : CurrentRecords(ResultsFolder(folder).current_records()) {
  std::set<std::string> experiments;
  for (const Record& record : records) experiments.insert(record.experiment);
  title = experiments.empty() ? "covsat" : join({experiments.begin(), experiments.end()}, ", ");
  name_builds();
  group();
}

void Results::name_builds() {
  constexpr std::size_t kChecksumDigits = 12;
  const auto name_of = [](const SolverBuild& build, const std::string& checksum) {
    return build.describe() + (build.is_stand_in() ? "" : ", SHA-256 " + checksum.substr(0, kChecksumDigits));
  };
  std::map<std::string, std::set<std::string>> names;
  std::set<std::string> with_stand_in;
  for (const Record& record : records) {
    if (!record.build) continue;
    names[record.configuration].insert(name_of(*record.build, record.program_checksum));
    if (record.build->is_stand_in()) with_stand_in.insert(record.configuration);
  }
  for (Record& record : records) {
    const std::set<std::string>& used = names[record.configuration];
    if (used.empty()) continue;
    // A job that failed before its solver started joins the others, if they agree.
    const std::string name = record.build       ? name_of(*record.build, record.program_checksum)
                             : used.size() == 1 ? *used.begin()
                                                : "no build";
    add_once(builds, record.configuration + ": " + name);
    if (used.size() > 1 || with_stand_in.contains(record.configuration)) record.configuration += " (" + name + ")";
  }
}

void Results::group() {
  // A job that failed early never learnt the model's own strength; its neighbours did.
  std::map<std::string, int> own_strength;
  for (const Record& record : records) {
    if (record.strength > 0) own_strength.emplace(record.instance + "\n" + record.option("strength"), record.strength);
  }
  std::map<std::pair<std::string, int>, std::size_t> place_of_case;
  std::set<int> strengths;
  for (Record& record : records) {
    if (record.strength == 0) record.strength = own_strength[record.instance + "\n" + record.option("strength")];
    const auto [place, is_new] = place_of_case.emplace(std::pair(record.instance, record.strength), cases.size());
    if (is_new) cases.push_back({record.instance, record.strength, record.benchmark});
    Runs& runs = cases[place->second].runs[record.configuration];
    runs.push_back(&record);
    if (record.strength > 0) strengths.insert(record.strength);
    if (runs.size() > 1) continue;
    add_once(configurations, record.configuration);
    if (record.problem() == "can") add_once(complete_configurations, record.configuration);
  }
  std::ranges::stable_sort(cases, {}, &Case::strength);
  for (Case& one : cases) one.name += strengths.size() > 1 ? fmt::format(" t={}", one.strength) : "";
}

MeanResult mean_of(const Runs& runs) {
  MeanResult mean;
  int answers = 0;
  for (const Record* run : runs) {
    if (!run->tests) continue;
    ++answers;
    mean = {mean.size.value_or(0) + run->tests.value_or(0), mean.seconds + run->seconds_to_best(),
            mean.is_proved || run->is_optimal};
  }
  return answers == 0 ? mean : MeanResult{mean.size.value_or(0) / answers, mean.seconds / answers, mean.is_proved};
}

}  // namespace covsat::internal
