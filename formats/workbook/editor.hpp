#pragma once

#include "formats/text/edits.hpp"
#include "formats/workbook/reader.hpp"

namespace covsat::internal {

/// Changes the parts of the workbook's package that must change.
void edit_workbook(Workbook& book, const Region& region, const Edits& edits, const TypedTexts& typed);

/// Every cell is text. `heading_style` is for a new heading.
void add_to_further_sheet(Workbook& book, const Edits::FurtherSheet& further, unsigned heading_style);

}  // namespace covsat::internal
