#include "solvers/maxsat/answer.hpp"

#include <cassert>

#include "base/limits.hpp"

namespace covsat::internal {
namespace {

bool died(const ProcessEnd& end) { return end.signal != 0 || end.exceeded_memory; }

/// The outcome of a run that left no usable model.
MaxSatResult explain_silence(const ProcessEnd& end, std::string_view errors) {
  const auto mentions = [&](std::string_view sign) { return contains(errors, sign); };
  if (end.exceeded_memory) return {.outcome = Outcome::out_of_memory, .detail = "it passed the memory limit"};
  if (mentions("bad_alloc") || mentions("MemoryError") || mentions("out of memory")) {
    return {.outcome = Outcome::out_of_memory, .detail = "it ran out of memory"};
  }
  if (end.was_stopped) return {.outcome = Outcome::timeout, .detail = "it had no model when it was stopped"};
  errors = trim(errors);
  const std::string_view last_words = errors.substr(errors.rfind('\n') + 1);
  return {.outcome = Outcome::crashed,
          .detail = "it " + end.describe() + " without a model" + (errors.empty() ? "" : ": " + quote(last_words))};
}

MaxSatResult invalid(const std::string& detail) { return {.outcome = Outcome::invalid_answer, .detail = detail}; }

}  // namespace

AnswerParser::AnswerParser(int variables, std::function<void(Weight)> on_cost)
    : variables_(variables),
      on_cost_(std::move(on_cost)),
      lines_([this](std::string_view line) { read_line(line); }),
      most_bytes_(limits::kAnswerBytes + limits::kAnswerBytesPerVariable * variables) {}

std::string AnswerParser::describe_limit() const {
  return "the limit of " + describe_bytes(static_cast<double>(most_bytes_)) + " for an answer to this formula";
}

void AnswerParser::feed(std::string_view piece) {
  if (is_endless()) return;
  bytes_without_gain_ += std::ssize(piece);
  const std::size_t longest_line = 16 * static_cast<std::size_t>(variables_) + (1 << 20);
  if (is_skipping_line_) {
    const std::size_t end = piece.find('\n');
    if (end == std::string_view::npos) return;
    piece.remove_prefix(end + 1);
  }
  lines_.feed(piece);
  is_skipping_line_ = lines_.unfinished_bytes() > longest_line;
  if (is_skipping_line_) lines_.drop_unfinished();
}

Answer AnswerParser::finish(bool ended_by_itself) {
  ended_by_itself &= !is_endless();
  if (ended_by_itself) lines_.finish();
  const bool is_mid_line = lines_.unfinished_bytes() > 0;
  // Models may lack a final 0 and their last variables, so a short one is suspect only if the solver died on it.
  const bool has_every_variable = bits_read_ >= variables_ || (count_of(seen_) > variables_ && seen_[variables_]);
  if (!is_paused_ && !ended_by_itself && !has_every_variable && (is_mid_line || answer_.model)) open_model_.reset();
  answer_.is_cut_short = is_mid_line;
  end_model();
  return std::move(answer_);
}

void AnswerParser::read_line(std::string_view line) {
  constexpr int kBytesForLine = 64;  // short lines take the longest to read
  bytes_without_gain_ += kBytesForLine;
  // Loandra of 2020 prints this without a line end, and then its corrected cost.
  constexpr std::string_view kUnendedComment = "c error, solution got worse";
  if (line.starts_with(kUnendedComment)) line.remove_prefix(kUnendedComment.size());
  line = trim(line);
  if (line.empty()) return;
  const char kind = line.size() == 1 || is_space(line[1]) ? line[0] : '\0';
  if (kind == 'v') {
    read_values(trim(line.substr(1)));
  } else if (kind == 's' || kind == 'o') {
    is_paused_ = true;
    kind == 's' ? read_status(trim(line.substr(1))) : read_cost(trim(line.substr(1)));
  } else if (kind != 'c') {
    read_z3_line(line);
  }
}

void AnswerParser::read_status(std::string_view status) {
  if (status.starts_with("OPTIMUM")) answer_.claim = Answer::Claim::optimum;
  if (status.starts_with("UNSATISFIABLE")) answer_.claim = Answer::Claim::unsatisfiable;
  if (status.starts_with("SATISFIABLE") || status.starts_with("UPPER BOUND"))
    answer_.claim = Answer::Claim::satisfiable;
}

void AnswerParser::read_cost(std::string_view text) {
  if (text.ends_with(".0")) text.remove_suffix(2);
  const std::optional<Weight> cost = parse_integer<Weight>(text.substr(0, text.find_first_of(" \t")));
  if (!cost) return;
  if (on_cost_ && (!answer_.cost || *cost < *answer_.cost)) on_cost_(*cost);
  answer_.cost = cost;
  if (best_cost_ && *best_cost_ <= *cost) return;
  best_cost_ = cost;
  bytes_without_gain_ = 0;
}

void AnswerParser::begin_model() {
  end_model();
  open_model_.emplace();
}

void AnswerParser::end_model() {
  assert(bits_read_ == 0 || !has_literals_);  // a model is written in one way or the other
  if (open_model_) answer_.model = std::exchange(open_model_, std::nullopt);
  seen_.clear();
  bits_read_ = 0;
  has_literals_ = false;
}

bool AnswerParser::starts_another_model(std::string_view literals) const {
  return std::ranges::any_of(split_words(literals), [&](std::string_view word) {
    const std::size_t variable = parse_integer<std::size_t>(word.substr(word.starts_with('-') ? 1 : 0)).value_or(0);
    return variable < seen_.size() && seen_[variable];
  });
}

/// "v 10" and "v 1 0" are bits, unless they continue a list of literals. "v 1 10 11" is such a list.
std::optional<std::string> AnswerParser::as_bits(std::string_view text) const {
  if (text.find_first_not_of("01 \t") != std::string_view::npos) return std::nullopt;
  const std::vector<std::string_view> words = split_words(text);
  std::string bits;
  for (const std::string_view word : words) bits += word;
  const bool cannot_be_literals =
      std::ranges::any_of(words, [](auto word) { return word.size() > 1 && word[0] == '0'; });
  const bool is_whole_model = count_of(bits) == variables_ && (is_paused_ || !has_literals_);
  const bool is_plain = words.size() <= 1 || bits.size() == words.size();
  return cannot_be_literals || is_whole_model || (is_plain && !has_literals_) ? std::optional(bits) : std::nullopt;
}

void AnswerParser::read_values(std::string_view text) {
  // After an s or o line, values go on with the last model unless they cannot belong to it.
  const std::optional<std::string> bits = as_bits(text);
  const bool is_another =
      bits ? has_literals_ || bits_read_ + count_of(*bits) > variables_ : is_paused_ && starts_another_model(text);
  if (std::exchange(is_paused_, false) && is_another) end_model();
  if (bits) {
    read_bits(*bits);
    return;
  }
  for_each_word(text, [&](std::string_view word) { read_literal(word); });
}

void AnswerParser::read_bits(std::string_view bits) {
  if (!open_model_ || has_literals_ || bits_read_ >= variables_) begin_model();
  assert(open_model_ && bits_read_ <= variables_);
  for (const char bit : bits.substr(0, static_cast<std::size_t>(variables_ - bits_read_))) {
    ++bits_read_;
    open_model_->set(bit == '1' ? bits_read_ : -bits_read_);
  }
}

void AnswerParser::read_literal(std::string_view word) {
  const std::optional<std::int64_t> literal = parse_integer(word);
  answer_.is_garbled |= !literal;
  if (!literal || *literal < -variables_ || *literal > variables_) return;  // solvers may add variables of their own
  if (*literal == 0) {
    end_model();
    return;
  }
  const auto variable = static_cast<std::size_t>(std::abs(*literal));
  if (!has_literals_ || (variable < seen_.size() && seen_[variable])) begin_model();
  assert(open_model_ && bits_read_ == 0);
  has_literals_ = true;
  if (variable >= seen_.size()) seen_.resize(variable + 1);
  seen_[variable] = true;
  open_model_->set(static_cast<Lit>(*literal));
}

/// z3 prints a verdict, two lines for each variable, and then the cost or its bounds.
void AnswerParser::read_z3_line(std::string_view line) {
  constexpr std::string_view kDefinition = "(define-fun k!";
  if (line == "sat" || line == "unsat" || line == "unknown") {
    is_z3_ = true;
    if (line == "sat") begin_model();
    if (line != "unknown") answer_.claim = line == "sat" ? Answer::Claim::optimum : Answer::Claim::unsatisfiable;
  } else if (!is_z3_) {
    return;
  } else if (line.starts_with(kDefinition)) {
    line.remove_prefix(kDefinition.size());
    z3_variable_ = parse_integer<int>(line.substr(0, line.find(' '))).value_or(0);
    if (!open_model_) begin_model();
  } else if (line == "true)" || line == "false)") {
    if (open_model_ && z3_variable_ > 0 && z3_variable_ <= variables_)
      open_model_->set(line == "true)" ? z3_variable_ : -z3_variable_);
  } else if (open_model_) {
    read_cost(line.starts_with('[') ? line.substr(line.find(':') + 1, line.size() - line.find(':') - 2) : line);
  }
}

MaxSatResult judge(Answer answer, const ClauseSource& source, const ProcessEnd& end, std::string_view errors) {
  using Claim = Answer::Claim;
  if (answer.claim == Claim::unsatisfiable) {
    if (answer.model) return invalid("it gave a model and said that there is none");
    return {.outcome = Outcome::unsatisfiable};
  }
  const bool may_be_cut_short = died(end) || answer.is_cut_short;
  if (!answer.model) {
    if (answer.claim == Claim::none || may_be_cut_short || end.was_stopped) return explain_silence(end, errors);
    return invalid("it claimed a solution but printed no model; it may need a flag for that");
  }
  const Evaluation truth = evaluate(source, *answer.model);
  if (truth.broken_hard_clauses > 0) {
    if (may_be_cut_short || (answer.claim == Claim::none && !end.succeeded())) return explain_silence(end, errors);
    return invalid(answer.is_garbled ? "its model cannot be read"
                                     : "its model breaks " + counted(truth.broken_hard_clauses, "hard clause"));
  }
  // A cost above the model's is stale. One below it can belong to a later model only if the output was cut short.
  const bool claims_optimum = answer.claim == Claim::optimum && !may_be_cut_short;
  if (answer.cost &&
      ((*answer.cost < truth.cost && !may_be_cut_short) || (*answer.cost > truth.cost && claims_optimum))) {
    return invalid(fmt::format("it stated a cost of {}, but its model costs {}", *answer.cost, truth.cost));
  }
  const bool is_optimal = claims_optimum || truth.cost == 0;
  return {is_optimal ? Outcome::optimal : Outcome::feasible, std::move(answer.model), truth.cost,
          is_optimal ? truth.cost : 0};
}

}  // namespace covsat::internal
