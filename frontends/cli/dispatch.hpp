#pragma once

#include "frontends/cli/commands/commands.hpp"

namespace covsat::cli {

/// Those that every build has.
std::vector<Command> portable_commands();

/// From the arguments of `main`. A program that is named pict stands for `covsat pict`.
std::vector<std::string> program_words(int count, char** given);

/// Runs the command that the words name, shows any error, and returns the exit status.
int run_program(const std::vector<std::string>& words, std::vector<Command> (*all_commands)());

}  // namespace covsat::cli
