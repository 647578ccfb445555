// Where a command's files go.
#pragma once

#include "command.hpp"
#include "formats/table.hpp"

namespace covsat::cli {

/// Refuses an output path that is one of the files the command reads.
void refuse_overwriting_input(const model::Path& output, const Arguments& arguments);

/// The suite, the summary and the certificate. They are opened first, so that a bad path is refused before the work.
class SuiteOutput {
 public:
  static std::vector<Argument> arguments();

  explicit SuiteOutput(const Arguments& arguments);
  /// Also says the last line: how many tests and tuples, and whether that is proved optimal.
  void write(const model::Model& model, const orc::JobResult& result, const std::string& solver,
             generator::Problem problem);

 private:
  model::TableFormat format_;
  model::OutputFile suite_;
  std::optional<model::OutputFile> summary_;
  std::optional<model::OutputFile> certificate_;
};

}  // namespace covsat::cli
