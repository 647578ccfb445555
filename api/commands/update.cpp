#include "jobs/update/update.hpp"

#include "api/bridge.hpp"

namespace covsat::api {
namespace {

using internal::TableFormat;

constexpr const char* kNoFolder = "update works on a table, not on a folder of configurations";

/// A file that is written over keeps its kind, whatever its ending.
TableFormat format_of_update(const OpenOutputs& drafts, std::string_view old_bytes) {
  const TableFormat by_name = drafts.format;
  if (!drafts.asked.format.empty() || old_bytes.empty()) return by_name;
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

/// What was mere text in a workbook or in JSON would run in CSV.
void refuse_formulas_among(const std::vector<internal::TableLine>& lines, const OpenOutputs& drafts) {
  for (const internal::TableLine& line : lines) {
    for (const std::string& cell : line.cells) drafts.refuse_formula(cell, line.where);
  }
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

}  // namespace

struct ReadTable {
  Path file;
  internal::ReadSuite suite;
};

OldSuite read_old_suite(const Model& model, const Path& file, const std::optional<Options>& options) {
  if (is_directory(file)) throw Error(Error::Kind::usage, kNoFolder);
  internal::JobOptions parsed = internal::parse_settings(options.value_or(Options{}));
  if (!options) parsed.read.text_encoding = {};
  internal::ReadSuite suite =
      load_suite(model.data().model, file, parsed.read.text_encoding, internal::SuiteUse::update);
  refuse_if_strict(suite.warnings, parsed, internal::Fault::suite);
  std::ranges::for_each(suite.warnings, warn);
  return std::make_shared<const ReadTable>(ReadTable{file, std::move(suite)});
}

Updated update(const Model& model, const OldSuite& old, const Options& options, bool prunes, const Drafts& drafts,
               const Control& control) {
  if (drafts && !drafts->main) throw Error(Error::Kind::usage, kNoFolder);
  const internal::Model& inner = model.data().model;
  const internal::ReadSuite& suite = old->suite;
  const std::string old_bytes = drafts && is_same_file(drafts->asked.main, old->file) ? read_file(old->file) : "";
  if (drafts) {
    drafts->format = format_of_update(*drafts, old_bytes);
    drafts->refuse_formulas(inner);
    if (!suite.is_whole_file) refuse_formulas_among(suite.lines, *drafts);
  }
  const internal::Update done =
      update_suite(inner, suite, internal::parse_settings(options), prunes, {.cancel = control.cancel});
  Updated updated{{updated_lines(inner, suite, done), suite.header},
                  counts_of(done),
                  suite.warnings,
                  describe_update(inner, suite, done),
                  describe_counts(done)};
  if (!drafts) return updated;

  const TableFormat format = drafts->format;
  warn_of_format(done.suite(), format);
  if (suite.header > 0 && !is_grid(format))
    warn("the lines above the header are left out, since this format has no place for them");
  updated.commit =
      [drafts, old, old_bytes, counts = updated.counts,
       text = format_tests(inner, as_table(std::exchange(updated.sheet.lines, {}), suite.header, format), format)] {
        drafts->main->write(text);
        if (drafts->summary) drafts->summary->write(format_json(counts));
        if (!old_bytes.empty() && !old->suite.is_whole_file) keep_old_file(old->file, old_bytes);
        drafts->commit();
      };
  return updated;
}

}  // namespace covsat::api
