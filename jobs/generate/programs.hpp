// What a job needs of other programs. `external/programs.cpp` has it; the portable part, which starts no process,
// has `api/no_programs.cpp` in its place.
#pragma once

#include "jobs/options/options.hpp"
#include "solvers/external/external_solver.hpp"

namespace covsat::internal {

struct ProgramLookup {
  std::optional<ExternalSolver> solver;  // nothing if no entry has the name
  std::string missing;                   // why it cannot run, or nothing
  std::vector<std::string> known_names;
  std::string advice = "`covsat solvers` lists them";  // for a name that is like none of them
};

ProgramLookup look_up_program(const std::string& name, const JobOptions& options);
MaxSatSolver as_maxsat_solver(const ExternalSolver& solver);

}  // namespace covsat::internal
