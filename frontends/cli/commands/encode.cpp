#include "frontends/cli/commands/commands.hpp"

namespace covsat::cli {
namespace {

std::string describe_formula(const FormulaInfo& size) {
  return fmt::format("{}, {}, {}, {}", api::counted(size.variables, "variable"),
                     api::counted(size.hard_clauses + size.soft_clauses, "clause"),
                     api::counted(size.literals, "literal"), api::counted(size.bytes, "byte"));
}

void show_size(const FormulaInfo& size, bool as_json) {
  const api::Json json{{"tests", size.tests},
                       {"variables", size.variables},
                       {"clauses", size.hard_clauses + size.soft_clauses},
                       {"soft_clauses", size.soft_clauses},
                       {"literals", size.literals},
                       {"bytes", size.bytes}};
  std::string text;
  for (const auto& entry : json.items())
    text += fmt::format("{:<14}{}\n", api::replace_all(entry.key(), "_", " "), entry.value().dump());
  print(as_json ? api::format_json(json) : text);
}

int run_encode(const Arguments& arguments) {
  const bool is_dry = arguments.has("dry-run");
  if (!is_dry && arguments.get("output").empty())
    throw Error(Error::Kind::usage, "encode needs -o FILE (- for standard output), or --dry-run");
  api::refuse_overwriting(arguments.get("output", "-"), arguments.inputs());
  const Model model = load_model(arguments);
  if (!is_dry) api::protect_work(model, arguments.outputs(), api::Written::other);
  const api::Path path = is_dry ? "" : arguments.get("output");
  if (arguments.has("all-variants")) {
    api::encode_variants(model, path, arguments.job_options(), interruptible(),
                         [](const api::Path& file, const FormulaInfo& size) {
                           print(file.string() + ": " + describe_formula(size) + '\n');
                         });
    return kDone;
  }
  const FormulaInfo size =
      while_showing("encoding", [&] { return encode(model, path, arguments.job_options(), interruptible()); });
  if (size.soft_clauses == 0 && arguments.get("problem") != "sat") {
    api::warn(
        "the formula has no soft clause, since its rows do not exceed the lower bound, and some solvers fail on that; "
        "use more --tests or --problem sat");
  }
  if (is_dry || (arguments.has("json") && path != "-")) {
    show_size(size, arguments.has("json"));
  } else {
    api::say(api::counted(size.tests, "row") + ", " + describe_formula(size));
  }
  return kDone;
}

}  // namespace

Command encode_command() {
  return Command{"encode",
                 "Write a formula of the paper as DIMACS or WCNF",
                 {model_argument(),
                  {"output", "FILE", "Compressed if it ends in .gz or .xz; a folder with --all-variants", 'o'},
                  force_argument(),
                  {"dry-run", "", "Give the formula's size, and write nothing"},
                  {"json", "", "Give the size as JSON"},
                  {"all-variants", "", "Write every formula that the paper's experiments use"}},
                 {"covsat encode spins.model --tests 26 -o spins.wcnf.xz",
                  "covsat encode spins.model --problem sat --tests 19 -o spins.cnf",
                  "covsat encode gcc.model --problem ratio --ratio 0.95 --dry-run",
                  "covsat encode spins.model --all-variants -o formulas"},
                 run_encode}
      .with_job_options({"seed", "coverage", "problem", "formula", "file", "reading"});
}

}  // namespace covsat::cli
