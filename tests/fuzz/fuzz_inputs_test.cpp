#include "tests/fuzz/targets.hpp"
#include "tests/support/support.hpp"

namespace covsat::internal::tests {
namespace {

TEST(FuzzInputs, GiveAResultOrOneOfOurErrors) {
  for (const auto& [name, target] : fuzz_targets()) {
    int inputs = 0;
    for (const auto& file : std::filesystem::directory_iterator(source_path("tests/fuzz/inputs") / name)) {
      EXPECT_NO_THROW(run_fuzz_target(target, read_file(file.path()))) << file.path();
      ++inputs;
    }
    EXPECT_GT(inputs, 0) << name;
  }
}

}  // namespace
}  // namespace covsat::internal::tests
