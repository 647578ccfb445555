// Where the tests go that leave a suite: on a sheet of its workbook, or in a CSV file. Either only ever grows.
#pragma once

#include "formats/suites/suites.hpp"

namespace covsat::internal {

inline constexpr const char* kRetiredSheet = "Retired tests";
/// The column that a table of retired tests has beyond those of the suite.
inline constexpr const char* kReasonHeading = "Why retired";

/// Empty if the document has no such sheet.
Table read_retired_sheet(const Document& document);

class RetiredFile {
 public:
  /// NAME.retired.csv, or NAME.retired-2.csv and so on if that is some other file.
  static RetiredFile beside(const Path& suite, const TextEncoding& encoding);
  /// Nothing if the file is there and is no table of retired tests.
  static std::optional<RetiredFile> at(const Path& path, const TextEncoding& encoding);

  [[nodiscard]] const Path& path() const { return path_; }
  [[nodiscard]] const Table& tests() const { return tests_; }
  /// Its bytes with these tests below the earlier ones, but for those that it has.
  [[nodiscard]] std::string with(const Table& more) const;

 private:
  Path path_;
  std::shared_ptr<const Document> document_;  // none if there is no file yet
  Table tests_;
};

}  // namespace covsat::internal
