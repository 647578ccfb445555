#include "targets.hpp"

#include "external/answer.hpp"
#include "formats/readers.hpp"
#include "formats/suites.hpp"
#include "formats/writers.hpp"

namespace covsat::tests {
namespace {

namespace gen = generator;

/// What was read must also lower and print. Large domains would only make that slow.
void exercise(const gen::Model& model) {
  constexpr int kMostValues = 40;
  if (model.size() > kMostValues ||
      std::ranges::any_of(model.parameters, [](const auto& parameter) { return parameter.size() > kMostValues; }))
    return;
  gen::broken_constraints(model, gen::Row(model.parameters.size()));
  gen::lower(model);
  gen::write_model(model, gen::Format::ctwedge);
}

template <gen::Format Format>
void fuzz_model(std::string_view bytes) {
  const gen::Source source("input", bytes);
  gen::detect_format(source);
  exercise(gen::read_model(source, {.format = Format}));
}

/// The two files of a CASA model lie on either side of a slash.
void fuzz_casa(std::string_view bytes) {
  const std::size_t slash = std::min(bytes.find('/'), bytes.size());
  exercise(gen::read_casa(gen::Source("model", bytes.substr(0, slash)),
                          gen::Source("constraints", bytes.substr(std::min(slash + 1, bytes.size())))));
}

void fuzz_suite(std::string_view bytes) {
  static const gen::Model kModel =
      gen::read_model(gen::Source("model", "a: x | y, ~z, \"q\"\nb: 1.5, 007,\n$r: true, false"));
  for (const gen::SuiteUse use : {gen::SuiteUse::pict_seeds, gen::SuiteUse::extend, gen::SuiteUse::verify}) {
    gen::tabulate_suite(kModel, gen::read_suite(kModel, gen::Source("input", bytes), use).suite());
  }
}

void fuzz_wcnf(std::string_view bytes) {
  const gen::ClauseSource source = [&](gen::ClauseSink& sink) {
    gen::WcnfParser parser("input", gen::PlainCnf::soft, sink);
    for (const std::string_view line : gen::split(bytes, "\n")) parser.read_line(line);
    parser.finish();
  };
  gen::measure(source);
}

void fuzz_answer(std::string_view bytes) {
  constexpr int kVariables = 12;
  const gen::ClauseSource source = [](gen::ClauseSink& sink) {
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
  using gen::Format;
  static const std::map<std::string, FuzzTarget> kTargets{{"pict", fuzz_model<Format::pict>},
                                                          {"acts", fuzz_model<Format::acts>},
                                                          {"acts-xml", fuzz_model<Format::acts_xml>},
                                                          {"ctwedge", fuzz_model<Format::ctwedge>},
                                                          {"dimacs", fuzz_model<Format::dimacs>},
                                                          {"casa", fuzz_casa},
                                                          {"suite", fuzz_suite},
                                                          {"wcnf", fuzz_wcnf},
                                                          {"answer", fuzz_answer}};
  return kTargets;
}

void run_fuzz_target(FuzzTarget target, std::string_view bytes) {
  try {
    target(bytes);
  } catch (const gen::Error& error) {
    if (error.fault() == gen::Fault::internal) throw;
  }
}

}  // namespace covsat::tests
