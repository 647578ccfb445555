#include "report/records.hpp"

#include <nlohmann/json.hpp>
#include <set>

#include "experiment/results_folder.hpp"
#include "support/json_numbers.hpp"

namespace covsat::orchestrator {
namespace {

std::vector<std::int64_t> counts_in(const Json& facts, const char* key) {
  std::vector<std::int64_t> counts;
  for (const Json& count : facts.value(key, std::vector<Json>{})) counts.push_back(whole_number<std::int64_t>(count));
  return counts;
}

std::map<std::string, std::int64_t> formula_sizes(const Json& facts) {
  std::map<std::string, std::int64_t> sizes;
  for (const auto& [name, size] : facts.value("formula", std::map<std::string, Json>{}))
    sizes[name] = whole_number<std::int64_t>(size);
  return sizes;
}

Record parse_record(const Json& facts) {
  Record record{.instance = facts.at("instance"),
                .benchmark = Manifest::shipped().find(facts.value("benchmark", "")),
                .configuration = facts.at("configuration"),
                .order = whole_number_or_zero(facts, "order"),
                .options = facts.at("options").get<Settings>(),
                .strength = whole_number_or_zero(facts, "strength"),
                .outcome = facts.at("outcome"),
                .detail = facts.value("detail", ""),
                .is_verified = !facts.at("tests").is_null(),
                .is_optimal = facts.value("optimal", false),
                .lower_bound = whole_number_or_zero(facts, "lower_bound"),
                .block_bound = whole_number_or_zero(facts, "block_bound"),
                .allowed = whole_number_or_zero<std::int64_t>(facts, "allowed_tuples"),
                .forbidden = whole_number_or_zero<std::int64_t>(facts, "forbidden_tuples"),
                .covered = whole_number_or_zero<std::int64_t>(facts, "covered_tuples"),
                .domains = facts.value("domains", ""),
                .formula = formula_sizes(facts),
                .step_literals = counts_in(facts, "step_literals"),
                .covered_after_row = counts_in(facts, "covered_after_row"),
                .seconds = facts.value("seconds", 0.0),
                .cpu_seconds = facts.value("cpu_seconds", 0.0),
                .peak_memory = whole_number_or_zero<std::int64_t>(facts, "peak_memory")};
  // What a solver said on the way counts only if its answer held up.
  if (facts.contains("trace") && (record.is_verified || record.outcome == "feasible")) {
    for (const Json& point : facts["trace"])
      record.trace.emplace_back(point.at("seconds"), whole_number(point.at("tests")));
  }
  if (record.is_verified) record.tests = whole_number(facts["tests"]);
  if (!record.is_verified && !record.trace.empty()) record.tests = record.trace.back().second;
  if (record.strength == 0) record.strength = parse_integer<int>(record.option("strength")).value_or(0);
  return record;
}

std::string describe_machine(const Json& facts) {
  const Json& hardware = facts.at("hardware");
  const Json& versions = facts.at("versions");
  return fmt::format("covsat {} (commit {}) on {}, {}, {}", versions.value("covsat", ""), versions.value("commit", ""),
                     hardware.value("processor", ""), counted(whole_number_or_zero(hardware, "cores"), "core"),
                     describe_bytes(hardware.value("memory", 0.0)));
}

std::string damage_warning(const Path& record) {
  return record.string() + ": this record is damaged, and left out; delete it and run the experiment again";
}

template <class Item>
void add_once(std::vector<Item>& items, const Item& item) {
  if (std::ranges::find(items, item) == items.end()) items.push_back(item);
}

}  // namespace

std::string Record::option(const std::string& name, const std::string& fallback) const {
  const auto found = options.find(name);
  return found == options.end() ? fallback : found->second;
}

std::optional<double> Record::seconds_to(double size) const {
  const auto reached = std::ranges::find_if(trace, [&](const auto& point) { return point.second <= size; });
  return reached == trace.end() ? std::nullopt : std::optional(reached->first);
}

std::string Record::paper_column() const {
  if (option("encoding", "ccx") != "ccx") return "";
  const std::string solver = option("solver");
  return solver + " " + option("variant", "a.0") + (solver == "calot" ? "" : " " + option("weights", "unit"));
}

std::optional<double> Case::paper_figure(const std::string& figure) const {
  if (benchmark == nullptr || strength != 2 || !benchmark->paper.contains(figure)) return std::nullopt;
  return benchmark->paper.at(figure);
}

std::optional<MeanResult> Case::paper_result(const std::string& column) const {
  if (benchmark == nullptr || strength != 2 || !benchmark->paper_results.contains(column)) return std::nullopt;
  return benchmark->paper_results.at(column);
}

std::optional<int> Case::published_size() const {
  if (benchmark == nullptr || !benchmark->published.contains(strength)) return std::nullopt;
  return benchmark->published.at(strength);
}

const Runs* Case::complete_runs(const std::string& configuration) const {
  const auto found = runs.find(configuration);
  return found == runs.end() || found->second[0]->problem() != "can" ? nullptr : &found->second;
}

Results::Results(const Path& folder) {
  if (!std::filesystem::is_directory(folder / "records"))
    throw Error(Fault::file, folder.string() + ": this is no results folder; `covsat run` makes one");
  const std::map<std::string, std::string> current = ResultsFolder(folder).current_jobs();
  std::map<std::string, std::pair<std::string, Record>> newest_by_slot;
  std::set<std::string> experiments;
  std::set<std::string> used_machines;
  for (const auto& file : std::filesystem::directory_iterator(folder / "records")) {
    if (file.path().extension() != ".json") continue;
    try {
      const Json facts = ResultsFolder::read_facts(file.path()).value_or(Json());
      const std::string slot = facts.at("slot");
      const std::string finished = facts.at("finished");
      const auto planned = current.find(slot);
      if (planned != current.end() && planned->second != facts.at("id")) continue;
      if (newest_by_slot.contains(slot) && newest_by_slot[slot].first > finished) continue;
      Record record = parse_record(facts);
      used_machines.insert(describe_machine(facts));
      experiments.insert(facts.value("experiment", ""));
      newest_by_slot[slot] = {finished, std::move(record)};
    } catch (const Json::exception&) {
      warnings.push_back(damage_warning(file.path()));
    } catch (const BadNumber&) {
      warnings.push_back(damage_warning(file.path()));
    }
  }
  for (const auto& planned : current) pending += newest_by_slot.contains(planned.first) ? 0 : 1;
  for (auto& entry : newest_by_slot) records.push_back(std::move(entry.second.second));
  std::ranges::stable_sort(records, {}, &Record::order);
  title = experiments.empty() ? "covsat" : join({experiments.begin(), experiments.end()}, ", ");
  machines.assign(used_machines.begin(), used_machines.end());
  group();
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
    if (is_new) cases.push_back({record.instance, record.instance, record.strength, record.benchmark});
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

}  // namespace covsat::orchestrator
