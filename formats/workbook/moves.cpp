#include "formats/workbook/moves.hpp"

#include "base/text/text.hpp"

namespace covsat::internal {
namespace {

using Growth = RowMoves::Growth;

/// Removes the element, and its list if that is then empty, since a spreadsheet takes an empty list for damage.
void remove_from_list(XmlNode node) {
  static const std::set<std::string_view> kLists{
      "mergeCells", "hyperlinks",      "dataValidations",        "ignoredErrors",
      "sortState",  "protectedRanges", "conditionalFormattings", "sparklines",
      "ext",        "extLst",          "sparklineGroups"};
  XmlNode list = node.parent();
  list.remove_child(node);
  pugi::xml_attribute count = list.attribute("count");
  count.set_value(std::max(count.as_int() - 1, 0));
  if (list.first_child().empty() && kLists.contains(local_name(list.name()))) remove_from_list(list);
}

class RangeMover {
 public:
  RangeMover(Workbook& book, std::size_t sheet, const RowMoves& moves)
      : book_(book),
        package_(book.package()),
        sheet_(book.sheets()[sheet]),
        name_(fold_case(sheet_.name)),
        moves_(moves) {}

  void move_all() {
    move_in_sheet(package_.read(sheet_.part));
    for (const WorkbookPackage::Link& link : package_.links(sheet_.part)) move_in_linked_part(link);
    for (const Worksheet& other : book_.sheets()) {
      if (other.part == sheet_.part) continue;
      for (const XmlNode child : package_.read(other.part).children()) {
        if (local_name(child.name()) != "sheetData") move_formulas_under(child, other.part, "");
      }
    }
    move_defined_names();
    for (const std::string& part : package_.parts()) {
      if (!part.ends_with(".xml")) continue;
      if (contains(part, "charts/chart")) move_formulas_under(package_.try_to_read(part), part, "");
      if (contains(part, "pivotCacheDefinition")) move_pivot_source(part);
    }
  }

 private:
  /// Ranges with spaces between them. Those that are lost are left out.
  [[nodiscard]] std::string moved_ranges(std::string_view text, Growth growth) const {
    std::vector<std::string> kept;
    for (const std::string_view word : split_words(text)) {
      std::optional<CellReference> reference = parse_reference(word);
      if (reference) moves_.move(*reference, growth);
      if (!reference || !reference->is_lost) kept.push_back(reference ? reference_text(*reference) : std::string(word));
    }
    return join(kept, " ");
  }

  /// Removes the element if its cells are gone.
  void move_attribute(XmlNode node, const char* name, Growth growth) const {
    if (node.attribute(name).empty()) return;
    const std::string moved = moved_ranges(node.attribute(name).value(), growth);
    node.attribute(name).set_value(moved.c_str());
    if (moved.empty()) remove_from_list(node);
  }

  void move_formulas_under(XmlNode parent, const std::string& part, const std::string& own_sheet) {
    const auto moved = [&](const char* formula) -> std::optional<std::string> {
      std::string text = with_moved_references(formula, own_sheet, 0, name_, moves_);
      if (text == formula) return std::nullopt;
      package_.mark_changed(part);
      return text;
    };
    for (const char* name : {"f", "formula", "formula1", "formula2"}) {
      for (const XmlNode formula : descendants_named(parent, name)) {
        if (const auto text = moved(formula.text().get())) formula.text() = text->c_str();
      }
    }
    for (const XmlNode link : descendants_named(parent, "hyperlink")) {
      if (const auto text = moved(link.attribute("location").value()))
        link.attribute("location").set_value(text->c_str());
    }
  }

  /// A validation or a conditional format. Its formulas are written for its first cell, and hold for the others as
  /// copies would.
  void move_rule(XmlNode rule) const {
    const XmlNode element = child_named(rule, "sqref");
    const std::string before = element.empty() ? rule.attribute("sqref").value() : element.text().get();
    const std::string after = moved_ranges(before, Growth::down);
    if (after.empty()) return remove_from_list(rule);
    if (!element.text().set(after.c_str())) rule.attribute("sqref").set_value(after.c_str());
    const auto first_cell = [](std::string_view ranges) {
      return parse_reference(split_words(ranges)[0]).value_or(CellReference{}).range;
    };
    const CellRange old_first = first_cell(before);
    const CellRange new_first = first_cell(after);
    const auto move = [&](CellReference& reference) {
      if (!reference.fixed.top && !reference.fixed.bottom && reference.sheet.empty() &&
          reference.range.top == reference.range.bottom) {
        reference.move_by(new_first.top - old_first.top, new_first.left - old_first.left);
      } else if (reference.sheet.empty() || reference.sheet == name_) {
        moves_.move(reference, reference.has_colon ? Growth::down : Growth::none);
      }
    };
    for (const char* name : {"f", "formula", "formula1", "formula2"}) {
      for (const XmlNode formula : descendants_named(rule, name)) {
        if (!formula.text().empty()) formula.text() = with_references(formula.text().get(), move).c_str();
      }
    }
  }

