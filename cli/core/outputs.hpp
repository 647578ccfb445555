// Where a command's files go.
#pragma once

#include "command.hpp"
#include "formats/table.hpp"

namespace covsat::cli {

/// Standard output and devices are the same as no file.
bool is_same_file(const model::Path& first, const model::Path& second);

/// Refuses an output path that is one of the files the command reads.
void refuse_overwriting_input(const model::Path& output, const Arguments& arguments);

/// By --output-format, or else by the ending of --output.
model::TableFormat output_format(const Arguments& arguments);
Argument output_format_argument();
/// Of what the format will do to these rows.
void warn_of_format(const model::Model& model, const model::Suite& rows, model::TableFormat format);

/// The suite, the summary and the certificate. They are opened first, so that a bad path is refused before the work.
class SuiteOutput {
 public:
  static std::vector<Argument> arguments();

  explicit SuiteOutput(const Arguments& arguments);
  /// Refuses a model whose suite could not be written.
  void check(const model::Model& model) const;
  /// Also says the last line: how many tests and tuples, and whether that is proved optimal.
  void write(const model::Model& model, const orc::JobResult& result, const std::string& solver,
             generator::Problem problem);

 private:
  model::TableFormat format_;
  model::Path path_;
  std::optional<model::OutputFile> suite_;  // none for a folder
  std::optional<model::OutputFile> summary_;
  std::optional<model::OutputFile> certificate_;
};

}  // namespace covsat::cli
