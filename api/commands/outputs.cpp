#include "api/bridge.hpp"
#include "formats/models/formats.hpp"
#include "formats/suites/suites.hpp"

namespace covsat::api {

using internal::TableFormat;

bool is_same_file(const Path& first, const Path& second) {
  std::error_code ignored;
  const auto resolved = [&](const Path& path) { return weakly_canonical(absolute(path, ignored), ignored); };
  if (internal::is_written_directly(first) || resolved(first).empty()) return false;
  return std::filesystem::equivalent(first, second, ignored) || resolved(first) == resolved(second);
}

std::vector<Path> files_beside(const Path& model) { return internal::further_input_files(model); }

void refuse_overwriting(const Path& output, const std::vector<Path>& inputs) {
  if (std::ranges::any_of(inputs, [&](const Path& input) { return is_same_file(output, input); }))
    throw Error(Error::Kind::usage, output.string() + ": this is an input of the command; write to another file");
}

void warn_of_format(const internal::Model& model, const internal::Suite& rows, TableFormat format) {
  constexpr std::size_t kMostJobsOfGitHub = 256;
  if (format == TableFormat::github && rows.size() > kMostJobsOfGitHub) {
    warn(
        fmt::format("GitHub runs at most {} jobs of a matrix, and this has {}; split it, or set a budget with "
                    "--problem tn --tests {}",
                    kMostJobsOfGitHub, with_commas(std::ssize(rows)), kMostJobsOfGitHub));
  }
  if (format != TableFormat::csv && format != TableFormat::tsv) return;
  if (const auto formula = find_formula(model, rows))
    warn("a spreadsheet would run " + quote(*formula) + " as a formula; --output-format spreadsheet keeps it text");
}

Drafts open_outputs(const Outputs& outputs, const Path& updated) {
  auto drafts = std::make_shared<OpenOutputs>();
  drafts->asked = outputs;
  drafts->format =
      outputs.format.empty() ? internal::table_format_of(outputs.main) : internal::kTableFormats.parse(outputs.format);
  if (!is_same_file(outputs.main, updated)) refuse_overwriting(outputs.main, outputs.inputs);
  if (drafts->format != TableFormat::featureide) drafts->main.emplace(outputs.main);
  std::map<std::string, Path> taken{{"suite", outputs.main}};
  const auto open = [&](const char* name, const std::optional<Path>& path, std::optional<internal::OutputFile>& file) {
    if (!path) return;
    for (const auto& [other, other_path] : taken) {
      if (is_same_file(*path, other_path))
        throw Error(Error::Kind::usage, fmt::format("the {} and the {} need a file each", other, name));
    }
    refuse_overwriting(*path, outputs.inputs);
    file.emplace(taken[name] = *path);
  };
  open("summary", outputs.summary, drafts->summary);
  open("certificate", outputs.certificate, drafts->certificate);
  return drafts;
}

void OpenOutputs::commit() {
  for (std::optional<internal::OutputFile>* file : {&main, &certificate, &summary}) {
    if (*file) (*file)->commit();
  }
}

}  // namespace covsat::api
