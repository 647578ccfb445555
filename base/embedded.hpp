#pragma once

#include <string_view>
#include <vector>

namespace covsat::internal {

/// A text file compiled into the program by `covsat_embed`, so that it needs nothing from the checkout.
struct EmbeddedFile {
  std::string_view name;
  std::string_view text;
};

}  // namespace covsat::internal
