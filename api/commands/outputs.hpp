// What the commands share that write files.
#pragma once

#include "api/bridge.hpp"
#include "api/internal/commands.hpp"
#include "formats/tables/table.hpp"

namespace covsat::api {

/// Of what the format will do to these rows.
void warn_of_format(const internal::Model& model, const internal::Suite& rows, internal::TableFormat format);

struct OpenOutputs {
  void commit();

  Outputs asked;
  internal::TableFormat format;
  std::optional<internal::OutputFile> main;  // none for a folder
  std::optional<internal::OutputFile> summary;
  std::optional<internal::OutputFile> certificate;
};

}  // namespace covsat::api
