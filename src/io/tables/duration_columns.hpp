// Which columns of the jobs table hold durations, for which lines and in which units.
#pragma once

#include <optional>
#include <vector>

#include "io/tables/lines_sheet.hpp"

namespace hopt {

struct DurationColumn {
  std::size_t column = 0;
  std::optional<int> line{};  ///< None if it is the one column for all lines.
  WrittenUnit unit{};
  Quantity quantity = Quantity::duration;  ///< An amount is to be divided by the lines' rates.
  QuantityColumn* values = nullptr;        ///< Once it is added to the quantities.
};

/// Claims one column for all lines, one for each, or else the quantities. Adds lines that no table
/// lists.
std::vector<DurationColumn> claim_duration_columns(Sheet& jobs, LinesSheet& lines);

}  // namespace hopt
