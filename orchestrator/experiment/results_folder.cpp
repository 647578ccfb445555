#include "orchestrator/experiment/results_folder.hpp"

#include <cassert>
#include <fstream>

#include "base/streams/compression.hpp"
#include "solvers/external/process/process.hpp"

namespace covsat::internal {
namespace {

void check_version(const Path& file, const Json& json) {
  if (json.at("version") == kRecordVersion) return;
  throw Error(Fault::file, fmt::format("{}: this has version {}; it needs a newer covsat", file.string(),
                                       json.at("version").dump()));
}

bool has_version(const Json& json) {
  return json.is_object() && json.contains("version") && json["version"].is_number_unsigned() && json["version"] > 0;
}

std::optional<Record> record_in(const Path& file, const Json& json) {
  if (!has_version(json)) return std::nullopt;
  check_version(file, json);
  return parse_record(json);
}

/// Nothing if the file is damaged. The bulk is read only if it must be.
std::optional<Record> read_record(const Path& file) {
  std::ifstream stream(file, std::ios::binary);
  std::string line;
  std::getline(stream, line);
  std::string ending(2, ' ');
  stream.seekg(-2, std::ios::end).read(ending.data(), 2);
  Json facts;
  if (line.ends_with(',') && ending == "}\n")
    facts = Json::parse(line.replace(line.size() - 1, 1, "}"), nullptr, false);
  if (!has_version(facts) || !facts.contains("outcome"))
    facts = Json::parse(std::ifstream(file), nullptr, false);  // reformatted
  return record_in(file, facts);
}

/// Job ids by slot. Empty if the file is gone or damaged.
std::map<std::string, std::string> read_index(const Path& file) {
  std::ifstream stream(file);
  const auto index = nlohmann::json::parse(stream, nullptr, false);  // unordered, which is far faster for many keys
  if (!index.is_object() || !index.contains("version")) return {};
  check_version(file, {{"version", index["version"]}});
  try {
    return index.at("jobs").get<std::map<std::string, std::string>>();
  } catch (const nlohmann::json::exception&) {
    return {};
  }
}

}  // namespace

bool is_failure(const std::string& outcome) {
  return outcome != "optimal" && outcome != "feasible" && outcome != "unsatisfiable" && outcome != "timeout";
}

void ResultsFolder::adopt(const std::vector<PlannedJob>& jobs) const {
  make_folder(path_ / "records");
  make_folder(path_ / "locks");
  const Stop patient;
  const Descriptor lock = lock_file(lock_path("index"), true, &patient);
  std::map<std::string, std::string> current = read_index(path_ / "index.json");
  for (const PlannedJob& job : jobs) current[job.slot] = job.id;
  write_file(path_ / "index.json", nlohmann::json{{"version", kRecordVersion}, {"jobs", current}}.dump(1) + '\n');
}

void ResultsFolder::write_record(const PlannedJob& job, const Json& facts, Json bulk) const {
  constexpr std::size_t kLogBytesAtEachEnd = 16 << 10;
  const std::string log = bulk.value("log", "");
  if (log.size() > 2 * kLogBytesAtEachEnd) {
    const Path file = Path("logs") / (job.id + ".log.gz");
    make_folder(path_ / "logs");
    write_stream(path_ / file, [&](const ByteSink& output) { output(log); });
    Transcript ends(kLogBytesAtEachEnd);
    ends.add(log);
    bulk["log"] = ends.text();
    bulk["log_file"] = file.string();
  }
  Json record{{"version", kRecordVersion}};
  record.update(job_to_json(job));
  record.update(facts);
  // One JSON object on two lines.
  std::string text = format_json(record, -1);
  assert(text.ends_with("}\n") && !bulk.empty());
  text.replace(text.size() - 2, 2, ",\n");
  write_file(record_path(job.id), text + format_json(bulk, -1).substr(1));
}

CurrentRecords ResultsFolder::current_records() const {
  if (!std::filesystem::is_directory(path_ / "records"))
    throw Error(Fault::file, path_.string() + ": this is no results folder; `covsat run` makes one");
  const std::map<std::string, std::string> planned = read_index(path_ / "index.json");
  CurrentRecords current;
  std::map<std::string, Record> newest_by_slot;
  for (const auto& file : std::filesystem::directory_iterator(path_ / "records")) {
    if (file.path().extension() != ".json") continue;
    std::optional<Record> record = read_record(file.path());
    if (!record) {
      current.damaged.push_back(file.path());
    } else if (!planned.contains(record->slot) || planned.at(record->slot) == record->id) {
      Record& newest = newest_by_slot[record->slot];
      if (newest.finished <= record->finished) newest = std::move(*record);
    }
  }
  for (const auto& job : planned) current.pending += newest_by_slot.contains(job.first) ? 0 : 1;
  for (auto& newest : newest_by_slot) current.records.push_back(std::move(newest.second));
  std::ranges::stable_sort(current.records, {}, &Record::order);
  migrate_records(current.records);
  return current;
}

std::optional<std::string> ResultsFolder::outcome_of(const PlannedJob& job, bool retry_failed) const {
  const Json whole = Json::parse(std::ifstream(record_path(job.id)), nullptr, false);
  const std::optional<Record> record = record_in(record_path(job.id), whole);
  if (!record || record->id != job.id || record->slot != job.slot) return std::nullopt;
  if (record->is_verified && !(whole.contains("suite") && whole["suite"].is_string())) return std::nullopt;
  return retry_failed && is_failure(record->outcome) ? std::nullopt : std::optional(record->outcome);
}

}  // namespace covsat::internal
