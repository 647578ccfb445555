// Finding the header of a suite, and the sheet that has it.
#pragma once

#include "formats/building/model_builder.hpp"
#include "formats/tables/document.hpp"

namespace covsat::internal {

class HeaderFinder {
 public:
  struct Header {
    std::size_t line = 0;
    int named = 0;  // parameters
  };

  explicit HeaderFinder(const ModelBuilder& builder);

  /// -1 if the cell names none.
  [[nodiscard]] int parameter_named(std::string_view cell) const;
  /// The first of the lines that name the most parameters.
  [[nodiscard]] Header find(const std::vector<TableLine>& lines) const;
  /// They refer to this finder.
  [[nodiscard]] TableHints hints() const;
  /// The visible sheets that name the most parameters, but for those that hold no tests if another does.
  [[nodiscard]] std::vector<std::size_t> fitting_sheets(const Document& document) const;
  /// The sheet named `wanted`, or else the only one that fits.
  [[nodiscard]] std::size_t choose_sheet(const Document& document, const std::string& wanted,
                                         const Position& file) const;

 private:
  [[nodiscard]] bool holds_no_tests(const std::string& sheet_name, const std::vector<TableLine>& lines) const;

  const ModelBuilder& builder_;
  std::unordered_map<std::string, int> by_folded_name_;  // -1 where two names differ only in case
};

}  // namespace covsat::internal
