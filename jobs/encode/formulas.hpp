// Formulas as files, for solvers that are run by hand.
#pragma once

#include "generator/encoding/header.hpp"
#include "jobs/generate/job.hpp"

namespace covsat::internal {

/// The options with `tests` filled in by a quick search, if they leave it open.
EncodingOptions with_default_tests(const Instance& instance, const JobOptions& options, const Stop& stop);

/// Writes the formulas of the paper's experiments into a folder, or with an empty path only measures them.
void write_paper_variants(
    const Model& model, JobOptions options, const Path& folder, const Stop& stop,
    const std::function<void(const std::string& name, const FormulaSize&, std::int64_t bytes)>& on_formula);

/// "spins-t2-can-n26-ccx-a.0-unit.wcnf": the parameters, and any choice that is not the default.
std::string formula_file_name(const std::string& model_name, const Formula& formula);

/// Letters, digits and a few marks, so that it is safe in any file system, archive and command.
std::string safe_name(std::string_view name);

}  // namespace covsat::internal
