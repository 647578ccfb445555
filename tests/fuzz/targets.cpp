#include "targets.hpp"

#include <nlohmann/json.hpp>

#include "answers/answer.hpp"
#include "encoding/wcnf.hpp"
#include "external/catalog.hpp"
#include "formats/model_json.hpp"
#include "formats/readers.hpp"
#include "formats/suites.hpp"
#include "formats/writers.hpp"

namespace covsat::tests {
namespace {

/// What was read must also lower and print. Large domains would only make that slow.
void exercise(const model::Model& model) {
  constexpr int kMostValues = 40;
  if (model.size() > kMostValues ||
      std::ranges::any_of(model.parameters, [](const auto& parameter) { return parameter.size() > kMostValues; }))
    return;
  model::broken_constraints(model, model::Row(model.parameters.size()));
  model::lower(model);
  // One format, since all of them would leave little time for the parser.
  const std::vector<std::string> formats = model::kWrittenFormats.names();
  model::write_model(
      model, model::kFormats.parse(formats[(model.parameters.size() + model.constraints.size()) % formats.size()]));
}

template <model::Format Format>
void fuzz_model(std::string_view bytes) {
  const model::Source source("input", bytes);
  model::detect_format(source);
  exercise(model::read_model(source, {.format = Format}));
}

/// The two files of a CASA model lie on either side of a slash.
void fuzz_casa(std::string_view bytes) {
  const std::size_t slash = std::min(bytes.find('/'), bytes.size());
  exercise(model::read_casa(model::Source("model", bytes.substr(0, slash)),
                            model::Source("constraints", bytes.substr(std::min(slash + 1, bytes.size())))));
}

/// The model in a formula's comments.
void fuzz_model_json(std::string_view bytes) {
  model::Model model;
  try {
    model = model::model_from_json(nlohmann::json::parse(bytes), {});
  } catch (const nlohmann::json::exception&) {
    return;  // `read_formula_header` calls such comments damaged
  }
  exercise(model);
}

void fuzz_suite(std::string_view bytes) {
  static const model::Model kModel =
      model::read_model(model::Source("model", "a: x | y, ~z, \"q\"\nb: 1.5, 007,\n$r: true, false"));
  for (const model::SuiteUse use : {model::SuiteUse::pict_seeds, model::SuiteUse::extend, model::SuiteUse::verify}) {
    model::tabulate_suite(kModel, model::read_suite(kModel, model::Source("input", bytes), use).suite());
  }
}

void fuzz_wcnf(std::string_view bytes) {
  const generator::ClauseSource source = [&](generator::ClauseSink& sink) {
    generator::WcnfParser parser("input", generator::PlainCnf::soft, sink);
    for (const std::string_view line : model::split(bytes, "\n")) parser.read_line(line);
    parser.finish();
  };
  generator::measure(source);
}

void fuzz_answer(std::string_view bytes) {
  constexpr int kVariables = 12;
  const generator::ClauseSource source = [](generator::ClauseSink& sink) {
    sink.hard({1, -kVariables});
    sink.soft(3, 2);
  };
  for (const int signal : {0, SIGKILL}) {
    solvers::AnswerParser parser(kVariables);
    parser.feed(bytes);
    solvers::judge(parser.finish(signal == 0), source, {.signal = signal}, bytes);
  }
}

}  // namespace

const std::map<std::string, FuzzTarget>& fuzz_targets() {
  using model::Format;
  static const std::map<std::string, FuzzTarget> kTargets{{"pict", fuzz_model<Format::pict>},
                                                          {"acts", fuzz_model<Format::acts>},
                                                          {"acts-xml", fuzz_model<Format::acts_xml>},
                                                          {"ctwedge", fuzz_model<Format::ctwedge>},
                                                          {"dimacs", fuzz_model<Format::dimacs>},
                                                          {"yaml", fuzz_model<Format::yaml>},
                                                          {"uvl", fuzz_model<Format::uvl>},
                                                          {"featureide", fuzz_model<Format::featureide>},
                                                          {"cit", fuzz_model<Format::cit>},
                                                          {"casa", fuzz_casa},
                                                          {"model-json", fuzz_model_json},
                                                          {"suite", fuzz_suite},
                                                          {"wcnf", fuzz_wcnf},
                                                          {"answer", fuzz_answer}};
  return kTargets;
}

void run_fuzz_target(FuzzTarget target, std::string_view bytes) {
  try {
    target(bytes);
  } catch (const model::Error& error) {
    if (error.fault() == model::Fault::internal) throw;
  }
}

}  // namespace covsat::tests
