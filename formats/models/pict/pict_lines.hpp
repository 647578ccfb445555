// The lines of a PICT model, sorted into its three parts. For `covsat pict` they are taken as PICT takes them. Else a
// line may be wrapped or end in a comment, and a file that is plainly of another kind is refused.
#pragma once

#include "formats/format/model_format.hpp"

namespace covsat::internal {

struct PictLines {
  struct Declaration {
    std::string_view name;
    std::vector<std::string_view> lists;  // of values; one for each line
  };

  Excerpt rules;
  std::string_view separator;
  std::vector<Declaration> parameters = {};
  std::vector<std::string_view> groups = {};
};

PictLines sort_pict_lines(const Source& source, const ReadOptions& options);

}  // namespace covsat::internal
