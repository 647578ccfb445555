// A submission to the MaxSAT Evaluation: the formulas of a config, a manifest and a description, in one archive.
#pragma once

#include "orchestrator/package/hardness.hpp"

namespace covsat::internal {

/// Returns the number of instances. `notify` hears of what is left out.
int write_package(const Config& config, const std::vector<ChosenFormula>& formulas, const Path& archive,
                  const Stop& stop, const std::function<void(const std::string&)>& notify);

}  // namespace covsat::internal
