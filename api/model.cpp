#include "bridge.hpp"
#include "formats/rule_parser.hpp"
#include "formats/suites.hpp"

namespace covsat {
namespace {

void add_rule(model::ModelBuilder& builder, const std::string& rule) {
  const model::Source source(fmt::format("constraint {}", builder.model().constraints.size() + 1), rule);
  model::Excerpt text(source);
  text.append(source.text(), "");
  model::read_single_rule(builder, text);
}

std::vector<model::TableLine> lines_of(const Suite& suite) {
  std::vector<model::TableLine> lines{{suite.parameters, model::Position::in("the header")}};
  for (const auto& row : suite.rows) lines.push_back({row, model::Position::in(fmt::format("row {}", lines.size()))});
  return lines;
}

Verification verify_rows(const Model& model, const model::ReadSuite& suite, const Options& options,
                         const Control& control) {
  const model::Stop stop(control.cancel);
  const orchestrator::JobOptions parsed = orchestrator::parse_settings(options);
  const model::Instance instance(model.data().model, parsed.strength, stop, parsed.index);
  const model::Verdict verdict = model::verify(instance, suite.suite(), {stop, orchestrator::threads_of(parsed)});
  Verification result{.ok = verdict.is_complete(),
                      .tests = model::count_of(suite.rows),
                      .allowed_tuples = verdict.allowed(),
                      .covered_tuples = verdict.covered,
                      .covered_after_row = verdict.covered_after_row,
                      .warnings = suite.warnings};
  for (const model::InvalidRow& row : verdict.invalid_rows) {
    const std::string place = suite.rows[row.row].where.describe("");
    result.invalid_rows.push_back({row.row + 1, place.substr(0, place.rfind(':')), row.reasons});
  }
  for (const model::Tuple& tuple : verdict.first_missing) result.missing_tuples.push_back(instance.describe(tuple));
  if (!model::match_required_rows(instance.model(), suite.suite()))
    result.warnings.emplace_back(api::kLacksRequiredRow);
  return result;
}

}  // namespace

Model Model::load(const std::filesystem::path& path, const Options& options) {
  return api::guarded([&] {
    const orchestrator::JobOptions parsed = orchestrator::parse_settings(options);
    return api::wrap(orchestrator::with_extension(model::load_model(path, parsed.read), parsed));
  });
}

Model Model::parse(const std::string& text, const Options& options) {
  return api::guarded([&] {
    const orchestrator::JobOptions parsed = orchestrator::parse_settings(options);
    return api::wrap(orchestrator::with_extension(
        model::read_model(model::Source("model", text, parsed.read.text_encoding), parsed.read), parsed));
  });
}

Model Model::build(const std::vector<Parameter>& parameters, const std::vector<std::string>& constraints) {
  return api::guarded([&] {
    model::ModelBuilder builder{model::Model{.name = "model"}};
    for (const Parameter& given : parameters) {
      model::Parameter parameter{.name = given.name};
      for (const std::string& value : given.values) parameter.values.push_back({value});
      model::try_numbers(parameter);
      builder.add(std::move(parameter));
    }
    if (!parameters.empty()) {
      for (const std::string& rule : constraints) add_rule(builder, rule);
    }
    return api::wrap(builder.finish());
  });
}

Model Model::extending(const Suite& rows) const {
  return api::guarded([&] {
    model::Model model = data_->model;
    model::require_rows(model, model::read_suite(model, lines_of(rows), {}, model::SuiteUse::extend));
    return api::wrap(std::move(model));
  });
}

std::vector<Parameter> Model::parameters() const {
  const model::Model& model = data_->model;
  std::vector<Parameter> all;
  for (int index = 0; index < model.size(); ++index) {
    all.push_back({model.parameters[index].name, {}});
    for (int value = 0; value < model.parameters[index].size(); ++value)
      all.back().values.push_back(model.shown(index, value));
  }
  return all;
}

std::vector<std::string> Model::warnings() const { return data_->model.warnings; }

Verification verify(const Model& model, const Suite& suite, const Options& options, const Control& control) {
  return api::guarded([&] {
    return verify_rows(model, model::read_suite(model.data().model, lines_of(suite), {}, model::SuiteUse::verify),
                       options, control);
  });
}

Verification verify_file(const Model& model, const std::filesystem::path& suite, const Options& options,
                         const Control& control) {
  return api::guarded([&] {
    const model::Source source = model::Source::load(suite, orchestrator::parse_settings(options).read.text_encoding);
    return verify_rows(model, model::read_suite(model.data().model, source, model::SuiteUse::verify), options, control);
  });
}

}  // namespace covsat
