// Where a command's files go.
#pragma once

#include "formats/tables/table.hpp"
#include "frontends/cli/common/command.hpp"

namespace covsat::cli {

/// Standard output and devices are the same as no file.
bool is_same_file(const internal::Path& first, const internal::Path& second);

/// Refuses an output path that is one of the files the command reads.
void refuse_overwriting_input(const internal::Path& output, const Arguments& arguments);

/// By --output-format, or else by the ending of --output.
internal::TableFormat output_format(const Arguments& arguments);
Argument output_format_argument();
/// Of what the format will do to these rows.
void warn_of_format(const internal::Model& model, const internal::Suite& rows, internal::TableFormat format);

/// The suite, the summary and the certificate. They are opened first, so that a bad path is refused before the work.
class SuiteOutput {
 public:
  static std::vector<Argument> arguments();

  explicit SuiteOutput(const Arguments& arguments);
  /// Refuses a model whose suite could not be written.
  void check(const internal::Model& model) const;
  /// Also says the last line: how many tests and tuples, and whether that is proved optimal.
  void write(const internal::Model& model, const internal::JobResult& result, const std::string& solver,
             internal::Problem problem);

 private:
  internal::TableFormat format_;
  internal::Path path_;
  std::optional<internal::OutputFile> suite_;  // none for a folder
  std::optional<internal::OutputFile> summary_;
  std::optional<internal::OutputFile> certificate_;
};

}  // namespace covsat::cli
