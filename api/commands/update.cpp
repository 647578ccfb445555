#include "api/bridge.hpp"
#include "api/internal/page.hpp"
#include "jobs/update/retired.hpp"
#include "jobs/update/revision.hpp"

namespace covsat::api {

struct ReadTable {
  Path file;
  internal::TextEncoding encoding;
  internal::OldTests tests;

  [[nodiscard]] const internal::Document& document() const { return *tests.table.document; }
};

namespace {

using internal::DocumentKind;
using internal::TableFormat;

constexpr const char* kNoFolder = "update works on a table, not on a folder of configurations";

bool has_tabs(const ReadTable& old) {
  const std::string& bytes = old.document().bytes();
  return std::ranges::count(bytes, '\t') >= std::ssize(old.tests.table.rows) + 1;
}

/// Whether the old file is in this format already.
bool is_in_format(const ReadTable& old, TableFormat format) {
  using enum TableFormat;
  switch (old.document().kind()) {
    case DocumentKind::delimited:
      return format == (has_tabs(old) ? tsv : csv);
    case DocumentKind::markdown:
      return format == markdown;
    case DocumentKind::json:
      return format == json || format == typed_json;
    case DocumentKind::yaml:
      return format == yaml;
    case DocumentKind::workbook:
      return format == xlsx;
    case DocumentKind::ci_matrix:
      break;
  }
  const std::string& bytes = old.document().bytes();
  return bytes.find('{') < bytes.find("include") ? format == github || format == json : format == yaml;
}

/// Whether the output is the old file with edits. Otherwise it is a new table in the format of the drafts.
bool keeps_format(const ReadTable& old, const OpenOutputs& drafts) {
  const Path& output = drafts.asked.main;
  const bool is_in_place = is_input(output, old.file);
  if (!drafts.asked.format.empty()) {
    const bool is_delimited = old.document().kind() == DocumentKind::delimited;
    return is_in_format(old, drafts.format) ||
           (is_in_place && is_delimited && drafts.format == TableFormat::spreadsheet);
  }
  if (internal::is_written_directly(output)) return old.document().kind() != DocumentKind::workbook;
  return is_in_place || output.extension() == old.file.extension() || is_in_format(old, drafts.format);
}

DocumentKind kind_of_new_table(const ReadTable& old, TableFormat format) {
  if (is_grid(format) || format == TableFormat::markdown) return DocumentKind::delimited;
  const bool is_matrix = format == TableFormat::github || old.document().kind() == DocumentKind::ci_matrix;
  return is_matrix ? DocumentKind::ci_matrix : DocumentKind::json;
}

/// The names and values that the edits bring into the file. Other cells are marks, or were there before.
template <class Visit>
void for_each_new_text(const internal::ReadSuite& table, internal::Edits& edits, Visit visit) {
  std::ranges::for_each(edits.added_columns, visit);
  for (internal::Edits::SetCell& cell : edits.cells) {
    if (cell.column >= table.columns.size() || table.columns[cell.column] >= 0) visit(cell.text);
  }
  for (internal::Cells& row : edits.appended_rows) std::ranges::for_each(row, visit);
}

std::string edited_file(const internal::Model& model, const ReadTable& old, internal::Edits& edits,
                        OpenOutputs& drafts) {
  if (old.document().kind() == DocumentKind::delimited && drafts.format == TableFormat::spreadsheet) {
    edits.guards_formulas = true;
  } else if (old.document().kind() == DocumentKind::delimited) {
    drafts.format = has_tabs(old) ? TableFormat::tsv : TableFormat::csv;
    const internal::Position where = internal::Position::in(internal::source_name(old.file));
    for_each_new_text(old.tests.table, edits, [&](const std::string& text) { drafts.refuse_formula(text, where); });
  }
  return apply_edits(model, old.tests.as_in_file(), edits);
}

std::string new_table(const internal::Model& model, const ReadTable& old, const internal::Edits& edits,
                      const OpenOutputs& drafts) {
  const internal::ReadSuite& table = old.tests.table;
  drafts.refuse_formulas(model);
  if (old.document().kind() != DocumentKind::delimited) {  // what was mere text there would run in CSV
    for (const internal::TableLine& line : table.lines) {
      for (const std::string& cell : line.cells) drafts.refuse_formula(cell, line.where);
    }
  }
  if (!is_grid(drafts.format) && table.lines.size() > table.rows.size() + 1)
    warn("the lines that are no tests are left out, since this format has no place for them");
  return format_tests(model, as_table(revised_lines(table, edits, is_grid(drafts.format)), table.header, drafts.format),
                      drafts.format);
}

/// A workbook that is edited has a sheet for them. Nothing for a suite that goes to no file: its old one has them.
std::optional<internal::RetiredFile> file_for_retired(const ReadTable& old, const UpdateRequest& request,
                                                      const OpenOutputs* drafts, bool has_sheet) {
  if (request.retired) {
    if (drafts != nullptr) {
      refuse_overwriting(*request.retired, drafts->asked.inputs);
      if (*request.retired == drafts->asked.main || is_same_file(*request.retired, drafts->asked.main) ||
          is_same_file(*request.retired, drafts->asked.summary.value_or("-")))
        throw Error(Error::Kind::usage, "--retired needs a file of its own");
    }
    if (auto file = internal::RetiredFile::at(*request.retired, old.encoding)) return file;
    throw Error(Error::Kind::usage, request.retired->string() + ": this is no table of retired tests; name a new file");
  }
  if (drafts == nullptr || has_sheet || internal::is_written_directly(drafts->asked.main)) return std::nullopt;
  return internal::RetiredFile::beside(drafts->asked.main, old.encoding);
}

/// One update, from the old file to the bytes of the new ones.
class UpdateRun {
 public:
  UpdateRun(const Model& model, const ReadTable& old, const UpdateRequest& request, const OpenOutputs* drafts)
      : model_(model.data().model),
        old_(old),
        request_(request),
        edits_old_file_(drafts == nullptr || keeps_format(old, *drafts)),
        target_(edits_old_file_ ? old.document().kind() : kind_of_new_table(old, drafts->format)),
        retired_file_(file_for_retired(old, request, drafts, target_ == DocumentKind::workbook)) {}

