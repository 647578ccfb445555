// Feature models in DIMACS CNF. Each variable is a parameter with the values 0 and 1.
#include <map>

#include "base/limits.hpp"
#include "base/text/text.hpp"
#include "formats/building/model_builder.hpp"
#include "formats/format/writing.hpp"

namespace covsat::internal {
namespace {

class DimacsReader {
 public:
  DimacsReader(const Source& source, const ReadOptions& options)
      : source_(source), marks_auxiliary_(options.dimacs_auxiliary), builder_(source, options.reading) {}

  Model read() {
    for (const std::string_view line : source_.lines()) {
      const std::vector<std::string_view> words = split_words(line);
      if (words.empty()) continue;
      if (words[0] == "%") {  // ends the files of SATLIB, but for a 0
        const std::string_view rest = trim(std::string_view(source_.text()).substr(source_.offset_of(words[0]) + 1));
        if (rest.empty() || rest == "0") break;
        throw Error(Fault::constraints, source_.position(rest), "the % above ends the file, and here it goes on");
      }
      if (words[0].starts_with('c')) {
        read_name(words);
        read_shown(words);
      } else if (words[0] == "p") {
        read_header(words);
      } else {
        for (const std::string_view word : words) read_literal(word);
      }
    }
    const std::vector<Constraint>& clauses = builder_.model().constraints;
    if (!open_clause_.empty()) {
      throw Error(Fault::constraints, clauses.back().where,
                  "the last clause does not end in 0; is the file cut short?");
    }
    if (declared_clauses_ != std::ssize(clauses)) {
      builder_.warn(header_, fmt::format("the header promises {}, but the file has {}; all are used",
                                         counted(declared_clauses_, "clause"), clauses.size()));
    }
    add_parameters();
    return builder_.finish();
  }

 private:
  void read_name(const std::vector<std::string_view>& words) {
    if (words.size() < 3 || words[0] != "c") return;
    const bool introduced = words[1].ends_with('$');
    if (const auto variable = parse_integer<int>(words[1].substr(0, words[1].size() - (introduced ? 1 : 0)))) {
      // Tools for Kconfig write a type and a default after the name.
      const auto type = std::find_if(words.begin() + 3, words.end(), is_kconfig_type);
      names_[*variable] = {join({words.begin() + 2, type}, " "), introduced};
    }
  }

  static bool is_kconfig_type(std::string_view word) {
    constexpr std::array<std::string_view, 7> kWords{"bool", "boolean", "nonbool", "tristate", "int", "hex", "string"};
    return std::ranges::count(kWords, word) > 0 || word.ends_with("_bool") || word.ends_with("_tristate") ||
           word.starts_with("[(");
  }

  /// "c p show 1 2 0" and "c ind 1 2 0" list the variables that matter, as for model counters and samplers.
  void read_shown(std::span<const std::string_view> words) {
    const std::size_t first = words.size() > 2 && words[1] == "ind"                       ? 2
                              : words.size() > 3 && words[1] == "p" && words[2] == "show" ? 3
                                                                                          : 0;
    for (const std::string_view word : first > 0 && marks_auxiliary_ ? words.subspan(first) : words.first(0)) {
      const int variable = parse_integer<int>(word).value_or(-1);
      if (variable < 0)
        throw Error(Fault::model, source_.position(word), "expected a variable, but found " + quote(word));
      if (variable > 0) shown_.emplace(variable, source_.position(word));
    }
  }

  void read_header(const std::vector<std::string_view>& words) {
    const auto variables = words.size() == 4 && words[1] == "cnf" ? parse_integer(words[2]) : std::nullopt;
    const auto clauses = variables ? parse_integer(words[3]) : std::nullopt;
    if (!variables || !clauses || *variables < 0 || header_.file) {
      throw Error(Fault::model, source_.position(words[0]),
                  "expected one header, written as \"p cnf VARIABLES CLAUSES\"");
    }
    header_ = source_.position(words[0]);
    use_variables(*variables, header_);
    declared_variables_ = variables_;
    declared_clauses_ = *clauses;
  }

  void use_variables(std::int64_t count, const Position& where) {
    if (count > limits::kParameters) {
      throw Error(Fault::limit, where,
                  counted(count, "variable") + "; the limit is " + with_commas(limits::kParameters));
    }
    variables_ = static_cast<int>(count);
  }

