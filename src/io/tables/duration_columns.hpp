// Which columns of the jobs table hold durations, for which lines and in which units.
#pragma once

#include <optional>
#include <vector>

#include "io/tables/lines_sheet.hpp"
#include "io/tables/sheet.hpp"

namespace hopt {

struct DurationColumn {
  std::size_t column = 0;
  std::optional<int> line{};  ///< None if it is the one column for all lines.
  WrittenUnit unit{};
};

/// Claims one column for all lines, or one for each. Lines that no table lists are added.
std::vector<DurationColumn> claim_duration_columns(Sheet& jobs, LinesSheet& lines,
                                                   const WarningSink& warn);

}  // namespace hopt