  Updated run(const Options& options, const Control& control) {
    update_ = update_suite(model_, old_.tests.table, internal::parse_settings(options), request_.prunes,
                           {.cancel = control.cancel, .seconds_used = request_.seconds_used});
    revision_ = revise(model_, old_.tests, update_, target_, retired_earlier());
    Updated updated{
        counts(), describe_update(model_, old_.tests, update_, request_.is_dry), {}, describe_counts(update_)};
    if (update_.pruning != internal::Update::Pruning::finished) {
      const bool was_interrupted = update_.pruning == internal::Update::Pruning::interrupted;
      updated.warnings.push_back(fmt::format("--prune was {}, so some tests may still be needless",
                                             was_interrupted ? "interrupted" : "stopped by the time limit"));
    }
    if (!revision_.retired.rows.empty()) updated.whereabouts = place_retired_tests();
    return updated;
  }

  [[nodiscard]] bool edits_old_file() const { return edits_old_file_; }
  [[nodiscard]] const internal::Update& update() const { return update_; }
  internal::Edits& edits() { return revision_.edits; }

  void write_retired_file() const {
    if (retired_file_ && !revision_.retired.rows.empty())
      write_file(retired_file_->path(), retired_file_->with(revision_.retired));
  }

 private:
  /// Those beside the old suite count too, if the new one has another name.
  [[nodiscard]] std::vector<internal::Table> retired_earlier() const {
    std::vector<internal::Table> tables;
    if (update_.count(internal::UpdatedTest::Fate::added) == 0) return tables;
    tables.push_back(read_retired_sheet(old_.document()));
    if (retired_file_) tables.push_back(retired_file_->tests());
    if (!internal::is_written_directly(old_.file))
      tables.push_back(internal::RetiredFile::beside(old_.file, old_.encoding).tests());
    return tables;
  }

  std::string place_retired_tests() {
    const std::string tests = counted(std::ssize(revision_.retired.rows), "old test");
    const char* verb = request_.is_dry ? "would go" : "went";
    if (retired_file_) return fmt::format("{} {} to {}", tests, verb, retired_file_->path().string());
    if (target_ != DocumentKind::workbook)
      return fmt::format("{} went to no file, and the old suite has the only copy; -o or --retired would keep one",
                         tests);
    revision_.edits.further_sheet = {internal::kRetiredSheet, revision_.retired};
    return fmt::format("{} {} to the sheet {}", tests, verb, quote(internal::kRetiredSheet));
  }

  [[nodiscard]] Json counts() const {
    using enum internal::UpdatedTest::Fate;
    return {{"version", 1},
            {"tests", std::ranges::count_if(update_.tests, &internal::UpdatedTest::stays)},
            {"kept", update_.count(kept)},
            {"changed", update_.count(changed)},
            {"retired", update_.count(retired)},
            {"pruned", update_.count(pruned)},
            {"added", update_.count(added)},
            {"allowed_tuples", update_.allowed_tuples},
            {"pruning_cut_short", update_.pruning != internal::Update::Pruning::finished}};
  }

