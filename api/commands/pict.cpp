#include "api/bridge.hpp"
#include "formats/suites/suites.hpp"
#include "formats/text/passed_bytes.hpp"

namespace covsat::api {

struct PictModel::State {
  internal::PassedBytes bytes;
  internal::JobOptions options;
  internal::Model model;
};

PictModel::PictModel() : state_(std::make_shared<State>()) {}

void PictModel::load(const Path& file, Options options) {
  auto& [bytes, parsed, model] = *state_;
  const internal::Source source = bytes.load(file);
  for (auto& option : options) option.second = bytes.hide(option.second);
  options["format"] = "pict";
  parsed = internal::parse_settings(options);
  parsed.read.reading.stands_in = true;
  model = prepared(read_model(source, parsed.read), parsed);
  for (const std::string& warning : model.warnings) warn(restore(warning));

  // PICT makes one parameter of each sub-model, and refuses a strength above what is then left.
  std::vector<int> ungrouped = model.inputs();
  for (const internal::Group& group : model.groups) {
    for (const int member : group.parameters) std::erase(ungrouped, member);
  }
  const int most = count_of(ungrouped) + count_of(model.groups);
  if (model.groups.empty() || parsed.strength <= most) return;
  throw internal::Error(
      internal::Fault::model, model.where,
      fmt::format("PICT allows a strength of at most {} with these sub-models; `covsat generate` has no such limit",
                  most));
}

void PictModel::keep_seeds(const Path& file) {
  const internal::Instance instance(state_->model, 1);
  internal::ReadSuite seeds = read_suite(state_->model, state_->bytes.load(file), internal::SuiteUse::pict_seeds);
  for (const std::string& warning : seeds.warnings) warn(restore(warning));
  std::erase_if(seeds.rows, [&](const internal::RequiredRow& row) {
    const internal::Tuple symbols = instance.network().symbols_of(row.cells);
    const bool is_valid = instance.oracle().allows(symbols);
    if (!is_valid) warn(row.where.describe("this seed row breaks a rule, and is left out"));
    return !is_valid || symbols.empty();
  });
  state_->model.required_rows = std::move(seeds.rows);
}

Result PictModel::generate(const Control& control) const {
  return publish(state_->model, run_job(state_->model, state_->options, job_control(control)), state_->options.solver);
}

std::string PictModel::negative_mark() const { return state_->model.negative_mark; }
std::string PictModel::restore(std::string_view text) const { return state_->bytes.restore(text); }

}  // namespace covsat::api
