// What a command is made of. Commands only describe their arguments; dispatch.cpp alone speaks to the option parser.
#pragma once

#include "api/bridge.hpp"

namespace covsat::cli {

enum ExitStatus { kDone = 0, kFaultFound = 1, kBadInput = 2, kNoAnswer = 3 };

/// Options under this heading are explained with each command that takes them.
constexpr const char* kOwnHeading = "Options";

struct Argument {
  std::string name;   // in capitals for a positional one
  std::string value;  // its name in the help; empty for a switch
  std::string help;
  char letter = 0;
  bool is_required = false;
  std::vector<std::string> choices = {};
  std::string heading = kOwnHeading;
  bool repeats = false;

  [[nodiscard]] bool is_positional() const { return name[0] >= 'A' && name[0] <= 'Z'; }
};

/// What was given on the command line, by name. A switch is "true".
class Arguments {
 public:
  void add(const std::string& name, std::string value) { values_[name].push_back(std::move(value)); }

  [[nodiscard]] bool has(const std::string& name) const { return values_.contains(name); }
  [[nodiscard]] std::string get(const std::string& name, const std::string& fallback = "") const {
    return has(name) ? values_.at(name).back() : fallback;
  }
  [[nodiscard]] std::vector<std::string> all(const std::string& name) const {
    return has(name) ? values_.at(name) : std::vector<std::string>{};
  }
  /// Those that are options of a job, but for "extend", which `load_model` takes care of.
  [[nodiscard]] Options job_options() const;

 private:
  std::map<std::string, std::vector<std::string>> values_;
};

struct Command {
  std::string name;
  std::string summary;  // empty for a command that only covsat itself calls
  std::vector<Argument> arguments;
  std::vector<std::string> examples;
  std::function<int(const Arguments&)> run;
  bool needs_linux = false;  // it is only listed, since this build cannot run it

  /// Adds the options of a job that are in these groups.
  Command& with(std::initializer_list<internal::OptionGroup> groups);
  Command& with(const std::vector<Argument>& more);
};

inline Argument model_argument() {
  return {"MODEL", "FILE", "PICT, ACTS, CTWedge, CASA, YAML, UVL, FeatureIDE or DIMACS; - for standard input", 0, true};
}
Argument job_argument(const std::string& name);

/// Reads MODEL, and shows its warnings.
Model load_model(const Arguments& arguments, const Options& defaults = {});

Command generate_command();
Command info_command();
Command verify_command();
Command update_command();
Command locate_command();
Command convert_command();
Command pict_command();
Command compete_command();
Command encode_command();
Command decode_command();
Command maxsat_command();
Command solvers_command();
Command fetch_command();
Command run_command();
Command run_job_command();
Command report_command();
Command package_command();
Command manual_command(const std::vector<Command>& commands);

/// Those that every build has.
std::vector<Command> portable_commands();

/// From the arguments of `main`. A program that is named pict stands for `covsat pict`.
std::vector<std::string> program_words(int count, char** given);

/// Runs the command that the words name, shows any error, and returns the exit status.
int run_program(const std::vector<std::string>& words, std::vector<Command> (*all_commands)());

/// `covsat pict` takes its arguments as they are, in PICT's own syntax.
int run_as_pict(const std::vector<std::string>& words);

}  // namespace covsat::cli
