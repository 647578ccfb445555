// What the commands that read a config share.
#pragma once

#include "command.hpp"
#include "experiment/plan.hpp"

namespace covsat::cli {

std::vector<Argument> config_arguments();

/// CONFIG, with what the flags change.
orc::Config load_config(const Arguments& arguments);

/// The jobs that the flags leave. Warns of missing instances and solvers.
orc::Plan make_plan(const orc::Config& config, const Arguments& arguments);

}  // namespace covsat::cli
