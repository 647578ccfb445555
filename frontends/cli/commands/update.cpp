#include "jobs/update/update.hpp"

#include <nlohmann/json.hpp>

#include "frontends/cli/common/console.hpp"
#include "frontends/cli/common/outputs.hpp"

namespace covsat::cli {
namespace {

using internal::TableFormat;

/// A file that is written over keeps its kind, whatever its ending.
TableFormat format_of_update(const Arguments& arguments, std::string_view old_bytes) {
  const TableFormat by_name = output_format(arguments);
  if (arguments.has("output-format") || old_bytes.empty()) return by_name;
  if (by_name == TableFormat::json && internal::trim(old_bytes).starts_with('{')) return TableFormat::github;
  if (by_name != TableFormat::csv) return by_name;
  if (internal::contains(old_bytes.substr(0, old_bytes.find('\n')), "\t")) return TableFormat::tsv;
  return old_bytes.starts_with("\xef\xbb\xbf") ? TableFormat::spreadsheet : by_name;
}

/// Only of CSV and TSV is everything read. Other files have more: sheets, formulas, prose, comments or further keys.
void keep_old_file(const internal::Path& path, std::string_view bytes) {
  const std::string ending = path.extension().string();
  internal::Path copy = internal::Path(path).replace_extension(".old" + ending);
  for (int number = 2; exists(copy); ++number)
    copy = internal::Path(path).replace_extension(fmt::format(".old-{}{}", number, ending));
  internal::write_file(copy, bytes);
  say("the old file, with anything beside its table, is kept as " + copy.string());
}

internal::Json counts_of(const internal::Update& update) {
  using enum internal::UpdatedTest::Fate;
  return {{"version", 1},
          {"tests", update.suite().size()},
          {"kept", update.count(kept)},
          {"changed", update.count(changed)},
          {"retired", update.count(retired)},
          {"pruned", update.count(pruned)},
          {"added", update.count(added)},
          {"allowed_tuples", update.allowed_tuples}};
}

int run_update(const Arguments& arguments) {
  const internal::JobOptions options = internal::parse_settings(arguments.job_options());
  const internal::Path input = arguments.get("SUITE");
  const internal::Path path = arguments.get("output", "-");
  if (!is_same_file(path, input)) refuse_overwriting_input(path, arguments);
  if (std::filesystem::is_directory(input) || output_format(arguments) == TableFormat::featureide)
    throw Error(Error::Kind::usage, "update works on a table, not on a folder of configurations");
  internal::OutputFile file(path);
  std::optional<internal::OutputFile> summary;
  if (arguments.has("summary")) {
    if (is_same_file(arguments.get("summary"), path) || arguments.get("summary") == path)
      throw Error(Error::Kind::usage, "the suite and the summary need a file each");
    refuse_overwriting_input(arguments.get("summary"), arguments);
    summary.emplace(arguments.get("summary"));
  }
  const Model loaded = load_model(arguments, {{"stored-tests", "drop"}});
  const internal::Model& model = loaded.data().model;
  const internal::ReadSuite old =
      internal::load_suite(model, input, options.read.text_encoding, internal::SuiteUse::update);
  internal::refuse_if_strict(old.warnings, options, internal::Fault::suite);
  for (const std::string& warning : old.warnings) warn(warning);
  const std::string old_bytes = is_same_file(path, input) ? internal::read_file(input) : "";
  const TableFormat format = format_of_update(arguments, old_bytes);

  const internal::Update update = [&] {
    const LiveLine line([](double seconds) { return "updating, " + describe_seconds(seconds); });
    return internal::update_suite(model, old, options, arguments.has("prune"), {.cancel = interruption()});
  }();
  warn_of_format(model, update.suite(), format);
  if (old.header > 0 && !internal::is_grid(format))
    warn("the lines above the header are left out, since this format has no place for them");
  file.write(internal::format_table(internal::as_table(internal::updated_lines(model, old, update), old.header, format),
                                    format));
  if (summary) summary->write(internal::format_json(counts_of(update)));
  if (!old_bytes.empty() && !old.is_whole_file) keep_old_file(input, old_bytes);
  file.commit();
  if (summary) summary->commit();
  for (const std::string& line : internal::describe_update(model, old, update)) say(line);
  say(internal::describe_counts(update));
  return kDone;
}

}  // namespace

Command update_command() {
  return Command{
      "update",
      "After the model changed: keep the valid tests, mend or retire the others, and add the fewest",
      {model_argument(),
       {"SUITE", "FILE", "The tests so far, with any other columns", 0, true},
       {"output", "FILE", "Where the suite goes (default: standard output); it may be SUITE itself", 'o'},
       output_format_argument(),
       {"prune", "", "Also drop the tests that are no longer needed"},
       {"summary", "FILE", "Also write JSON with the number of tests kept, changed, retired and added"},
       job_argument("strength"),
       job_argument("index"),
       job_argument("quick"),
       job_argument("time-limit"),
       job_argument("seed"),
       job_argument("threads")},
      {"covsat update shop.pict suite.csv -o suite.csv", "covsat update shop.pict old.xlsx --prune -o new.xlsx"},
      run_update}
      .with({internal::OptionGroup::reading});
}

}  // namespace covsat::cli
