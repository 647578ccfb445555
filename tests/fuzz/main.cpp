// libFuzzer's entry. COVSAT_FUZZ_TARGET names the parser.
#include <cstdint>
#include <cstdlib>

#include "tests/fuzz/targets.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const kName = std::getenv("COVSAT_FUZZ_TARGET");  // NOLINT(concurrency-mt-unsafe)
  static const covsat::internal::tests::FuzzTarget kTarget =
      covsat::internal::tests::fuzz_targets().at(kName == nullptr ? "pict" : kName);
  covsat::internal::tests::run_fuzz_target(kTarget, {reinterpret_cast<const char*>(data), size});
  return 0;
}
