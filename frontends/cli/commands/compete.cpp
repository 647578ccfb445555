// The CT-Competition's call and output.
#include "formats/suites/suites.hpp"
#include "frontends/cli/common/command.hpp"
#include "frontends/cli/common/console.hpp"

namespace covsat::cli {
namespace {

/// The rules allow 300 s, and score time and memory above size. So the effort is small, and the limit only makes a
/// very large job hurry.
const Options& competition_effort() {
  static const Options kOptions{{"quick", "true"}, {"time-limit", "280"}};
  return kOptions;
}

void require_bare_names(const internal::Model& model) {
  for (const internal::Parameter& parameter : model.parameters) {
    const auto check = [&](const std::string& text) {
      if (text.find_first_of(",\r\n") == std::string::npos) return;
      throw internal::Error(internal::Fault::model, parameter.where,
                            "the competition's CSV has no quotes, so it cannot hold " + internal::quote(text) +
                                "; use `covsat generate`");
    };
    check(parameter.name);
    for (const internal::Value& value : parameter.values) {
      check(value.text);
      std::ranges::for_each(value.aliases, check);
    }
  }
}

int run_compete(const Arguments& arguments) {
  const internal::Stopwatch clock;
  Options settings = competition_effort();
  settings["strength"] = arguments.get("STRENGTH");
  const internal::JobOptions options = internal::parse_settings(settings);
  const Model loaded =
      api::wrap(internal::prepared(internal::load_model(arguments.get("MODEL"), {.text_encoding = {}}), {}));
  const internal::Model& model = loaded.data().model;
  for (const std::string& warning : model.warnings) warn(warning);
  require_bare_names(model);
  const internal::JobResult result =
      internal::run_job(model, options, {.cancel = interruption(), .seconds_used = clock.seconds()});
  api::require_suite(result, options.solver);
  internal::write_suite(model, result.suite->rows, internal::TableFormat::bare_csv, print);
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
