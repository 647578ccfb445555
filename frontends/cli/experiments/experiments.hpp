// What the commands that read a config share.
#pragma once

#include "frontends/cli/common/command.hpp"
#include "orchestrator/experiment/plan.hpp"

namespace covsat::cli {

std::vector<Argument> config_arguments();

/// CONFIG, with what the flags change.
internal::Config load_config(const Arguments& arguments);

/// The jobs that the flags leave. Warns of missing instances and solvers.
internal::Plan make_plan(const internal::Config& config, const Arguments& arguments);

}  // namespace covsat::cli
