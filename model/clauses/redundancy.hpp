#pragma once

#include "base/stop.hpp"
#include "model/clauses/network.hpp"

namespace covsat::internal {

/// The same network without long clauses that shorter ones imply. Tools that turn rules into clauses by multiplying
/// them out leave most of their clauses redundant, and each one slows every repair. Small networks stay as they are.
Network drop_redundant_clauses(Network network, const Stop& stop);

}  // namespace covsat::internal
