// covsat's own model format, which holds all that any other can say. docs/model.schema.json describes it for editors.
#pragma once

#include "formats/format/model_format.hpp"

namespace covsat::internal {

inline constexpr int kYamlModelVersion = 1;

inline const Choices<Role> kYamlRoles{{"input", Role::input}, {"result", Role::result}, {"auxiliary", Role::auxiliary}};

WrittenModel write_yaml_model(const Model& model, const std::vector<std::string>& rules);

}  // namespace covsat::internal
