#include "formats/building/model_json.hpp"

#include <nlohmann/json.hpp>

#include "tests/support/support.hpp"

namespace covsat::internal::tests {
namespace {

TEST(Limits, AFormulasModelCannotUnfoldWithoutEnd) {
  nlohmann::json json = model_to_json(model_of("a: 0, 1"));
  nlohmann::json& nodes = json["constraints"].emplace_back(nlohmann::json::parse(R"([["in", 0, 1]])"));
  for (int node = 0; node < 60; ++node) nodes.push_back({"iff", node, node});
  EXPECT_THAT(error_of([&] { model_from_json(json, {}); }), HasSubstr("out of range"));
}

TEST(Limits, AFormulasModelHoldsOnlyWholeNumbersThatFit) {
  nlohmann::json model = model_to_json(model_of("a: 0 (2), 1\nb: 0, 1\n{ a, b } @ 1"));
  model["constraints"].push_back(nlohmann::json::parse(R"([["parameter", 0], ["n", 1], ["<=", 0, 1]])"));
  model["required_rows"].push_back({0, 1});
  ASSERT_EQ(model_to_json(model_from_json(model, {})), model);
  const nlohmann::json leaves = model.flatten();
  int numbers = 0;
  for (const auto& leaf : leaves.items()) {
    if (!leaf.value().is_number()) continue;
    ++numbers;
    for (const char* wrong : {"0.5", "8.9e110", "18446744073709551615", "true"}) {
      nlohmann::json damaged = model;
      damaged[nlohmann::json::json_pointer(leaf.key())] = nlohmann::json::parse(wrong);
      EXPECT_THAT(error_of([&] { model_from_json(damaged, {}); }), HasSubstr("out of range")) << leaf.key() << wrong;
    }
  }
  EXPECT_EQ(numbers, 10);
}

}  // namespace
}  // namespace covsat::internal::tests
