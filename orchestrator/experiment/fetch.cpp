#include "orchestrator/experiment/fetch.hpp"

#include "base/limits.hpp"
#include "base/log/log.hpp"
#include "base/streams/checksum.hpp"
#include "base/text/text.hpp"
#include "solvers/external/process/process.hpp"

namespace covsat::internal {
namespace {

std::vector<const Benchmark*> wanted_benchmarks(const Manifest& manifest, const std::vector<std::string>& names) {
  std::vector<const Benchmark*> wanted;
  for (const std::string& name : names) {
    const std::vector<const Benchmark*> members = manifest.select(name);
    if (members.empty())
      throw Error(Fault::usage,
                  "the manifest has no set or instance " + quote(name) + suggestion(name, manifest.names()));
    std::ranges::copy_if(members, std::back_inserter(wanted),
                         [&](const Benchmark* member) { return std::ranges::count(wanted, member) == 0; });
  }
  for (const Benchmark& benchmark : manifest.benchmarks()) {
    if (names.empty()) wanted.push_back(&benchmark);
  }
  return wanted;
}

/// Counts the files in a row for which the server was away or busy. One that it does not have says nothing of the next.
std::string download(const std::string& url, int& outages, const Stop& stop) {
  // curl tries again after a time-out, 408, 429, 500, 502, 503 or 504, and waits as long as the server asks.
  const std::string flags = fmt::format(
      "--disable --fail --silent --show-error --location --globoff --proto =http,https --connect-timeout 20 "
      "--max-time 600 --retry 3 --retry-max-time 60 --max-filesize {} --write-out %{{http_code}} --url",
      limits::kInputBytes);
  std::vector<std::string> arguments;
  for (const std::string_view flag : split_words(flags)) arguments.emplace_back(flag);
  arguments.push_back(url);
  ToolResult result = try_tool("curl", arguments, stop);
  constexpr std::size_t kDigits = 3;
  const std::size_t length = result.output.size() - std::min(kDigits, result.output.size());
  const int status = parse_integer<int>(std::string_view(result.output).substr(length)).value_or(0);
  const bool is_outage = !result.is_too_long && (status == 0 || status == 408 || status == 429 || status >= 500);
  outages = is_outage ? outages + 1 : 0;
  if (!result.failure.empty()) throw Error(Fault::file, result.failure);
  result.output.resize(length);
  return std::move(result.output);
}

/// The file under our name or the one it is published under. Of several, the one with the right content.
std::string read_local(const std::multimap<std::string, Path>& files, const PublicFile& file) {
  std::optional<std::string> bytes;
  for (const std::string& name : {file.name, Path(file.location).filename().string()}) {
    for (auto [next, end] = files.equal_range(name); next != end && (!bytes || sha256(*bytes) != file.sha256); ++next)
      bytes = read_file(next->second);
  }
  if (!bytes) throw Error(Fault::file, "it is not in the folder");
  return *bytes;
}

}  // namespace

FetchReport fetch_instances(const Manifest& manifest, const FetchRequest& request, const Stop& stop) {
  constexpr int kOutagesInARow = 3;  // then the network is down, and the rest would only wait
  const std::vector<const Benchmark*> wanted = wanted_benchmarks(manifest, request.names);
  if (!request.from.empty() && !std::filesystem::is_directory(request.from))
    throw Error(Fault::file, request.from.string() + ": no such folder");
  const auto local_files = index_folder(request.from);
  make_folder(request.folder);
  FetchReport report;
  int outages = 0;
  for (const Benchmark* benchmark : wanted) {
    if (benchmark->files.empty()) report.not_public.push_back(benchmark->name);
    for (const PublicFile& file : benchmark->files) {
      const Path target = request.folder / file.name;
      if (std::filesystem::exists(target) && sha256_of_file(target) == file.sha256) {
        ++report.kept;
        continue;
      }
      if (outages == kOutagesInARow) {
        report.failures.emplace_back("gave up on the other files; --from DIR takes them from a folder");
        return report;
      }
      try {
        const std::string bytes = request.from.empty() ? download(request.base_url + "/" + file.location, outages, stop)
                                                       : read_local(local_files, file);
        if (sha256(bytes) != file.sha256)
          throw Error(Fault::file, "its SHA-256 is " + sha256(bytes) + ", and the manifest says " + file.sha256);
        write_file(target, bytes);
        log_detail("fetched {} ({})", target.string(), describe_bytes(static_cast<double>(bytes.size())));
        ++report.fetched;
      } catch (const Error& error) {
        if (error.fault() != Fault::file) throw;
        report.failures.push_back(file.name + ": " + error.what());
      }
    }
  }
  return report;
}

}  // namespace covsat::internal
