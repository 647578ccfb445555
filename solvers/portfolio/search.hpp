// The built-in search for the smallest complete suite, on any model.
#pragma once

#include "portfolio/minimiser.hpp"

namespace covsat::solvers {

/// The efforts that users can name. All but `until_deadline` give the same suite on any machine.
Effort first_suite_only();
Effort quick_effort(const Instance& instance);
Effort default_effort(const Instance& instance);
Effort until_deadline(int threads);

/// Leaves a suite with the required rows first in the incumbent, unless interrupted before there is one.
void minimise(const Instance& instance, const Effort& effort, std::uint64_t seed, Incumbent& incumbent,
              const Stop& stop);

}  // namespace covsat::solvers
