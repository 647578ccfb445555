#include <nlohmann/json.hpp>

#include "bridge.hpp"
#include "formats/suites.hpp"
#include "job/formulas.hpp"
#include "job/version.hpp"
#include "tuples/bound.hpp"
#include "tuples/features.hpp"

namespace covsat {
namespace {

orchestrator::JobOptions job_options(const Options& options) {
  if (options.contains("extend"))
    throw Error(Error::Kind::usage, "\"extend\" belongs to the model: give it to Model::load, or use Model::extending");
  return orchestrator::parse_settings(options);
}

}  // namespace

void api::require_suite(const orchestrator::JobResult& result, const std::string& solver) {
  if (result.suite) return;
  using solvers::Outcome;
  const orchestrator::Attempt& attempt = result.attempt;
  if (result.was_interrupted) throw Error(Error::Kind::no_answer, "interrupted before there was a suite");
  if (attempt.outcome == Outcome::unsatisfiable) {
    throw Error(Error::Kind::no_answer, fmt::format("unsatisfiable: a suite needs at least {} ({})",
                                                    model::counted(result.bound.tests, "test"), result.bound.argument));
  }
  throw Error(attempt.outcome == Outcome::out_of_memory ? Error::Kind::limit : Error::Kind::no_answer,
              fmt::format("{} found no suite ({}{})", solver, solvers::kOutcomes.name(attempt.outcome),
                          attempt.detail.empty() ? "" : ": " + attempt.detail));
}

namespace {

Result publish(const model::Model& model, const orchestrator::JobResult& result, const std::string& solver) {
  api::require_suite(result, solver);
  model::Table table = model::tabulate_suite(model, result.suite->rows);
  return {{std::move(table.header), std::move(table.rows)},
          result.bound.tests,
          result.is_optimal,
          result.bound.argument,
          result.suite->verdict.allowed(),
          result.suite->verdict.covered,
          result.seconds,
          result.notes,
          orchestrator::format_json(orchestrator::summarise(result))};
}

}  // namespace

Result generate(const Model& model, const Options& options, const Control& control) {
  return api::guarded([&] {
    const orchestrator::JobOptions parsed = job_options(options);
    const auto on_progress = [&](const orchestrator::TracePoint& point) {
      if (control.on_progress) control.on_progress({point.seconds, point.tests, point.lower_bound});
    };
    return publish(model.data().model, orchestrator::run_job(model.data().model, parsed, {control.cancel, on_progress}),
                   parsed.solver);
  });
}

Info info(const Model& model, const Options& options, const Control& control) {
  return api::guarded([&] {
    const model::Stop stop(control.cancel);
    const orchestrator::JobOptions parsed = job_options(options);
    const model::Instance instance(model.data().model, parsed.strength, stop, parsed.index);
    const model::TupleCounts counts = model::count_allowed(instance, stop, orchestrator::threads_of(parsed));
    const int parameters = instance.model().size();
    Info result{parameters,
                instance.network().symbol(parameters),
                model::count_of(instance.model().constraints),
                instance.strength(),
                counts.allowed,
                counts.forbidden,
                model::lower_bound_from(instance, model::largest_block(instance, stop)),
                {}};
    for (model::Symbol symbol = 0; symbol < result.values; ++symbol) {
      if (!instance.oracle().is_live(symbol) && !instance.network().is_blank(symbol))
        result.impossible_values.push_back(instance.describe({&symbol, 1}));
    }
    return result;
  });
}

FeatureInfo feature_info(const Model& model, const Control& control) {
  return api::guarded([&] {
    const model::Stop stop(control.cancel);
    auto [core, dead, equivalent] = model::analyse_features(model::Instance(model.data().model, 1, stop), stop);
    return FeatureInfo{std::move(core), std::move(dead), std::move(equivalent)};
  });
}

FormulaInfo encode(const Model& model, const std::filesystem::path& path, const Options& options,
                   const Control& control) {
  return api::guarded([&] {
    const orchestrator::JobOptions parsed = job_options(options);
    const model::Stop stop(control.cancel);
    const model::Instance instance(model.data().model, parsed.strength, stop, parsed.index);
    const generator::Formula formula(instance, orchestrator::with_default_tests(instance, parsed, stop), stop);
    const generator::FormulaText text = generator::formula_text(formula, parsed.dialect, stop);
    return FormulaInfo{formula.variables().rows, text.size.variables,
                       text.size.hard_clauses,   text.size.soft_clauses,
                       text.size.literals,       path.empty() ? text.bytes(stop) : text.write(path, stop)};
  });
}

std::string format_suite(const Suite& suite, const std::string& format) {
  return api::guarded([&] {
    for (const auto& row : suite.rows) {
      if (row.size() != suite.parameters.size())
        throw Error(Error::Kind::suite, "every row needs one cell for each parameter");
    }
    return model::format_table({suite.parameters, suite.rows}, model::kTableFormats.parse(format));
  });
}

std::string version() { return orchestrator::describe_version(); }

}  // namespace covsat
