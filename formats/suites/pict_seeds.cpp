#include "formats/suites/pict_seeds.hpp"

#include <map>

#include "base/text/text.hpp"

namespace covsat::internal {
namespace {

class PictSeedReader {
 public:
  PictSeedReader(const Model& model, const Source& source) : model_(model), source_(source) {}

  PictSeeds read() {
    std::vector<std::string_view> lines = source_.lines();
    lines.erase(std::ranges::find_if(lines, [](std::string_view line) { return trim(line).empty(); }), lines.end());
    if (lines.empty()) return {{}, {source_.whole().describe("the seed file is empty, or starts with a blank line")}};
    read_header(lines[0]);
    for (std::size_t line = 1; line < lines.size(); ++line) read_row(lines[line]);
    return std::move(seeds_);
  }

 private:
  using Names = std::map<std::string, int>;

  struct Column {
    int parameter = -1;  // none if the column is left out
    Names values = {};
  };

  [[nodiscard]] std::string key(std::string_view name) const {
    return model_.ignores_case ? fold_case(name) : std::string(name);
  }

  [[nodiscard]] Position place_of(std::string_view line) const {
    return {source_.whole().file, source_.position(line).line};
  }

  void warn(std::string_view line, const std::string& message) {
    seeds_.warnings.push_back(place_of(line).describe(message));
  }

  /// A name that two values share means the first.
  [[nodiscard]] Names names_of_values(const Parameter& parameter) const {
    Names names;
    for (int value = 0; value < parameter.size(); ++value) {
      names.emplace(key(parameter.values[value].text), value);
      for (const std::string& alias : parameter.values[value].aliases) names.emplace(key(alias), value);
    }
    return names;
  }

  void read_header(std::string_view line) {
    Names unused;
    for (int parameter = 0; parameter < model_.size(); ++parameter)
      unused.emplace(key(model_.parameters[parameter].name), parameter);
    for (const std::string_view name : split(line, "\t")) {
      Column& column = columns_.emplace_back();
      const auto found = unused.extract(key(name));
      if (found.empty()) {
        warn(line, "the column " + quote(name) + " is left out: it names no parameter, or the same as another");
      } else if (model_.parameters[found.mapped()].role == Role::input) {
        column = {found.mapped(), names_of_values(model_.parameters[found.mapped()])};
      }
    }
  }

  void read_row(std::string_view line) {
    const std::vector<std::string_view> cells = split(line, "\t");
    Row row(model_.size(), kFree);
    for (std::size_t place = 0; place < std::min(cells.size(), columns_.size()); ++place) {
      const Column& column = columns_[place];
      if (column.parameter < 0) continue;
      std::string_view name = cells[place];
      if (name.starts_with(model_.negative_mark)) name = trim(name.substr(model_.negative_mark.size()));
      if (const auto found = column.values.find(key(name)); found != column.values.end()) {
        row[column.parameter] = found->second;
      } else if (!name.empty()) {
        warn(line, fmt::format("{} has no value {}, so this cell is left out",
                               quote(model_.parameters[column.parameter].name), quote(name)));
      }
    }
    if (std::ranges::count(row, kFree) < model_.size()) seeds_.rows.push_back({std::move(row), place_of(line)});
  }

  const Model& model_;
  const Source& source_;
  std::vector<Column> columns_;
  PictSeeds seeds_;
};

}  // namespace

PictSeeds read_pict_seeds(const Model& model, const Source& source) { return PictSeedReader(model, source).read(); }

}  // namespace covsat::internal
