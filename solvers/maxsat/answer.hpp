// What a solver says, and what of it is true.
#pragma once

#include "base/streams/lines.hpp"
#include "solvers/maxsat/maxsat.hpp"
#include "solvers/maxsat/process_end.hpp"

namespace covsat::internal {

struct Answer {
  enum class Claim { none, optimum, satisfiable, unsatisfiable };

  Claim claim = Claim::none;
  std::optional<Weight> cost;       // the last one stated
  std::optional<Assignment> model;  // the last whole one
  bool is_cut_short = false;        // it ends inside a model
  bool is_garbled = false;          // a model could not be read
};

/// Reads output as it comes, in bounded memory: the s, o and v lines of the Evaluation, or what z3 prints.
class AnswerParser {
 public:
  AnswerParser(int variables, std::function<void(Weight)> on_cost = {});

  /// Takes nothing more once the output is endless.
  void feed(std::string_view piece);
  /// Whether more has come since the last better cost than a solver has to say about a formula of this size.
  [[nodiscard]] bool is_endless() const { return bytes_without_gain_ > most_bytes_; }
  [[nodiscard]] std::string describe_limit() const;
  /// `ended_by_itself` says that a last line without a line end is whole.
  Answer finish(bool ended_by_itself);

 private:
  void read_line(std::string_view line);
  void read_status(std::string_view status);
  void read_cost(std::string_view text);
  [[nodiscard]] bool starts_another_model(std::string_view literals) const;
  [[nodiscard]] std::optional<std::string> as_bits(std::string_view text) const;
  void read_values(std::string_view text);
  void read_bits(std::string_view bits);
  void read_literal(std::string_view word);
  void read_z3_line(std::string_view line);
  void begin_model();
  void end_model();

  int variables_;
  std::function<void(Weight)> on_cost_;
  LineSplitter lines_;
  std::int64_t most_bytes_;
  std::int64_t bytes_without_gain_ = 0;
  std::optional<Weight> best_cost_;
  bool is_skipping_line_ = false;
  Answer answer_;
  std::optional<Assignment> open_model_;
  std::vector<bool> seen_;
  int bits_read_ = 0;
  bool has_literals_ = false;
  bool is_paused_ = false;  // an s or o line has come since the last values
  bool is_z3_ = false;
  int z3_variable_ = 0;
};

/// Checks the answer against the formula. Exit codes mean nothing, so they only tell a crash from a time-out.
MaxSatResult judge(Answer answer, const ClauseSource& source, const ProcessEnd& end, std::string_view errors);

}  // namespace covsat::internal
