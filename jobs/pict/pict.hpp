// A suite with the coverage that PICT gives. PICT solves each sub-model first, and then combines its rows, as the
// values of one compound parameter, with the other compounds and the parameters that are in no sub-model.
#pragma once

#include "jobs/generate/job.hpp"

namespace covsat::internal {

/// Gives a model with sub-models, and each of those, the strength that PICT would. Refuses what PICT refuses: a
/// strength above the number of compounds and other parameters, and a model without a positive row.
Model settled_as_in_pict(Model model, std::optional<int> strength);

/// The seeds that are worth a row: not those that break a rule, each of which gets a warning, nor those that another
/// contains.
std::vector<RequiredRow> useful_seeds(const Model& model, std::vector<RequiredRow> seeds,
                                      std::vector<std::string>& warnings);

/// For a model from `settled_as_in_pict`. With sub-models, the bound and the counts are those of the compounds.
JobResult run_as_pict(const Model& model, const JobOptions& options, const JobControl& control);

}  // namespace covsat::internal
