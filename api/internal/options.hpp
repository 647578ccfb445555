// The options of a job, for a front end's help and for the few values that it reads itself.
#pragma once

#include "api/internal/basics.hpp"

namespace covsat::api {

struct OptionHelp {
  std::string name;
  std::string group;  // reading, coverage, problem, formula, file, solver or effort
  std::string value;  // its name in the help; empty for a switch
  std::string help;
  std::vector<std::string> choices;
};
const std::vector<OptionHelp>& job_options();

std::vector<std::string> table_formats();
std::vector<std::string> written_model_formats();
/// "ACTS, CASA, ... or YAML".
std::string describe_model_formats();

/// Refuses an unknown name or a bad value.
void check_options(const Options& options);
int parse_count(const std::string& text, int least = 1);
double parse_seconds(const std::string& text);

}  // namespace covsat::api
