// Models as text, for `convert`.
#pragma once

#include "formats/models/readers.hpp"

namespace covsat::internal {

/// Refuses, and names, what the format cannot hold.
WrittenModel write_model(const Model& model, const ModelFormat& format);

/// The same with more rules after the model's own. They are in the writer's language, and are written unread.
std::string write_model_with_rules(const Model& model, const ModelFormat& format,
                                   const std::vector<std::string>& rules);

}  // namespace covsat::internal
