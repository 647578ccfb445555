#include <nlohmann/json.hpp>

#include "frontends/cli/common/console.hpp"
#include "frontends/cli/common/outputs.hpp"
#include "jobs/encode/formulas.hpp"

namespace covsat::cli {
namespace {

std::string describe_formula(const FormulaInfo& size) {
  return fmt::format("{}, {}, {}, {}, {}", internal::counted(size.tests, "row"),
                     internal::counted(size.variables, "variable"),
                     internal::counted(size.hard_clauses + size.soft_clauses, "clause"),
                     internal::counted(size.literals, "literal"), internal::counted(size.bytes, "byte"));
}

void show_size(const FormulaInfo& size, bool as_json) {
  const internal::Json json{{"tests", size.tests},
                            {"variables", size.variables},
                            {"clauses", size.hard_clauses + size.soft_clauses},
                            {"soft_clauses", size.soft_clauses},
                            {"literals", size.literals},
                            {"bytes", size.bytes}};
  std::string text;
  for (const auto& entry : json.items())
    text += fmt::format("{:<14}{}\n", internal::replace_all(entry.key(), "_", " "), entry.value().dump());
  print(as_json ? internal::format_json(json) : text);
}

void encode_all_variants(const Model& model, const Arguments& arguments) {
  const internal::JobOptions options = internal::parse_settings(arguments.job_options());
  if (options.shapes_formula || arguments.has("problem")) {
    throw Error(Error::Kind::usage,
                "--all-variants chooses the problems and encodings itself; give only --tests, --ratio and --dialect");
  }
  const internal::Path folder = arguments.has("dry-run") ? "" : arguments.get("output");
  internal::write_paper_variants(
      model.data().model, options, folder, interruptible(),
      [&](const std::string& name, const internal::FormulaSize& size, std::int64_t bytes) {
        print(fmt::format("{}: {}, {}, {}, {}\n", (folder / name).string(),
                          internal::counted(size.variables, "variable"), internal::counted(size.clauses(), "clause"),
                          internal::counted(size.literals, "literal"), internal::counted(bytes, "byte")));
      });
}

int run_encode(const Arguments& arguments) {
  const bool is_dry = arguments.has("dry-run");
  if (!is_dry && arguments.get("output").empty())
    throw Error(Error::Kind::usage, "encode needs -o FILE (- for standard output), or --dry-run");
  refuse_overwriting_input(arguments.get("output", "-"), arguments);
  const Model model = load_model(arguments);
  if (arguments.has("all-variants")) {
    encode_all_variants(model, arguments);
    return kDone;
  }
  const FormulaInfo size = [&] {
    const LiveLine line([](double seconds) { return "encoding, " + describe_seconds(seconds); });
    return encode(model, is_dry ? "" : arguments.get("output"), arguments.job_options(), {interruption()});
  }();
  if (size.soft_clauses == 0 && arguments.get("problem") != "sat") {
    warn(
        "the formula has no soft clause, since its rows do not exceed the lower bound, and some solvers fail on that; "
        "use more --tests or --problem sat");
  }
  is_dry || (arguments.has("json") && arguments.get("output") != "-") ? show_size(size, arguments.has("json"))
                                                                      : say(describe_formula(size));
  return kDone;
}

}  // namespace

Command encode_command() {
  using enum internal::OptionGroup;
  return Command{"encode",
                 "Write a formula of the paper as DIMACS or WCNF",
                 {model_argument(),
                  {"output", "FILE", "Compressed if it ends in .gz or .xz; a folder with --all-variants", 'o'},
                  {"dry-run", "", "Give the formula's size, and write nothing"},
                  {"json", "", "Give the size as JSON"},
                  {"all-variants", "", "Write every formula that the paper's experiments use"},
                  job_argument("seed")},
                 {"covsat encode spins.model --tests 26 -o spins.wcnf.xz",
                  "covsat encode spins.model --problem sat --tests 19 -o spins.cnf",
                  "covsat encode gcc.model --problem ratio --ratio 0.95 --dry-run",
                  "covsat encode spins.model --all-variants -o formulas"},
                 run_encode}
      .with({coverage, problem, formula, file, reading});
}

}  // namespace covsat::cli
