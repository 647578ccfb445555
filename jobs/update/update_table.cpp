// An updated suite in the user's own table.
#include "jobs/update/update.hpp"

namespace covsat::internal {
namespace {

std::string shown_cell(const Model& model, const Row& row, int parameter) {
  return row[parameter] == kFree ? "?" : model.shown(parameter, row[parameter]);
}

/// "Size: XS -> S".
std::string describe_changes(const Model& model, const ReadSuite& old, std::size_t row, const UpdatedTest& test) {
  const auto visible = [](std::string_view text) { return trim(text).empty() ? "(blank)" : std::string(trim(text)); };
  const Cells& before = old.lines[old.line_of[row]].cells;
  std::vector<std::string> changes;
  for (const int parameter : test.changed) {
    const auto column = static_cast<std::size_t>(std::ranges::find(old.columns, parameter) - old.columns.begin());
    changes.push_back(fmt::format("{}: {} -> {}", model.parameters[parameter].name,
                                  visible(column < before.size() ? before[column] : ""),
                                  visible(shown_cell(model, test.cells, parameter))));
  }
  return join(changes, "; ");
}

}  // namespace

std::vector<Cells> updated_lines(const Model& model, const ReadSuite& old, const Update& update) {
  using enum UpdatedTest::Fate;
  std::vector<Cells> lines;
  for (const TableLine& line : old.lines) lines.push_back(line.cells);
  Cells& header = lines[old.header];
  std::vector<int> columns = old.columns;
  for (int parameter = 0; parameter < model.size(); ++parameter) {
    if (model.parameters[parameter].role == Role::auxiliary || std::ranges::count(columns, parameter) > 0) continue;
    columns.push_back(parameter);
    header.push_back(model.parameters[parameter].name);
  }
  std::string name_of_marks = "Changed";
  const std::vector<std::string> names = model.parameter_names();
  while (std::ranges::count(names, fold_case(name_of_marks), fold_case) > 0) name_of_marks += '?';
  const auto marks = static_cast<std::size_t>(std::ranges::find(header, name_of_marks) - header.begin());
  if (marks == header.size() && update.count(changed) > 0) header.push_back(name_of_marks);
  std::size_t width = 0;
  for (const Cells& line : lines) width = std::max(width, line.size());
  for (Cells& line : lines) line.resize(width);

  for (std::size_t row = 0; row < update.tests.size(); ++row) {
    const UpdatedTest& test = update.tests[row];
    Cells& cells = test.fate == added ? lines.emplace_back(width) : lines[old.line_of[row]];
    for (std::size_t column = 0; column < columns.size(); ++column) {
      const int parameter = columns[column];
      if (parameter >= 0 && (test.fate == added || test.cells[parameter] != old.rows[row].cells[parameter] ||
                             test.cells[parameter] == kFree))
        cells[column] = shown_cell(model, test.cells, parameter);
    }
    if (test.fate == changed)
      cells[marks] += (cells[marks].empty() ? "" : "; ") + describe_changes(model, old, row, test);
    if (test.fate == retired || test.fate == pruned) cells.clear();
  }
  std::erase(lines, Cells{});
  return lines;
}

std::vector<std::string> describe_update(const Model& model, const ReadSuite& old, const Update& update) {
  using enum UpdatedTest::Fate;
  std::vector<std::string> report;
  for (std::size_t row = 0; row < old.rows.size(); ++row) {
    const UpdatedTest& test = update.tests[row];
    const TableLine& line = old.lines[old.line_of[row]];
    std::vector<std::string> stale;
    for (const int parameter : test.changed) stale.push_back(model.parameters[parameter].name);
    if (test.fate == changed) {
      report.push_back(line.where.describe("changed " + describe_changes(model, old, row, test)));
    } else if (test.fate == retired) {
      report.push_back(
          line.where.describe(fmt::format("retired, stale in {}: {}", join(stale, ", "), join(line.cells, ","))));
    } else if (test.fate == pruned) {
      report.push_back(line.where.describe("pruned, no longer needed: " + join(line.cells, ",")));
    }
  }
  for (const int parameter : model.inputs()) {
    if (std::ranges::count(old.columns, parameter) == 0)
      report.push_back("filled in the new parameter " + model.parameters[parameter].name);
  }
  return report;
}

std::string describe_counts(const Update& update) {
  using enum UpdatedTest::Fate;
  const auto tests = std::ssize(update.suite());
  return fmt::format("kept {}, changed {}, retired {}{}, added {}: {} all {}", update.count(kept),
                     update.count(changed), update.count(retired),
                     update.count(pruned) > 0 ? fmt::format(", pruned {}", update.count(pruned)) : "",
                     update.count(added), counted(tests, "test") + (tests == 1 ? " covers" : " cover"),
                     counted(update.allowed_tuples, "allowed tuple"));
}

}  // namespace covsat::internal
