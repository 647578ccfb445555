#include "jobs/update/renames.hpp"

#include "base/text/text.hpp"
#include "formats/building/model_builder.hpp"
#include "jobs/update/columns.hpp"

namespace covsat::internal {
namespace {

/// One way to take a rename. OLD=NEW may have several, and those that the suite has no use for do nothing.
struct RenameTarget {
  static constexpr int kParameterItself = -1;

  std::size_t given;  // which rename
  std::string old_name;
  int parameter;
  int value;  // the new one
};

class Renamer {
 public:
  Renamer(const Model& model, const std::vector<std::string>& renames)
      : model_(model), cells_(cell_reader(model)), renames_(renames), is_of_use_(renames.size()) {
    for (std::size_t given = 0; given < renames.size(); ++given) parse(given);
    refuse_contradictions();
  }

  OldTests read(const std::function<ReadSuite(const Model&)>& read_for) {
    OldTests old{read_with_old_names(read_for)};
    ReadSuite before = old.table;
    const Cells& header = before.lines[before.header].cells;
    for (std::size_t column = 0; column < old.table.columns.size(); ++column) {
      const int parameter = old.table.columns[column];
      if (parameter < 0) continue;
      rename_heading(old, column, header);
      rename_values(old, column, before);
    }
    for (std::size_t given = 0; given < renames_.size(); ++given) {
      if (is_of_use_[given] == 0) refuse_unless_made(given, old.table);
    }
    old.before_renames = std::move(before);
    return old;
  }

 private:
  [[noreturn]] void refuse(std::size_t given, const std::string& why) const {
    throw Error(Fault::usage, "the rename " + quote(renames_[given]) + " " + why);
  }

  [[nodiscard]] int value_named(int parameter, std::string_view text) const {
    return match_cell(cells_, parameter, text).value_or(kFree);
  }

  [[nodiscard]] int parameter_named(std::string_view name) const {
    if (const int parameter = cells_.find(name); parameter >= 0) return parameter;
    const std::vector<std::string> names = cells_.model().parameter_names();
    const auto found = std::ranges::find(names, fold_case(name), fold_case);
    return found == names.end() ? -1 : static_cast<int>(found - names.begin());
  }

  /// NAME may be a parameter's old name, if another rename gives its new one.
  [[nodiscard]] int parameter_once_named(std::string_view name) const {
    if (const int parameter = parameter_named(name); parameter >= 0) return parameter;
    for (const std::string_view rename : renames_) {
      if (rename.starts_with(std::string(name) + '=')) return parameter_named(trim(rename.substr(name.size() + 1)));
    }
    return -1;
  }

  /// Names may hold both signs, so each place is tried.
  void parse(std::size_t given) {
    const std::string_view text = renames_[given];
    std::string_view new_name;
    for (std::size_t sign = text.find('='); sign != std::string_view::npos; sign = text.find('=', sign + 1)) {
      const std::string_view left = trim(text.substr(0, sign));
      new_name = trim(text.substr(sign + 1));
      if (left.empty() || new_name.empty()) continue;
      if (add_qualified(given, left, new_name) || add_unqualified(given, std::string(left), new_name)) return;
    }
    if (new_name.empty() || trim(text).starts_with('=')) refuse(given, "must be OLD=NEW, or NAME:OLD=NEW");
    std::vector<std::string> known = cells_.model().parameter_names();
    for (const Parameter& parameter : cells_.model().parameters) {
      for (const Value& value : parameter.values) known.push_back(value.text);
    }
    refuse(given, "ends in no value or parameter of the model" + suggestion(new_name, known));
  }

  bool add_qualified(std::size_t given, std::string_view left, std::string_view new_name) {
    for (std::size_t colon = left.find(':'); colon != std::string_view::npos; colon = left.find(':', colon + 1)) {
      const int parameter = parameter_once_named(trim(left.substr(0, colon)));
      const std::string old_name(trim(left.substr(colon + 1)));
      if (parameter < 0 || old_name.empty() || value_named(parameter, new_name) == kFree) continue;
      targets_.push_back({given, old_name, parameter, value_named(parameter, new_name)});
      return true;
    }
    return false;
  }