  void move_filters(XmlNode parent) const {
    for (const XmlNode condition : descendants_named(parent, "sortCondition"))
      move_attribute(condition, "ref", Growth::down);
    for (const XmlNode sorting : descendants_named(parent, "sortState")) move_attribute(sorting, "ref", Growth::down);
    for (const XmlNode filter : descendants_named(parent, "autoFilter")) move_attribute(filter, "ref", Growth::across);
  }

  void move_in_sheet(XmlNode root) {
    std::vector<XmlNode> rules = children_named(root, "conditionalFormatting");
    for (const XmlNode child : root.children()) {
      if (local_name(child.name()) == "sheetData") continue;
      for (const char* name :
           {"conditionalFormatting", "dataValidation", "ignoredError", "protectedRange", "sparkline"})
        std::ranges::copy(descendants_named(child, name), std::back_inserter(rules));
    }
    for (const XmlNode rule : rules) move_rule(rule);
    move_filters(root);
    const XmlNode links = child_named(root, "hyperlinks");
    move_formulas_under(links, sheet_.part, name_);
    for (const XmlNode link : children_named(links, "hyperlink")) move_attribute(link, "ref", Growth::none);
    for (const XmlNode merged : children_named(child_named(root, "mergeCells"), "mergeCell")) {
      const std::string moved = moved_ranges(merged.attribute("ref").value(), Growth::none);
      merged.attribute("ref").set_value(moved.c_str());
      const std::optional<CellReference> left = parse_reference(moved);
      if (!left || (left->range.top == left->range.bottom && left->range.left == left->range.right))
        remove_from_list(merged);
    }
    for (const XmlNode page_break : children_named(child_named(root, "rowBreaks"), "brk"))
      move_row_from_zero(page_break.attribute("id"));
  }

  template <class Text>
  void move_row_from_zero(Text text) const {
    text = moves_.new_row(std::clamp(text.as_int(), 0, kRowsOfSheet) + 1) - 1;
  }

  /// The box of a comment.
  void move_shape(XmlNode data) const {
    const XmlNode row = child_named(data, "Row");
    if (row.empty()) return;
    const int old = std::clamp(row.text().as_int(), 0, kRowsOfSheet) + 1;
    if (moves_.is_struck(old)) return remove_from_list(data.parent());
    move_row_from_zero(row.text());
    const XmlNode anchor = child_named(data, "Anchor");
    std::vector<std::string> fields;  // a column and a row for each of two corners, each with an offset
    for (const std::string_view field : split(anchor.text().get(), ",")) {
      const int by = fields.size() % 4 == 2 ? moves_.new_row(old) - old : 0;
      fields.push_back(
          std::to_string(std::max<std::int64_t>(std::int64_t{parse_integer<int>(trim(field)).value_or(0)} + by, 0)));
    }
    anchor.text() = join(fields, ", ").c_str();
  }

  void move_in_linked_part(const WorkbookPackage::Link& link) {
    const bool has_comments = link.type == "comments" || link.type == "threadedComment";
    if (link.type != "table" &&
        (!moves_.moves_rows() || (!has_comments && link.type != "vmlDrawing" && link.type != "drawing")))
      return;
    const XmlNode root = package_.try_to_read(link.part);
    if (root.empty()) return;
    package_.mark_changed(link.part);
    if (link.type == "table") {
      move_attribute(root, "ref", Growth::across);
      move_filters(root);
    } else if (has_comments) {
      for (const XmlNode comment : descendants_named(root, link.type == "comments" ? "comment" : "threadedComment"))
        move_attribute(comment, "ref", Growth::none);
    } else if (link.type == "vmlDrawing") {
      for (const XmlNode data : descendants_named(root, "ClientData")) move_shape(data);
    } else {
      for (const XmlNode corner : descendants_named(root, "from")) move_drawing(corner);
    }
  }