  const internal::Model& model_;
  const ReadTable& old_;
  const UpdateRequest& request_;
  bool edits_old_file_;
  DocumentKind target_;
  std::optional<internal::RetiredFile> retired_file_;
  internal::Update update_;
  internal::Revision revision_;
};

/// Nothing is lost of a file that is the old suite or the new one, but for what another format cannot hold.
void protect_outputs(const internal::Model& model, const ReadTable& old, const Outputs& outputs, bool is_edited,
                     const std::string& text) {
  const bool is_file = !internal::is_written_directly(outputs.main) && exists(outputs.main);
  const std::string present = is_file && !outputs.is_forced ? read_file(outputs.main) : "";
  if (present == text || (is_edited && present == old.document().bytes())) return;
  if (is_edited && is_input(outputs.main, old.file) && !outputs.is_forced)
    throw Error(Error::Kind::file, outputs.main.string() + ": it has been changed meanwhile; run update again");
  protect_file(model, outputs, outputs.main, Written::suite);
}

}  // namespace

OldSuite read_old_suite(const Model& model, const Path& file, const std::optional<Options>& options,
                        const std::vector<std::string>& renames) {
  if (is_directory(file)) throw Error(Error::Kind::usage, kNoFolder);
  internal::JobOptions parsed = internal::parse_settings(options.value_or(Options{}));
  if (!options) parsed.read.text_encoding = {};
  const std::string bytes = read_file(file);
  internal::OldTests tests = read_with_renames(model.data().model, renames, [&](const internal::Model& known) {
    return read_suite_bytes(known, internal::source_name(file), bytes, parsed.read.text_encoding,
                            internal::SuiteUse::update, parsed.sheet());
  });
  tests.table.refuse_steps();
  refuse_if_strict(tests.table.warnings, parsed, internal::Fault::suite);
  std::ranges::for_each(tests.table.warnings, warn);
  return std::make_shared<const ReadTable>(ReadTable{file, parsed.read.text_encoding, std::move(tests)});
}

OpenRenames find_open_renames(const Model& model, const OldSuite& old) {
  auto [findings, proposals] = internal::find_open_renames(model.data().model, old->tests.table);
  return {std::move(findings), std::move(proposals)};
}

Updated update(const Model& model, const OldSuite& old, const Options& options, const UpdateRequest& request,
               const Drafts& drafts, const Control& control) {
  if (!drafts->main) throw Error(Error::Kind::usage, kNoFolder);
  const internal::Model& inner = model.data().model;
  if (drafts->asked.summary) protect_file(inner, drafts->asked, *drafts->asked.summary, Written::other);
  const auto run = std::make_shared<UpdateRun>(model, *old, request, drafts.get());
  Updated updated = run->run(options, control);
  const bool is_edited = run->edits_old_file();
  std::string text =
      is_edited ? edited_file(inner, *old, run->edits(), *drafts) : new_table(inner, *old, run->edits(), *drafts);
  if (is_edited && old->document().kind() == DocumentKind::ci_matrix) drafts->format = TableFormat::github;
  warn_of_format(run->update().suite(), drafts->format);
  protect_outputs(inner, *old, drafts->asked, is_edited, text);
  // A file with nothing to change keeps its date too.
  if (is_input(drafts->asked.main, old->file) && text == old->document().bytes()) drafts->main.reset();
  updated.commit = [run, drafts, counts = updated.counts, text = std::move(text)] {
    if (drafts->main) drafts->main->write(text);
    if (drafts->summary) drafts->summary->write(format_json(counts));
    run->write_retired_file();  // first, so that a failure between the two loses no test
    drafts->commit();
  };
  return updated;
}

UpdatedOnPage update_for_page(const Model& model, const OldSuite& old, const Options& options, const Path& retired) {
  UpdateRequest request;
  if (old->document().kind() != DocumentKind::workbook) request.retired = retired;
  UpdateRun run(model, *old, request, nullptr);
  UpdatedOnPage page{run.run(options, {})};
  const internal::ReadSuite& table = old->tests.table;
  page.updated.warnings = table.warnings;
  page.sheet = {revised_lines(table, run.edits(), false), table.header};
  run.edits().guards_formulas = true;
  page.file = apply_edits(model.data().model, old->tests.as_in_file(), run.edits());
  run.write_retired_file();
  return page;
}

}  // namespace covsat::api
