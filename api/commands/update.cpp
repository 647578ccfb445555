#include "jobs/update/update.hpp"

#include "api/commands/outputs.hpp"

namespace covsat::api {
namespace {

using internal::TableFormat;

/// A file that is written over keeps its kind, whatever its ending.
TableFormat format_of_update(const Outputs& outputs, std::string_view old_bytes) {
  const TableFormat by_name = table_format(outputs);
  if (!outputs.format.empty() || old_bytes.empty()) return by_name;
  if (by_name == TableFormat::json && trim(old_bytes).starts_with('{')) return TableFormat::github;
  if (by_name != TableFormat::csv) return by_name;
  if (contains(old_bytes.substr(0, old_bytes.find('\n')), "\t")) return TableFormat::tsv;
  return old_bytes.starts_with("\xef\xbb\xbf") ? TableFormat::spreadsheet : by_name;
}

/// Only of CSV and TSV is everything read. Other files have more: sheets, formulas, prose, comments or further keys.
void keep_old_file(const Path& path, std::string_view bytes) {
  const std::string ending = path.extension().string();
  Path copy = Path(path).replace_extension(".old" + ending);
  for (int number = 2; exists(copy); ++number)
    copy = Path(path).replace_extension(fmt::format(".old-{}{}", number, ending));
  write_file(copy, bytes);
  say("the old file, with anything beside its table, is kept as " + copy.string());
}

Json counts_of(const internal::Update& update) {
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

std::shared_ptr<OpenOutputs> open_for_update(const Outputs& outputs, const Path& suite) {
  if (std::filesystem::is_directory(suite) || table_format(outputs) == TableFormat::featureide)
    throw Error(Error::Kind::usage, "update works on a table, not on a folder of configurations");
  if (outputs.summary == outputs.main) throw Error(Error::Kind::usage, "the suite and the summary need a file each");
  return std::make_shared<OpenOutputs>(outputs, suite);
}

}  // namespace

Updated update(const Model& model, const Path& suite, const Options& options, bool prunes,
               const std::optional<Outputs>& outputs, const Control& control) {
  const internal::Model& inner = model.data().model;
  const internal::JobOptions parsed = internal::parse_settings(options);
  const auto files = outputs ? open_for_update(*outputs, suite) : nullptr;
  const std::string old_bytes = outputs && is_same_file(outputs->main, suite) ? read_file(suite) : "";
  const internal::ReadSuite old = load_suite(inner, suite, parsed.read.text_encoding, internal::SuiteUse::update);
  refuse_if_strict(old.warnings, parsed, internal::Fault::suite);
  std::ranges::for_each(old.warnings, warn);

  const internal::Update done = update_suite(inner, old, parsed, prunes, {.cancel = control.cancel});
  Updated updated{{updated_lines(inner, old, done), old.header},
                  counts_of(done),
                  old.warnings,
                  describe_update(inner, old, done),
                  describe_counts(done)};
  if (!files) return updated;

  const TableFormat format = format_of_update(*outputs, old_bytes);
  warn_of_format(inner, done.suite(), format);
  if (old.header > 0 && !is_grid(format))
    warn("the lines above the header are left out, since this format has no place for them");
  updated.commit = [files, suite, counts = updated.counts, kept_bytes = old.is_whole_file ? "" : old_bytes,
                    text = format_table(as_table(updated.sheet.lines, old.header, format), format)] {
    files->main->write(text);
    if (files->summary) files->summary->write(format_json(counts));
    if (!kept_bytes.empty()) keep_old_file(suite, kept_bytes);
    files->commit();
  };
  return updated;
}

}  // namespace covsat::api
