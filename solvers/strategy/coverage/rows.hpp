// Rows as the searches hold them: with a cell for every column of the network, and the required rows first.
#pragma once

#include "model/tuples/instance.hpp"

namespace covsat::internal {

/// Adds the helper columns to valid rows.
Suite with_helpers(const Instance& instance, Suite suite);
Suite without_helpers(const Network& network, Suite suite);

/// The values that each row may take: those of the oracle, less what a required row has settled.
class RowDomains {
 public:
  explicit RowDomains(const Instance& instance);

  [[nodiscard]] int required_rows() const { return count_of(domains_) - 1; }
  Domains& operator[](int row) { return domains_[std::min(row, required_rows())]; }

 private:
  std::vector<Domains> domains_;
};

}  // namespace covsat::internal
