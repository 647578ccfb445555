#include "jobs/encode/formulas.hpp"

#include "api/bridge.hpp"
#include "solvers/sat/algorithms.hpp"

namespace covsat::api {

void encode_variants(const Model& model, const Path& folder, const Options& options, const Control& control,
                     const std::function<void(const Path&, const FormulaInfo&)>& on_formula) {
  const internal::JobOptions parsed = internal::parse_settings(options);
  if (parsed.shapes_formula || options.contains("problem")) {
    throw Error(Error::Kind::usage,
                "--all-variants chooses the problems and encodings itself; give only --tests, --ratio and --dialect");
  }
  write_paper_variants(
      model.data().model, parsed, folder, internal::Stop(control.cancel),
      [&](const std::string& name, const internal::FormulaSize& size, std::int64_t bytes) {
        on_formula(folder / name, {0, size.variables, size.hard_clauses, size.soft_clauses, size.literals, bytes});
      });
}

MaxSatAnswer solve_wcnf(const Path& file, const Options& options, const Control& control,
                        const std::function<void(std::uint64_t cost)>& on_cost) {
  const internal::JobOptions parsed = internal::parse_settings(options);
  const Choices<internal::MaxSatResult (*)(const internal::ClauseSource&, const internal::MaxSatRun&)> solvers{
      {"linear", internal::solve_linear}, {"wpm1", internal::solve_wpm1}};
  const auto solve = solvers.parse(options.contains("solver") ? parsed.solver : "linear");
  if (parsed.seed != 0 && !std::filesystem::is_regular_file(file))
    throw Error(Error::Kind::usage, file.string() + ": with --seed this must be a file, since it is read twice");
  const internal::Stop stop = internal::Stop(control.cancel).within(parsed.time_limit);
  const auto announce = [&](internal::Weight cost, const internal::Assignment* /*model*/) {
    on_cost(cost);
    return true;
  };
  internal::MaxSatResult result;
  try {
    result = solve([&](internal::ClauseSink& sink) { read_wcnf(file, internal::PlainCnf::soft, sink, stop); },
                   {.stop = stop, .seed = parsed.seed, .on_improvement = announce});
  } catch (const internal::Error& error) {
    if (error.fault() != internal::Fault::no_answer) throw;
  }
  if (!result.model) return {.is_proved = result.outcome == internal::Outcome::unsatisfiable};
  std::string bits;
  for (int variable = 1; variable <= result.model->variables(); ++variable)
    bits += result.model->is_true(variable) ? '1' : '0';
  return {bits, result.outcome == internal::Outcome::optimal, result.lower_bound};
}

}  // namespace covsat::api
