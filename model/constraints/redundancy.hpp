#pragma once

#include "constraints/network.hpp"
#include "support/stop.hpp"

namespace covsat::model {

/// The same network without long clauses that shorter ones imply. Tools that turn rules into clauses by multiplying
/// them out leave most of their clauses redundant, and each one slows every repair. Small networks stay as they are.
Network drop_redundant_clauses(Network network, const Stop& stop);

}  // namespace covsat::model