  void read_literal(std::string_view word) {
    const auto literal = parse_integer<int>(word);
    if (!literal || !header_.file) {
      throw Error(Fault::constraints, source_.position(word),
                  (header_.file ? "expected a literal, but found " : "expected \"p cnf\" before ") + quote(word));
    }
    if (const std::int64_t variable = std::abs(std::int64_t{*literal}); variable > variables_) {
      use_variables(variable, source_.position(word));
    }
    if (open_clause_.empty()) builder_.model().constraints.push_back({.where = source_.position(word)});
    Constraint& clause = builder_.model().constraints.back();
    clause.text += fmt::format("{}{}", open_clause_.empty() ? "" : " ", *literal);
    if (*literal == 0) {
      clause.expression.combine(Op::any, std::exchange(open_clause_, {}));
    } else {
      open_clause_.push_back(clause.expression.has_value(std::abs(*literal) - 1, 2, *literal > 0 ? 1 : 0));
    }
  }

  void add_parameters() {
    if (variables_ > declared_variables_) {
      builder_.warn(header_, fmt::format("the header promises {}, but clauses use {}; all are used",
                                         counted(declared_variables_, "variable"), variables_));
    }
    if (!shown_.empty() && shown_.rbegin()->first > variables_)
      throw Error(Fault::model, shown_.rbegin()->second, "the formula has only " + counted(variables_, "variable"));
    for (int variable = 1; variable <= variables_; ++variable) {
      Parameter parameter{.name = fmt::format("x{}", variable), .values = {{"0"}, {"1"}}, .where = header_};
      if (const auto named = names_.find(variable); named != names_.end()) {
        parameter.name = named->second.text;
        if (named->second.introduced && marks_auxiliary_) parameter.role = Role::auxiliary;
      }
      while (builder_.find(parameter.name) >= 0) parameter.name += fmt::format("_{}", variable);
      if (!shown_.empty() && !shown_.contains(variable)) parameter.role = Role::auxiliary;
      if (parameter.role == Role::input) builder_.model().features.push_back({parameter.name, variable - 1});
      builder_.add(std::move(parameter));
    }
  }

  struct Name {
    std::string text;
    bool introduced = false;  // by the translation to clauses
  };

  const Source& source_;
  bool marks_auxiliary_;
  ModelBuilder builder_;
  Position header_;
  int variables_ = 0;
  int declared_variables_ = 0;
  std::int64_t declared_clauses_ = 0;
  std::map<int, Name> names_;
  std::map<int, Position> shown_;
  std::vector<int> open_clause_;  // the nodes of its literals so far
};

bool is_dimacs_header(std::string_view line) {
  if (!trim(line).starts_with('p')) return false;
  const auto words = split_words(line);
  return words.size() > 1 && words[0] == "p" && words[1] == "cnf";
}

WrittenModel write_dimacs(const Model& model, const std::vector<std::string>& /*rules*/) {
  WrittenModel written;
  std::vector<bool> is_reversed;  // the first value is the true one
  for (const Parameter& parameter : model.parameters) {
    if (parameter.size() != 2) {
      throw Error(Fault::usage, parameter.where,
                  "dimacs cannot hold " + quote(parameter.name) + ": its parameters have exactly two values");
    }
    is_reversed.push_back(parameter.values[0].text == "1" || parse_boolean(parameter.values[0].text) == true);
    written.text += fmt::format("c {}{} {}\n", is_reversed.size(), parameter.role == Role::auxiliary ? "$" : "",
                                replace_all(parameter.name, " ", "_"));
    if (parameter.values[is_reversed.back() ? 1 : 0].text != "0" && written.warnings.empty()) {
      written.warnings.emplace_back("dimacs has no names for values: they become 0 and 1");
    }
  }
  const Network network = clauses_without_helpers(model, "dimacs");
  const RowCnf cnf(network, ExactlyOne::regular, RowCnf::Binary::one_variable);
  written.text += fmt::format("p cnf {} {}\n", model.size(), cnf.rules.size());
  for (const Clause& clause : cnf.rules) {
    for (const Lit literal : clause)
      written.text += fmt::format("{} ", is_reversed[std::abs(literal) - 1] ? -literal : literal);
    written.text += "0\n";
  }
  return written;
}

}  // namespace

ModelFormat dimacs_format() {
  return {
      .name = "dimacs",
      .title = "DIMACS",
      .endings = {".cnf", ".dimacs"},
      .recognises = [](const Source& source) { return std::ranges::any_of(source.lines(), is_dimacs_header); },
      .read = [](const ModelInput& input) { return DimacsReader(input.source, input.options).read(); },
      .writer = ModelWriter{.write = write_dimacs, .holds = {Trait::auxiliary_parameters, Trait::decimal_arithmetic}}};
}

}  // namespace covsat::internal
