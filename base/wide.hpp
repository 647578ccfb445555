// Hot loops, compiled a second time for processors with AVX2. Both versions give the same results.
#pragma once

namespace covsat::internal {

#ifdef __x86_64__
template <class Loop>
[[gnu::target("avx2,bmi,bmi2,popcnt"), gnu::flatten]] auto run_with_avx2(const Loop& loop) {
  return loop();
}
#endif

/// Runs `loop` with the widest instructions there are. All that it calls is inlined, so keep it small.
template <class Loop>
auto run_wide(const Loop& loop) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2")) return run_with_avx2(loop);
#endif
  return loop();
}

}  // namespace covsat::internal
