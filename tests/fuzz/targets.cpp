#include "tests/fuzz/targets.hpp"

#include <nlohmann/json.hpp>

#include "check/suite/verifier.hpp"
#include "formats/building/model_json.hpp"
#include "formats/models/formats.hpp"
#include "formats/suites/pict_seeds.hpp"
#include "formats/suites/suites.hpp"
#include "generator/encoding/wcnf.hpp"
#include "solvers/external/catalog.hpp"
#include "solvers/maxsat/answer.hpp"

namespace covsat::internal::tests {
namespace {

/// What was read must also lower and print. Large domains would only make that slow.
void exercise(const Model& model) {
  constexpr int kMostValues = 40;
  if (model.size() > kMostValues ||
      std::ranges::any_of(model.parameters, [](const auto& parameter) { return parameter.size() > kMostValues; }))
    return;
  broken_constraints(model, Row(model.parameters.size()));
  lower(model);
  // One format, since all of them would leave little time for the parser.
  const std::vector<std::string> formats = written_formats().names();
  write_model(model, format_named(formats[(model.parameters.size() + model.constraints.size()) % formats.size()]));
}

/// The two files of a format that has two lie on either side of a slash.
void fuzz_model(const ModelFormat& format, std::string_view bytes) {
  const std::size_t slash = format.find_constraints != nullptr ? bytes.find('/') : std::string_view::npos;
  const Source source("input", bytes.substr(0, slash));
  std::optional<Source> constraints;
  if (slash != std::string_view::npos) constraints.emplace("constraints", bytes.substr(slash + 1));
  detect_format(source);
  exercise(format.read({source, {}, constraints}));
}

/// The model in a formula's comments.
void fuzz_model_json(std::string_view bytes) {
  Model model;
  try {
    model = model_from_json(nlohmann::json::parse(bytes), {});
  } catch (const nlohmann::json::exception&) {
    return;  // `read_formula_header` calls such comments damaged
  }
  exercise(model);
}

void fuzz_suite(std::string_view bytes) {
  static const Model kModel = read_model(Source("model", "a: x | y, ~z, \"q\"\nb: 1.5, 007,\n$r: true, false"));
  read_pict_seeds(kModel, Source("input", bytes));
  for (const SuiteUse use : {SuiteUse::extend, SuiteUse::verify}) {
    tabulate_suite(kModel, read_suite(kModel, Source("input", bytes), use).suite());
  }
}

void fuzz_wcnf(std::string_view bytes) {
  const ClauseSource source = [&](ClauseSink& sink) {
    WcnfParser parser("input", PlainCnf::soft, sink);
    for (const std::string_view line : split(bytes, "\n")) parser.read_line(line);
    parser.finish();
  };
  measure(source);
}

void fuzz_answer(std::string_view bytes) {
  constexpr int kVariables = 12;
  const ClauseSource source = [](ClauseSink& sink) {
    sink.hard({1, -kVariables});
    sink.soft(3, 2);
  };
  for (const int signal : {0, SIGKILL}) {
    AnswerParser parser(kVariables);
    parser.feed(bytes);
    judge(parser.finish(signal == 0), source, {.signal = signal}, bytes);
  }
}

}  // namespace

const std::map<std::string, FuzzTarget>& fuzz_targets() {
  static const auto kTargets = [] {
    std::map<std::string, FuzzTarget> targets{
        {"model-json", fuzz_model_json}, {"suite", fuzz_suite}, {"wcnf", fuzz_wcnf}, {"answer", fuzz_answer}};
    for (const ModelFormat& format : all_formats())
      targets[format.name] = [&format](std::string_view bytes) { fuzz_model(format, bytes); };
    return targets;
  }();
  return kTargets;
}

void run_fuzz_target(const FuzzTarget& target, std::string_view bytes) {
  try {
    target(bytes);
  } catch (const Error& error) {
    if (error.fault() == Fault::internal) throw;
  }
}

}  // namespace covsat::internal::tests
