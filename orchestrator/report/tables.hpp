#pragma once

#include <set>

#include "formats/tables/table.hpp"
#include "orchestrator/report/records.hpp"

namespace covsat::internal {

struct ReportTable {
  std::string id;  // also the name of its files
  std::string title;
  std::string caption;
  Table table = {};
  Cells groups = {};  // for each column, a heading that it shares with its neighbours
  std::set<std::pair<std::size_t, std::size_t>> marked = {};  // row and column
  std::size_t text_columns = 1;
  bool is_for_machines = false;  // too long for a page, so only CSV
};

/// Those that the records have something for.
std::vector<ReportTable> make_tables(const Results& results);

// The paper's three.
ReportTable instances_table(const Results& results);
ReportTable sizes_table(const Results& results);
ReportTable dominance_table(const Results& results);

/// A verdict on each claim of the paper. No rows if the records bear on none.
ReportTable claims_table(const Results& results);

/// At most `decimals`, without trailing zeros. Nothing gives an empty cell.
std::string format_number(std::optional<double> number, int decimals = 2);
std::string format_difference(std::optional<double> ours, std::optional<double> theirs);

}  // namespace covsat::internal
