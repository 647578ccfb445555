#include "formats/workbook/formulas.hpp"

#include "base/text/text.hpp"
#include "formats/workbook/sheet_cells.hpp"

namespace covsat::internal {

WorkbookFormulas::WorkbookFormulas(Workbook& book, std::size_t edited_sheet)
    : book_(book), edited_name_(fold_case(book.sheets()[edited_sheet].name)) {
  for (const Worksheet& sheet : book.sheets()) spell_out_cells(book.package().read(sheet.part));
}

std::vector<WorkbookFormulas::Formula> WorkbookFormulas::all_formulas() {
  std::vector<Formula> all;
  for (const Worksheet& sheet : book_.sheets()) {
    const std::string name = fold_case(sheet.name);
    for (const XmlNode node : descendants_named(child_named(book_.package().read(sheet.part), "sheetData"), "f")) {
      const std::optional<CellReference> cell = parse_reference(node.parent().attribute("r").value());
      if (cell) all.push_back({node, &sheet, name, cell->range});
    }
  }
  return all;
}

void WorkbookFormulas::move_references(const RowMoves& moves) {
  has_struck_rows_ = !moves.struck.empty();
  if (!moves.moves_rows()) return;
  for (const Formula& formula : all_formulas()) {
    const std::string text = formula.node.text().get();
    const int row = formula.place.top;
    const bool is_here = formula.sheet_name == edited_name_;
    const auto note_lost_rows = [&](const CellReference& reference) {
      const auto struck = std::ranges::lower_bound(moves.struck, reference.range.top);
      const bool is_on_edited = reference.sheet.empty() ? is_here : reference.sheet == edited_name_;
      if (is_on_edited && struck != moves.struck.end() && *struck <= reference.range.bottom)
        resized_.insert(formula.node);
    };
    with_references(text, note_lost_rows, [&](std::string_view word) {
      if (fold_case(word) == "row" && (!is_here || moves.new_row(row) != row)) resized_.insert(formula.node);
    });
    // That of an array formula.
    if (std::optional<CellReference> extent = parse_reference(formula.node.attribute("ref").value());
        extent && is_here) {
      moves.move(*extent, RowMoves::Growth::none);
      formula.node.attribute("ref").set_value(reference_text(*extent).c_str());
    }
    const std::string moved = with_moved_references(text, formula.sheet_name, row, edited_name_, moves);
    if (moved == text) continue;
    formula.node.text() = moved.c_str();
    book_.package().mark_changed(formula.sheet->part);
  }
}

void WorkbookFormulas::rename_column(const std::string& table, const std::string& old_name,
                                     const std::string& new_name) {
  const auto bracketed = [](std::string name) {
    for (const std::string special : {"'", "[", "]", "#"}) name = replace_all(name, special, "'" + special);
    return '[' + name + ']';
  };
  const auto rename_in = [&](XmlNode node, const std::string& part) {
    const std::string text = node.text().get();
    std::string renamed;
    std::size_t copied = 0;
    std::string_view previous;
    with_references(
        text, [](const CellReference&) {},
        [&](std::string_view word) {
          if (std::exchange(previous, word) != table || !word.starts_with('[')) return;
          const auto start = static_cast<std::size_t>(word.data() - text.data());
          renamed += text.substr(copied, start - copied) + replace_all(word, bracketed(old_name), bracketed(new_name));
          copied = start + word.size();
        });
    if (renamed.append(text, copied) == text) return;
    node.text() = renamed.c_str();
    book_.package().mark_changed(part);
  };
  for (const Formula& formula : all_formulas()) rename_in(formula.node, formula.sheet->part);
  std::vector<std::string> parts{book_.main_part()};
  std::ranges::copy_if(book_.package().parts(), std::back_inserter(parts),
                       [](const std::string& part) { return contains(part, "tables/") && part.ends_with(".xml"); });
  for (const std::string& part : parts) {
    for (const char* name : {"definedName", "calculatedColumnFormula", "totalsRowFormula"}) {
      for (const XmlNode node : descendants_named(book_.package().try_to_read(part), name)) rename_in(node, part);
    }
  }
}

bool WorkbookFormulas::has_changed(const std::string& sheet, const CellRange& range) const {
  const auto columns = changed_.find(sheet);
  if (columns == changed_.end()) return false;
  for (auto column = columns->second.lower_bound(range.left);
       column != columns->second.end() && column->first <= range.right; ++column) {
    const auto row = column->second.lower_bound(range.top);
    if (row != column->second.end() && *row <= range.bottom) return true;
  }
  return false;
}

bool WorkbookFormulas::is_stale(std::string_view text, const Formula& formula, int depth) const {
  constexpr int kDeepestName = 3;
  bool found = depth > kDeepestName;
  const auto on_reference = [&](const CellReference& reference) {
    const std::string& sheet = reference.sheet.empty() ? formula.sheet_name : reference.sheet;
    const bool spans_sheets = contains(sheet, ":");
    // A name has been moved already, and no longer tells whether it lost rows.
    found = found || spans_sheets || has_changed(sheet, reference.range) ||
            (depth > 0 && has_struck_rows_ && sheet == edited_name_);
  };
  with_references(text, on_reference, [&](std::string_view word) {
    const std::string name = fold_case(word);
    if (contains(name, "[#this row]")) {
      found = found ||
              has_changed(formula.sheet_name, {formula.place.top, 1, formula.place.top, formula.place.left - 1}) ||
              has_changed(formula.sheet_name,
                          {formula.place.top, formula.place.left + 1, formula.place.top, kColumnsOfSheet});
    } else if (name.starts_with('[') || name == "indirect" || name == "offset") {
      found = found || !parse_integer(name.substr(1, name.size() - 2));  // [1] is another workbook
    }
    for (auto [defined, end] = defined_names_.equal_range(name); defined != end && !found; ++defined)
      found = is_stale(defined->second, formula, depth + 1);
  });
  return found;
}

/// False if its value is not one to keep.
bool WorkbookFormulas::replace_by_value(const Formula& formula) {
  if (formula.sheet_name != edited_name_ || !kept_values_.contains({formula.place.top, formula.place.left}))
    return false;
  XmlNode cell = formula.node.parent();
  cell.remove_child(formula.node);
  cell.remove_attribute("cm");
  if (std::string_view(cell.attribute("t").value()) == "str")
    set_cell_text(cell, std::string(child_named(cell, "v").text().get()));
  return true;
}

void WorkbookFormulas::drop_value(const Formula& formula) {
  XmlNode cell = formula.node.parent();
  if (!child_named(cell, "v").text().empty() || !cell.attribute("t").empty())
    book_.package().mark_changed(formula.sheet->part);
  cell.remove_child(child_named(cell, "v"));
  cell.remove_attribute("t");
  changed_[formula.sheet_name][formula.place.left].insert(formula.place.top);
}

void WorkbookFormulas::drop_stale_values() {
  // Formulas mostly refer to earlier ones, so a few passes reach all. After many, every value is given up.
  constexpr int kMostPasses = 20;
  std::vector<Formula> fresh = all_formulas();
  for (const WorkbookPackage::Link& link : book_.package().links(book_.main_part())) {
    if (link.type == "calcChain") book_.package().remove(book_.main_part(), link);  // it lists cells, and is made anew
  }
  if (fresh.empty()) return;
  for (const XmlNode name : descendants_named(book_.package().read(book_.main_part()), "definedName"))
    defined_names_.emplace(fold_case(name.attribute("name").value()), name.text().get());
  for (int pass = 0, dropped = 1; dropped > 0; ++pass) {
    dropped = 0;
    for (Formula& formula : fresh) {
      if (formula.node.empty() ||
          (pass < kMostPasses && !resized_.contains(formula.node) && !is_stale(formula.node.text().get(), formula, 0)))
        continue;
      if (!replace_by_value(formula)) drop_value(formula);
      formula.node = {};
      ++dropped;
    }
  }
  ask_for_calculation();
}

void WorkbookFormulas::ask_for_calculation() {
  const XmlNode root = book_.package().read(book_.main_part());
  XmlNode settings = child_named(root, "calcPr");
  if (settings.attribute("fullCalcOnLoad").as_bool()) return;
  if (settings.empty()) {
    XmlNode previous;  // the order of the elements is prescribed
    for (const char* name : {"sheets", "functionGroups", "externalReferences", "definedNames"}) {
      if (!child_named(root, name).empty()) previous = child_named(root, name);
    }
    settings = add_child(root, "calcPr", previous.next_sibling());
  }
  attribute_of(settings, "fullCalcOnLoad") = 1;
  book_.package().mark_changed(book_.main_part());
}

}  // namespace covsat::internal
