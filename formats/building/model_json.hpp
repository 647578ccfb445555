// A model as JSON: the form in which formulas carry it for `decode`. It is stored by users, so a change
// needs a new version of the formula header.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include "model/model.hpp"

namespace covsat::internal {

/// Holds no file name, so that the same model gives the same bytes wherever it lies.
nlohmann::json model_to_json(const Model& model);

/// Throws nlohmann::json::exception or Error if the JSON is not such a model.
Model model_from_json(const nlohmann::json& json, const Position& where);

}  // namespace covsat::internal
