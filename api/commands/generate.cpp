// The commands that end with a new suite.
#include "api/bridge.hpp"
#include "formats/suites/suites.hpp"
#include "jobs/decode/decode.hpp"

namespace covsat::api {
namespace {

Generated conclude(const Model& model, internal::JobResult job, const Drafts& drafts) {
  Generated generated{summarise(job), job.has_budget, {}};
  std::ranges::for_each(job.notes, warn);
  warn_of_format(job.suite->rows, drafts->format);
  generated.commit = [model, drafts, job = std::move(job)] {
    const internal::Model& inner = model.data().model;
    if (drafts->main) {
      write_suite(inner, job.suite->rows, drafts->format, [&](auto piece) { drafts->main->write(piece); });
    } else {
      write_configurations(inner, job.suite->rows, drafts->asked.main);
    }
    if (drafts->summary) drafts->summary->write(format_json(summarise(job)));
    if (drafts->certificate) drafts->certificate->write(write_certificate(inner, job.certificate.value()));
    drafts->commit();
  };
  return generated;
}

void require_bare_names(const internal::Model& model) {
  for (const internal::Parameter& parameter : model.parameters) {
    const auto check = [&](const std::string& text) {
      if (text.find_first_of(",\r\n") == std::string::npos) return;
      throw internal::Error(
          internal::Fault::model, parameter.where,
          "the competition's CSV has no quotes, so it cannot hold " + quote(text) + "; use `covsat generate`");
    };
    check(parameter.name);
    for (const internal::Value& value : parameter.values) {
      check(value.text);
      std::ranges::for_each(value.aliases, check);
    }
  }
}

}  // namespace

Generated generate_files(const Model& model, const Options& options, const Drafts& drafts, const Control& control,
                         double seconds_used) {
  const internal::JobOptions parsed = internal::parse_settings(options);
  if (!drafts->main) check_configurations_folder(model.data().model, drafts->asked.main);
  drafts->refuse_formulas(model.data().model);
  protect_work(model, drafts->asked, Written::suite);

  std::atomic<bool> has_suite = false;
  const auto on_progress = [&](const Progress& progress) {
    has_suite = progress.tests.has_value();
    if (control.on_progress) control.on_progress(progress);
  };
  std::jthread alarm;
  if (parsed.time_limit && parsed.encoding.problem == internal::Problem::can) {
    alarm = std::jthread([&](const std::stop_token& done) {
      if (sleep_unless(done, *parsed.time_limit - seconds_used) && !has_suite)
        warn("the time limit has passed with no complete suite; going on until there is one");
    });
  }
  internal::JobControl how = job_control({control.cancel, on_progress});
  how.certifies = drafts->certificate.has_value();
  how.seconds_used = seconds_used;
  internal::JobResult job = run_job(model.data().model, parsed, how);
  require_suite(job, parsed.solver);
  return conclude(model, std::move(job), drafts);
}

Generated decode_files(const Path& formula, const Path& answer, const Drafts& drafts) {
  auto [model, job] = internal::decode_answer(formula, answer, [&](const internal::Model& read) {
    drafts->refuse_formulas(read);
    protect_work(read, drafts->asked, Written::suite);
  });
  return conclude(wrap(std::move(model)), std::move(job), drafts);
}

Model load_as_competition(const Path& file, const Options& options) {
  internal::JobOptions parsed = internal::parse_settings(options);
  parsed.read.reading.stands_in = true;
  Model model = wrap(prepared(load_model(file, parsed.read), parsed));
  std::ranges::for_each(model.warnings(), warn);
  return model;
}

void compete(const Model& model, const Options& options, const Control& control, double seconds_used) {
  const internal::JobOptions parsed = internal::parse_settings(options);
  require_bare_names(model.data().model);
  const auto job = run_job(model.data().model, parsed, {.cancel = control.cancel, .seconds_used = seconds_used});
  require_suite(job, parsed.solver);
  write_suite(model.data().model, job.suite->rows, internal::TableFormat::bare_csv,
              [](std::string_view piece) { write_file("-", piece); });
}

}  // namespace covsat::api
