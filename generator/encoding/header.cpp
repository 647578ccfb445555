#include "generator/encoding/header.hpp"

#include <nlohmann/json.hpp>

#include "base/limits.hpp"
#include "base/streams/compression.hpp"
#include "base/text/json.hpp"
#include "formats/building/model_json.hpp"

namespace covsat::internal {
namespace {

constexpr int kFormulaVersion = 1;
constexpr std::string_view kVersionMark = "c covsat formula version ";
constexpr std::string_view kDataMark = "c covsat-data ";

/// Thrown to stop reading at the first clause.
struct EndOfComments {};

FormulaHeader parse_header(const std::string& text, const Position& where) {
  constexpr int kDeepest = 8;
  const auto data =
      nlohmann::json::parse(text, [](int depth, auto /*event*/, auto& /*value*/) { return depth <= kDeepest; });
  FormulaHeader header{
      model_from_json(data.at("model"), where),
      kProblems.parse(data.at("problem").get<std::string>()),
      std::nullopt,
      {whole_number(data.at("rows")), whole_number(data.at("row_variables")), whole_number(data.at("mandatory_rows"))}};
  header.model.strength = whole_number(data.at("strength"));
  if (header.problem == Problem::ratio) header.ratio = Ratio::parse(data.at("ratio").get<std::string>());
  const RowLayout& layout = header.layout;
  int values = 0;
  for (const Parameter& parameter : header.model.parameters) values += parameter.size();
  if (layout.mandatory_rows < 1 || layout.rows < layout.mandatory_rows || layout.row_variables < values ||
      layout.rows * (std::int64_t{layout.row_variables} + 1) > limits::kVariables) {
    throw Error(Fault::file, "its sizes do not fit together");
  }
  return header;
}

/// Plain ASCII without blanks survives any tool that trims or recodes lines.
std::string plain_json(const nlohmann::json& data) {
  try {
    return replace_all(data.dump(-1, ' ', true), " ", "\\u0020");
  } catch (const nlohmann::json::type_error&) {
    throw Error(Fault::model, "a formula holds its model's names and values, and one of these is not UTF-8");
  }
}

}  // namespace

std::string formula_comments(const Formula& formula) {
  constexpr std::size_t kDataPerLine = 200;  // some solvers read comments into a buffer of fixed size
  const Variables& vars = formula.variables();
  const int strength = formula.instance().strength();
  std::string text = fmt::format("{}{}\nc strength {}\n", kVersionMark, kFormulaVersion, strength);
  for (const auto& [option, value] : formula.options().describe()) text += fmt::format("c {} {}\n", option, value);
  text += fmt::format("c tuples {}\nc rows that are always used {}\n", vars.tuples(), vars.mandatory_rows);
  nlohmann::json data{{"model", model_to_json(formula.instance().model())},
                      {"strength", strength},
                      {"problem", kProblems.name(formula.options().problem)},
                      {"rows", vars.rows},
                      {"row_variables", vars.row_variables},
                      {"mandatory_rows", vars.mandatory_rows}};
  if (const auto& ratio = formula.options().ratio) data["ratio"] = ratio->text();
  const std::string json = plain_json(data);
  for (std::size_t start = 0; start < json.size(); start += kDataPerLine) {
    text.append(kDataMark).append(json, start, kDataPerLine).append("\n");
  }
  return text;
}

FormulaText formula_text(const Formula& formula, Dialect dialect, const Stop& stop) {
  return {formula.source(), measure(formula.source(), stop),
          formula.options().problem == Problem::sat ? Dialect::cnf : dialect, formula_comments(formula)};
}

FormulaHeader read_formula_header(const Path& path) {
  const Position where = Position::in(path.string());
  std::optional<int> version;
  std::string data;
  try {
    read_lines(path, [&](std::string_view line) {
      if (line.starts_with(kVersionMark)) version = parse_integer<int>(trim(line.substr(kVersionMark.size())));
      if (line.starts_with(kDataMark)) data += trim(line.substr(kDataMark.size()));
      if (std::ssize(data) > limits::kLineBytes) {
        throw Error(Fault::limit, where,
                    fmt::format("the model in its comments is past the limit of {} MiB", limits::kLineBytes >> 20));
      }
      if (!trim(line).empty() && !line.starts_with('c')) throw EndOfComments{};
    });
  } catch (const EndOfComments&) {
    // The clauses are not needed here.
  }
  if (!version)
    throw Error(Fault::file, where, "this formula lacks the comments that `covsat encode` writes at its top");
  if (*version != kFormulaVersion) {
    throw Error(Fault::file, where, fmt::format("this formula has version {}; it needs a newer covsat", *version));
  }
  try {
    return parse_header(data, where);
  } catch (const std::exception& error) {
    throw Error(Fault::file, where, std::string("the comments at the top are damaged: ") + error.what());
  }
}

}  // namespace covsat::internal
