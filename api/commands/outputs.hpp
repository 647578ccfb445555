// What the commands share that write files.
#pragma once

#include "api/bridge.hpp"
#include "api/internal/commands.hpp"
#include "formats/tables/table.hpp"

namespace covsat::api {

internal::TableFormat table_format(const Outputs& outputs);
/// Of what the format will do to these rows.
void warn_of_format(const internal::Model& model, const internal::Suite& rows, internal::TableFormat format);

/// Drafts of the outputs. They are opened first, so that a bad path is refused before the work.
struct OpenOutputs {
  /// `replaced` is an input that the main output may be.
  explicit OpenOutputs(const Outputs& outputs, const Path& replaced = {});
  void commit();

  std::optional<internal::OutputFile> main;  // none for a folder
  std::optional<internal::OutputFile> summary;
  std::optional<internal::OutputFile> certificate;
};

}  // namespace covsat::api