  /// A parameter that still has the old value is meant only if no other can be, as when two values swap names.
  bool add_unqualified(std::size_t given, const std::string& old_name, std::string_view new_name) {
    const std::size_t before = targets_.size();
    if (const int parameter = parameter_named(new_name); parameter >= 0)
      targets_.push_back({given, old_name, parameter, RenameTarget::kParameterItself});
    std::vector<RenameTarget> with_both;
    for (int parameter = 0; parameter < cells_.model().size(); ++parameter) {
      const int value = value_named(parameter, new_name);
      const int old_value = value_named(parameter, old_name);
      if (value != kFree)
        (old_value == kFree || old_value == value ? targets_ : with_both)
            .push_back({given, old_name, parameter, value});
    }
    if (targets_.size() > before || with_both.empty()) return targets_.size() > before;
    if (with_both.size() > 1) refuse(given, "fits several parameters; write NAME:OLD=NEW");
    targets_.push_back(with_both[0]);
    return true;
  }

  static bool is_of_parameter(const RenameTarget& target) { return target.value == RenameTarget::kParameterItself; }

  void refuse_contradictions() const {
    for (const RenameTarget& one : targets_) {
      for (const RenameTarget& other : targets_) {
        if (one.given >= other.given || is_of_parameter(one) != is_of_parameter(other)) continue;
        const bool has_same_old_name = one.old_name == other.old_name;
        if (is_of_parameter(one) ? has_same_old_name != (one.parameter == other.parameter)
                                 : has_same_old_name && one.parameter == other.parameter && one.value != other.value)
          refuse(other.given, "contradicts " + quote(renames_[one.given]));
      }
    }
  }

  /// The reader finds the header and the end of the tests by the names that it knows, so it must know the old ones.
  [[nodiscard]] Model model_with_old_names() const {
    Model model = model_;
    for (const RenameTarget& target : targets_) {
      const int namesake = is_of_parameter(target) ? parameter_named(target.old_name) : -1;
      if (namesake >= 0 && namesake != target.parameter && is_under_old_name_[target.parameter] != 0)
        model.parameters[namesake].name += " (new)";
    }
    for (const RenameTarget& target : targets_) {
      Parameter& parameter = model.parameters[target.parameter];
      if (is_of_parameter(target) && is_under_old_name_[target.parameter] != 0) parameter.name = target.old_name;
      if (!is_of_parameter(target) && value_named(target.parameter, target.old_name) == kFree)
        parameter.values[target.value].aliases.push_back(target.old_name);
    }
    return model;
  }

  /// A column may have its new name already, from an earlier run.
  ReadSuite read_with_old_names(const std::function<ReadSuite(const Model&)>& read_for) {
    is_under_old_name_.assign(model_.size(), 0);
    for (const RenameTarget& target : targets_) {
      if (is_of_parameter(target)) is_under_old_name_[target.parameter] = 1;
    }
    const std::vector<char> tried = is_under_old_name_;
    ReadSuite suite;
    try {
      suite = read_for(model_with_old_names());
    } catch (const Error&) {
      if (std::ranges::count(tried, 1) == 0) throw;
    }
    for (int parameter = 0; parameter < model_.size(); ++parameter) {
      if (std::ranges::count(suite.columns, parameter) == 0) is_under_old_name_[parameter] = 0;
    }
    return is_under_old_name_ == tried ? std::move(suite) : read_for(model_with_old_names());
  }

  static void set_cell(OldTests& old, std::size_t line, std::size_t column, const std::string& text) {
    old.table.lines[line].cells[column] = text;
    old.renamed_cells.push_back({line, column, text});
  }

