#include <map>

#include "formats/building/cells.hpp"
#include "formats/suites/results.hpp"
#include "formats/text/xml.hpp"

namespace covsat::internal {
namespace {

class JunitReader {
 public:
  JunitReader(const Model& model, const Source& source)
      : model_(model), builder_(cell_reader(model)), xml_(source, Fault::suite) {}

  ReadResults read() {
    ReadResults results;
    std::map<Row, std::size_t> place_of;
    for (const pugi::xpath_node& found : xml_.root().select_nodes("//testcase")) {
      const pugi::xml_node test = found.node();
      std::optional<Row> row = row_by_properties(test);
      if (!row) row = row_by_name(test);
      const bool has_failed = !test.child("failure").empty() || !test.child("error").empty();
      if (!row && has_failed)
        results.warnings.push_back(
            xml_.position(test).describe("this failure is left out: its test has no values of the model"));
      if (!row || !test.child("skipped").empty()) continue;
      const auto [place, is_new] = place_of.emplace(*row, results.tests.size());
      if (is_new) results.tests.push_back({*row, xml_.position(test), false});
      if (has_failed) results.tests[place->second] = {*row, xml_.position(test), true};
    }
    if (results.tests.empty())
      throw Error(Fault::suite, xml_.position(xml_.root()), "no test here was run with the model's parameters");
    return results;
  }

 private:
  /// Python shows a parameter that does not apply as None.
  [[nodiscard]] int value_of(int parameter, std::string_view text) const {
    const Parameter& known = model_.parameters[parameter];
    return match_cell(builder_, parameter, text)
        .value_or(text == "None" && known.is_conditional() ? known.size() - 1 : kFree);
  }

  [[nodiscard]] std::optional<Row> row_by_properties(pugi::xml_node test) const {
    constexpr std::string_view kPrefix = "covsat.";
    Row row(model_.size(), kFree);
    std::vector<std::pair<int, pugi::xml_node>> cells;
    for (const pugi::xml_node property : test.child("properties").children("property")) {
      const std::string_view name = property.attribute("name").value();
      if (name.starts_with(kPrefix)) cells.emplace_back(builder_.find(name.substr(kPrefix.size())), property);
    }
    for (const int input : model_.inputs()) {
      const auto cell = std::ranges::find(cells, input, &std::pair<int, pugi::xml_node>::first);
      if (cell == cells.end()) return std::nullopt;
      const std::string_view text = cell->second.attribute("value").value();
      if ((row[input] = value_of(input, text)) == kFree)
        throw Error(Fault::suite, xml_.position(cell->second), builder_.unknown_value(input, text));
    }
    return row;
  }

  /// Values may hold the dash that pytest joins them with, so every way to split the name is tried.
  void split_name(std::string_view rest, int parameter, Row& row, std::vector<Row>& readings, int& steps_left) const {
    while (parameter < model_.size() && model_.parameters[parameter].role == Role::auxiliary) ++parameter;
    if (parameter == model_.size() && rest.empty()) readings.push_back(row);
    if (parameter == model_.size() || --steps_left < 0) return;
    for (std::size_t dash = rest.find('-'); dash != std::string_view::npos && readings.size() < 2;
         dash = rest.find('-', dash + 1)) {
      row[parameter] = value_of(parameter, rest.substr(0, dash));
      if (row[parameter] != kFree || (model_.parameters[parameter].role == Role::result && rest.substr(0, dash) == "?"))
        split_name(rest.substr(dash + 1), parameter + 1, row, readings, steps_left);
    }
  }

  [[nodiscard]] std::optional<Row> row_by_name(pugi::xml_node test) const {
    const std::string name = test.attribute("name").value();
    const std::size_t opening = name.find('[');
    if (opening == std::string::npos || !name.ends_with(']')) return std::nullopt;
    Row row(model_.size(), kFree);
    std::vector<Row> readings;
    int steps_left = 10 * model_.size() + 1000;
    split_name(name.substr(opening + 1, name.size() - opening - 2) + "-", 0, row, readings, steps_left);
    if (readings.size() > 1)
      throw Error(Fault::suite, xml_.position(test), "the values in this test's name can be read in two ways");
    return readings.empty() ? std::nullopt : std::optional(readings[0]);
  }

  const Model& model_;
  ModelBuilder builder_;
  XmlFile xml_;
};

}  // namespace

ReadResults read_junit(const Model& model, const Source& source) { return JunitReader(model, source).read(); }

}  // namespace covsat::internal
