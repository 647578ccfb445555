// Formulas as text: DIMACS CNF, and WCNF in its two dialects.
#pragma once

#include "base/system/files.hpp"
#include "base/text/choices.hpp"
#include "generator/encoding/measure.hpp"

namespace covsat::internal {

enum class Dialect {
  evaluation_2022,  // no header; "h" marks a hard clause
  classic,          // a "p wcnf" header; a hard clause has the top weight
  cnf,              // hard clauses only
};
inline const Choices<Dialect> kDialects{{"2022", Dialect::evaluation_2022}, {"classic", Dialect::classic}};

struct FormulaText {
  ClauseSource source;
  FormulaSize size;
  Dialect dialect;
  std::string comments = {};  // whole lines, each starting with "c"

  void print(const ByteSink& output, const Stop& stop) const;
  /// Exact, at the price of a pass over the clauses.
  [[nodiscard]] std::int64_t bytes(const Stop& stop) const;
  /// Whole or not at all, compressed if the name says so. Refuses at the outset if the disk is too small.
  /// Returns the bytes before compression.
  std::int64_t write(const Path& path, const Stop& stop) const;  // NOLINT(modernize-use-nodiscard)
};

enum class PlainCnf { hard, soft };

/// Reads any of the three, plain or compressed. `plain` says what the clauses of a "p cnf" file are.
void read_wcnf(const Path& path, PlainCnf plain, ClauseSink& sink, const Stop& stop = {});

/// The same reading, for text that comes line by line.
class WcnfParser {
 public:
  WcnfParser(const std::string& name, PlainCnf plain, ClauseSink& sink)
      : where_(Position::in(name)), plain_(plain), sink_(sink) {}

  void read_line(std::string_view line);
  void finish();

 private:
  void read_header(std::string_view line);
  void read_word(std::string_view word);
  void note_variable(std::int64_t number);
  [[nodiscard]] bool has_too_few_literals() const;
  void end_clause();
  void pass_on(const std::optional<Weight>& weight, Lits clause);
  void pass_on_held_clauses();
  [[noreturn]] void fail(const std::string& message) const;

  Position where_;
  PlainCnf plain_;
  ClauseSink& sink_;
  bool has_header_ = false;
  bool has_weights_ = true;
  std::optional<Weight> top_;
  std::int64_t clauses_ = 0;
  std::int64_t declared_clauses_ = 0;
  bool clause_is_open_ = false;
  std::optional<Weight> weight_;  // none for a hard clause
  Clause clause_;
  std::int64_t literals_ = 0;
  std::int64_t variables_ = 0;
  int line_of_last_variable_ = 0;
  // A solver takes memory for every variable up to the largest. So clauses wait here until the file has shown enough
  // literals for its variables.
  std::vector<Lit> held_literals_;  // each clause ends in 0
  std::vector<std::optional<Weight>> held_weights_;
};

}  // namespace covsat::internal