  void rename_heading(OldTests& old, std::size_t column, const Cells& header) {
    const int parameter = old.table.columns[column];
    const std::string& name = model_.parameters[parameter].name;
    for (const RenameTarget& target : targets_) {
      if (!is_of_parameter(target) || target.parameter != parameter || is_under_old_name_[parameter] == 0) continue;
      is_of_use_[target.given] = 1;
      if (header[column] == name) return;
      for (std::size_t other = 0; other < header.size(); ++other) {
        if (old.table.columns[other] < 0 && fold_case(trim(header[other])) == fold_case(name))
          refuse(target.given, "would give two columns the name " + quote(name));
      }
      // A long table may repeat its header.
      for (std::size_t line = old.table.header; line < std::max(old.table.end, old.table.header + 1); ++line) {
        const Cells& cells = old.table.lines[line].cells;
        if (cell_at(cells, column) == header[column] && !std::ranges::binary_search(old.table.line_of, line))
          set_cell(old, line, column, name);
      }
      old.renames.push_back(fmt::format("renamed the parameter {} to {}", target.old_name, name));
      return;
    }
  }

  void rename_values(OldTests& old, std::size_t column, ReadSuite& before) {
    ReadSuite& table = old.table;
    const int parameter = table.columns[column];
    std::vector<char> is_renamed(table.rows.size());
    for (const RenameTarget& target : targets_) {
      if (is_of_parameter(target) || target.parameter != parameter) continue;
      const std::string new_name = model_.shown(parameter, target.value);
      const int old_value = value_named(parameter, target.old_name);
      int tests = 0;
      for (std::size_t row = 0; row < table.rows.size(); ++row) {
        const std::string_view cell = trim(cell_at(table.lines[table.line_of[row]].cells, column));
        int& value = table.rows[row].cells[parameter];
        if (is_renamed[row] != 0 || cell == new_name || cell.empty()) continue;
        const bool has_old_name = cell == target.old_name ||
                                  (old_value == kFree ? value == target.value && value_named(parameter, cell) == kFree
                                                      : value == old_value && old_value != target.value);
        if (!has_old_name) continue;
        value = target.value;
        before.rows[row].cells[parameter] = kFree;
        table.unknown.erase({static_cast<int>(row), parameter});
        set_cell(old, table.line_of[row], column, new_name);
        is_renamed[row] = 1;
        ++tests;
      }
      if (tests == 0) continue;
      is_of_use_[target.given] = 1;
      old.renames.push_back(fmt::format("renamed {}: {}{}{}, in {}", model_.parameters[parameter].name, target.old_name,
                                        kArrow, new_name, counted(tests, "test")));
    }
  }

  /// A misspelt old name would otherwise cost the results that the rename was to keep.
  void refuse_unless_made(std::size_t given, const ReadSuite& suite) const {
    std::string old_name;
    for (const RenameTarget& target : targets_) {
      if (target.given != given) continue;
      old_name = target.old_name;
      const auto has_new_value = [&](const RequiredRow& row) { return row.cells[target.parameter] == target.value; };
      if (is_of_parameter(target) ? std::ranges::count(suite.columns, target.parameter) > 0
                                  : std::ranges::any_of(suite.rows, has_new_value))
        return;
    }
    std::set<std::string> known(suite.lines[suite.header].cells.begin(), suite.lines[suite.header].cells.end());
    for (const auto& [row, parameter] : suite.unknown) {
      const auto column = static_cast<std::size_t>(std::ranges::find(suite.columns, parameter) - suite.columns.begin());
      known.emplace(cell_at(suite.lines[suite.line_of[row]].cells, column));
    }
    refuse(given, "does not fit: the suite has no " + quote(old_name) + " that could take that name" +
                      suggestion(old_name, {known.begin(), known.end()}));
  }

  const Model& model_;
  ModelBuilder cells_;
  const std::vector<std::string>& renames_;
  std::vector<RenameTarget> targets_;
  std::vector<char> is_of_use_;          // each rename
  std::vector<char> is_under_old_name_;  // each parameter's column
};

}  // namespace

OldTests read_with_renames(const Model& model, const std::vector<std::string>& renames,
                           const std::function<ReadSuite(const Model&)>& read) {
  return renames.empty() ? OldTests{read(model)} : Renamer(model, renames).read(read);
}

}  // namespace covsat::internal
