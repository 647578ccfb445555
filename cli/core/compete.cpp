// The CT-Competition's call and output.
#include "command.hpp"
#include "console.hpp"
#include "formats/suites.hpp"

namespace covsat::cli {
namespace {

/// The rules allow 300 s, and score time and memory above size. So the effort is small, and the limit only makes a
/// very large job hurry.
const Options& competition_effort() {
  static const Options kOptions{{"quick", "true"}, {"time-limit", "280"}};
  return kOptions;
}

void require_bare_names(const model::Model& model) {
  for (const model::Parameter& parameter : model.parameters) {
    const auto check = [&](const std::string& text) {
      if (text.find_first_of(",\r\n") == std::string::npos) return;
      throw model::Error(
          model::Fault::model, parameter.where,
          "the competition's CSV has no quotes, so it cannot hold " + model::quote(text) + "; use `covsat generate`");
    };
    check(parameter.name);
    for (const model::Value& value : parameter.values) {
      check(value.text);
      std::ranges::for_each(value.aliases, check);
    }
  }
}

int run_compete(const Arguments& arguments) {
  const model::Stopwatch clock;
  Options settings = competition_effort();
  settings["strength"] = arguments.get("STRENGTH");
  const orc::JobOptions options = orc::parse_settings(settings);
  const Model loaded = Model::load(arguments.get("MODEL"));
  const model::Model& model = loaded.data().model;
  for (const std::string& warning : model.warnings) warn(warning);
  require_bare_names(model);
  const orc::JobResult result =
      orc::run_job(model, options, {.cancel = interruption(), .seconds_used = clock.seconds()});
  api::require_suite(result, options.solver);
  model::write_suite(model, result.suite->rows, model::TableFormat::bare_csv, print);
  return kDone;
}

}  // namespace

Command compete_command() {
  return {"compete",
          "Answer as the CT-Competition asks: bare CSV and nothing else, quickly",
          {{"STRENGTH", "N", "How many parameters to combine", 0, true}, model_argument()},
          {"covsat compete 3 MCAC_4.txt"},
          run_compete};
}

}  // namespace covsat::cli
