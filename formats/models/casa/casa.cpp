// CASA models: domain sizes in one file, and clauses over value numbers in another.
#include <limits>
#include <regex>

#include "base/limits.hpp"
#include "base/text/text.hpp"
#include "formats/building/model_builder.hpp"
#include "formats/format/writing.hpp"

namespace covsat::internal {
namespace {

class NumberStream {
 public:
  NumberStream(const Source& source, Fault fault) : source_(source), fault_(fault), rest_(trim(source.text())) {}

  [[nodiscard]] bool at_end() const { return rest_.empty(); }
  [[nodiscard]] Position position() const {
    return at_end() ? source_.position(source_.text().size()) : source_.position(rest_);
  }

  int number(const std::string& what, int least, int most) {
    const auto found = parse_integer(word());
    if (!found || *found < least || *found > most)
      expected(fmt::format("{} from {} to {}", what, least, with_commas(most)));
    rest_ = trim(rest_.substr(word().size()));
    return static_cast<int>(*found);
  }

  bool sign_is_plus() {
    if (!rest_.starts_with('+') && !rest_.starts_with('-')) expected("+ or -");
    const bool plus = rest_.starts_with('+');
    rest_ = trim(rest_.substr(1));
    return plus;
  }

  [[noreturn]] void expected(const std::string& what) const {
    throw Error(fault_, position(),
                "expected " + what + ", but found " + (at_end() ? "the end of the file" : quote(word())));
  }

 private:
  [[nodiscard]] std::string_view word() const { return {rest_.begin(), std::ranges::find_if(rest_, is_space)}; }

  const Source& source_;
  Fault fault_;
  std::string_view rest_;
};

void read_casa_clauses(const Source& source, Model& model) {
  constexpr int kAny = std::numeric_limits<int>::max();
  std::vector<std::pair<int, int>> cell_of;
  for (int parameter = 0; parameter < model.size(); ++parameter) {
    for (int value = 0; value < model.parameters[parameter].size(); ++value) cell_of.emplace_back(parameter, value);
  }
  NumberStream numbers(source, Fault::constraints);
  if (numbers.at_end())
    model.warnings.push_back(source.whole().describe("the file is empty, so there are no constraints"));
  const int clauses = numbers.at_end() ? 0 : numbers.number("the number of clauses", 0, kAny);
  for (int clause = 0; clause < clauses; ++clause) {
    Constraint& constraint = model.constraints.emplace_back();
    const int length = numbers.number("the length of a clause", 0, kAny);
    constraint.where = numbers.position();
    std::vector<int> literals;
    std::vector<std::string> texts;
    for (int literal = 0; literal < length; ++literal) {
      const bool plus = numbers.sign_is_plus();
      const auto [parameter, value] = cell_of[numbers.number("a value's number", 0, count_of(cell_of) - 1)];
      literals.push_back(constraint.expression.has_value(parameter, model.parameters[parameter].size(), value, plus));
      texts.push_back(fmt::format("p{} {} {}", parameter, plus ? "=" : "!=", value));
    }
    constraint.expression.combine(Op::any, std::move(literals));
    constraint.text = join(texts, " || ");
  }
  if (!numbers.at_end()) numbers.expected("the end of the file after " + counted(clauses, "clause"));
}

Model read_casa(const ModelInput& input) {
  const Source& source = input.source;
  ModelBuilder builder(source, input.options.reading);
  NumberStream numbers(source, Fault::model);
  builder.model().strength = numbers.number("the strength", 1, limits::kParameters);
  const int parameters = numbers.number("the number of parameters", 1, limits::kParameters);
  for (int index = 0; index < parameters; ++index) {
    Parameter parameter{.name = fmt::format("p{}", index), .where = numbers.position()};
    add_range(parameter, 0, numbers.number("a domain size", 1, limits::kValuesPerParameter) - 1, 1);
    builder.add(std::move(parameter));
  }
  if (!numbers.at_end()) numbers.expected("the end of the file after " + counted(parameters, "domain size"));
  if (input.constraints) {
    read_casa_clauses(*input.constraints, builder.model());
  } else {
    builder.warn(source.whole(),
                 "no .constraints file lies beside this CASA model, so it has no constraints; --constraints names one");
  }
  return builder.finish();
}

/// By the names in use.
std::optional<Path> find_casa_constraints(const Path& model) {
  const std::string stem = model.stem().string();
  for (const std::string& name : {stem, std::regex_replace(stem, std::regex("[_-][0-9]+-?(way|wise)$"), "")}) {
    for (const char* ending : {".constraints", ".constraint"}) {
      const Path candidate = model.parent_path() / (name + ending);
      std::error_code ignored;
      if (candidate != model && std::filesystem::exists(candidate, ignored)) return candidate;
    }
  }
  return std::nullopt;
}

/// No PICT model opens with a line of bare numbers, so a fault further on is a fault in a CASA model.
bool is_casa(const Source& source) {
  const std::string_view text = trim(source.text());
  return text.substr(0, text.find('\n')).find_first_not_of("0123456789 \t") == std::string_view::npos;
}

WrittenModel write_casa(const Model& model, const std::vector<std::string>& /*rules*/) {
  const Network network = clauses_without_helpers(model, "casa");
  std::vector<std::string> sizes;
  for (const Parameter& parameter : model.parameters) sizes.push_back(std::to_string(parameter.size()));
  std::string constraints = fmt::format("{}\n", network.clauses());
  // With a variable for each value, variable n is CASA's value n - 1.
  const RowCnf cnf(network, ExactlyOne::regular, RowCnf::Binary::two_variables);
  for (const Clause& clause : cnf.rules) {
    std::vector<std::string> literals;
    for (const Lit literal : clause)
      literals.push_back(fmt::format("{} {}", literal > 0 ? '+' : '-', std::abs(literal) - 1));
    constraints += fmt::format("{}\n{}\n", clause.size(), join(literals, " "));
  }
  return {
      fmt::format("{}\n{}\n{}\n", model.strength.value_or(std::min(2, model.size())), model.size(), join(sizes, " ")),
      constraints,
      {"casa has no names: parameters become p0, p1, ... and values their place in the list, from 0"}};
}

}  // namespace

ModelFormat casa_format() {
  return {.name = "casa",
          .title = "CASA",
          .endings = {".model", ".citmodel"},
          .recognises = is_casa,
          .read = read_casa,
          .find_constraints = find_casa_constraints,
          .writer = ModelWriter{.write = write_casa, .holds = {Trait::model_strength, Trait::decimal_arithmetic}}};
}

}  // namespace covsat::internal