  /// It keeps its height.
  void move_drawing(XmlNode corner) const {
    pugi::xml_text top = child_named(corner, "row").text();
    pugi::xml_text bottom = child_named(child_named(corner.parent(), "to"), "row").text();
    const int height = std::clamp(bottom.as_int(), 0, kRowsOfSheet) - std::clamp(top.as_int(), 0, kRowsOfSheet);
    move_row_from_zero(top);
    bottom = top.as_int() + height;
  }

  void move_defined_names() {
    for (const XmlNode name : descendants_named(package_.read(book_.main_part()), "definedName")) {
      const std::string_view own = name.attribute("name").value();
      const bool is_whole_table = own == "_xlnm._FilterDatabase" || own == "_xlnm.Print_Area";
      const std::string moved = with_references(name.text().get(), [&](CellReference& reference) {
        if (reference.sheet == name_)
          moves_.move(reference, is_whole_table ? Growth::across : reference.has_colon ? Growth::down : Growth::none);
      });
      if (moved == name.text().get()) continue;
      name.text() = moved.c_str();
      package_.mark_changed(book_.main_part());
    }
  }

  void move_pivot_source(const std::string& part) {
    for (const XmlNode source : descendants_named(package_.try_to_read(part), "worksheetSource")) {
      const std::string moved = moved_ranges(source.attribute("ref").value(), Growth::down);
      if (fold_case(source.attribute("sheet").value()) != name_ || moved.empty()) continue;
      source.attribute("ref").set_value(moved.c_str());
      package_.mark_changed(part);
    }
  }

  Workbook& book_;
  WorkbookPackage& package_;
  const Worksheet& sheet_;
  std::string name_;
  const RowMoves& moves_;
};

}  // namespace

bool RowMoves::is_struck(int row) const { return std::ranges::binary_search(struck, row); }

int RowMoves::new_row(int row) const {
  const auto above = static_cast<int>(std::ranges::lower_bound(struck, row) - struck.begin());
  return std::min(row - above + (inserts && row > table.bottom ? added : 0), kRowsOfSheet);
}

int RowMoves::first_added_row() const { return table.bottom + 1 - static_cast<int>(struck.size()); }

void RowMoves::move(CellReference& reference, Growth growth) const {
  CellRange& range = reference.range;
  const CellRange old = range;
  const bool is_in_table = old.left <= table.right && old.right >= table.left && old.top <= table.bottom;
  if (growth == Growth::across && is_in_table && old.has_row(table.top) && old.right >= table.right &&
      reference.has_columns)
    range.right = std::max(old.right, new_right);
  if (!reference.has_rows || old.top > old.bottom) return;
  range.top = new_row(old.top);
  if (old.bottom < kRowsOfSheet) range.bottom = new_row(old.bottom) - (is_struck(old.bottom) ? 1 : 0);
  // What is for the header alone does not spread to the first tests.
  const bool has_tests = old.bottom > table.top || growth == Growth::across;
  if (growth != Growth::none && is_in_table && old.bottom >= table.bottom && has_tests)
    range.bottom = std::max(range.bottom, first_added_row() + added - 1);
  reference.is_lost = range.bottom < range.top;
}

void move_ranges(Workbook& book, std::size_t sheet, const RowMoves& moves) {
  RangeMover(book, sheet, moves).move_all();
}

std::string with_moved_references(std::string_view formula, const std::string& own_sheet, int row,
                                  const std::string& moved_sheet, const RowMoves& moves) {
  const bool is_in_test = own_sheet == moved_sheet && row > moves.table.top && row <= moves.table.bottom;
  return with_references(formula, [&](CellReference& reference) {
    if ((reference.sheet.empty() ? own_sheet : reference.sheet) != moved_sheet) return;
    const CellRange old = reference.range;
    // In a test, B5:D5 and B$2:B5 are about that test, and only B$2:B$9 is about all.
    const bool is_about_all = reference.has_colon && (!is_in_test || reference.fixed.bottom) &&
                              (old.top < old.bottom || old.top == moves.table.top + 1);
    moves.move(reference, is_about_all ? Growth::down : Growth::none);
    // A test that counts on from the one above, as =A4+1 does, goes on from the one that is now above it.
    if (reference.is_lost && is_in_test && !reference.fixed.top && old.bottom < row) {
      reference.range.top = reference.range.bottom;
      reference.is_lost = false;
    }
  });
}

}  // namespace covsat::internal
