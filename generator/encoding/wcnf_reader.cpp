#include "base/limits.hpp"
#include "base/streams/compression.hpp"
#include "generator/encoding/wcnf.hpp"

namespace covsat::internal {

void WcnfParser::fail(const std::string& message) const { throw Error(Fault::file, where_, message); }

void WcnfParser::read_line(std::string_view line) {
  if (++where_.line == 1 && line.starts_with("\xef\xbb\xbf")) line.remove_prefix(3);
  line = trim(line);
  if (line.starts_with('c')) return;
  if (line.starts_with('p')) {
    read_header(line);
    return;
  }
  for_each_word(line, [&](std::string_view word) { read_word(word); });
}

void WcnfParser::read_header(std::string_view line) {
  const std::vector<std::string_view> words = split_words(line);
  const bool is_plain = words.size() == 4 && words[1] == "cnf";
  const bool is_weighted = (words.size() == 4 || words.size() == 5) && words[1] == "wcnf";
  const auto is_count = [](std::string_view word) { return parse_integer<Weight>(word).has_value(); };
  if ((!is_plain && !is_weighted) || !std::all_of(words.begin() + 2, words.end(), is_count)) {
    fail("expected a header such as \"p wcnf VARIABLES CLAUSES TOP\", but found " + quote(line));
  }
  if (std::exchange(has_header_, true) || clauses_ > 0 || clause_is_open_)
    fail("a header must come once, before the clauses");
  const std::int64_t variables = parse_integer(words[2]).value_or(limits::kVariables + 1);
  if (variables > limits::kVariables) fail("too many variables; the limit is " + with_commas(limits::kVariables));
  note_variable(variables);
  declared_clauses_ = parse_integer(words[3]).value_or(0);
  has_weights_ = is_weighted;
  if (words.size() == 5) top_ = parse_integer<Weight>(words[4]);
}

void WcnfParser::read_word(std::string_view word) {
  if (!std::exchange(clause_is_open_, true)) {
    if (has_weights_) {
      weight_ = parse_integer<Weight>(word);
      if (!weight_ && word != "h") fail("expected a weight or \"h\", but found " + quote(word));
      if (top_ && weight_ >= top_) weight_.reset();
      return;
    }
    weight_ = plain_ == PlainCnf::soft ? std::optional<Weight>(1) : std::nullopt;
  }
  const auto literal = parse_integer(word);
  if (!literal || *literal < -limits::kVariables || *literal > limits::kVariables)
    fail("expected a literal, but found " + quote(word));
  if (*literal == 0) {
    end_clause();
    return;
  }
  if (std::ssize(clause_) == limits::kClauseLiterals)
    throw Error(Fault::limit, where_,
                "this clause is past the limit of " + counted(limits::kClauseLiterals, "literal"));
  note_variable(std::abs(*literal));
  clause_.push_back(static_cast<Lit>(*literal));
  ++literals_;
}

void WcnfParser::note_variable(std::int64_t number) {
  if (number <= variables_) return;
  variables_ = number;
  line_of_last_variable_ = where_.line;
}

bool WcnfParser::has_too_few_literals() const { return variables_ > literals_ + limits::kVariablesBeyondLiterals; }

void WcnfParser::end_clause() {
  if (has_too_few_literals()) {
    held_literals_.insert(held_literals_.end(), clause_.begin(), clause_.end());
    held_literals_.push_back(0);
    held_weights_.push_back(weight_);
  } else {
    pass_on_held_clauses();
    pass_on(weight_, clause_);
  }
  ++clauses_;
  clause_.clear();
  clause_is_open_ = false;
}

void WcnfParser::pass_on(const std::optional<Weight>& weight, Lits clause) {
  if (!weight) {
    sink_.hard(clause);
  } else if (*weight > 0) {
    sink_.soft(*weight, clause);
  }
}

void WcnfParser::pass_on_held_clauses() {
  sink_.use_variables(variables_);
  if (held_weights_.empty()) return;
  const auto weights = std::exchange(held_weights_, {});
  auto weight = weights.begin();
  for_each_clause(std::exchange(held_literals_, {}), [&](Lits clause) { pass_on(*weight++, clause); });
}

void WcnfParser::finish() {
  if (clause_is_open_) fail("the last clause does not end in 0; is the file cut short?");
  if (clauses_ < declared_clauses_) {
    fail(fmt::format("the header promises {}, but there are {}; is the file cut short?",
                     counted(declared_clauses_, "clause"), clauses_));
  }
  if (has_too_few_literals()) {
    throw Error(Fault::limit, {where_.file, line_of_last_variable_},
                fmt::format("variable {} is past the limit for a formula of {}, which is {} more than that; number the "
                            "variables from 1, without large gaps",
                            with_commas(variables_), counted(literals_, "literal"),
                            with_commas(limits::kVariablesBeyondLiterals)));
  }
  pass_on_held_clauses();
}

void read_wcnf(const Path& path, PlainCnf plain, ClauseSink& sink, const Stop& stop) {
  constexpr unsigned kLinesBetweenChecks = 4096;
  WcnfParser parser(path.string(), plain, sink);
  unsigned lines = 0;
  read_lines(path, [&](std::string_view line) {
    if (++lines % kLinesBetweenChecks == 0 && stop.due())
      throw Error(Fault::no_answer, "stopped while reading the formula");
    parser.read_line(line);
  });
  parser.finish();
}

}  // namespace covsat::internal
