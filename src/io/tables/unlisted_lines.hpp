#pragma once

#include <vector>

#include "io/tables/lines_sheet.hpp"

namespace hopt {

/// Adds the lines that these cells of the jobs table name. With no list to hold them against, any
/// text would pass for one more line, so the names are held against each other.
void add_unlisted_lines(const std::vector<SheetCell>& cells, LinesSheet& lines,
                        const WarningSink& warn);

}  // namespace hopt
