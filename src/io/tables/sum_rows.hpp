#pragma once

#include <cstddef>
#include <vector>

#include "io/tables/sheet.hpp"

namespace hopt {

/// Such as "Total" or "Grand total:".
bool says_sum(std::string_view text);

/// Drops rows of totals and subtotals, each of which would pass for one huge job, with a warning.
/// They are known by the label in `id`, and where that leaves doubt, by their `amounts`.
void drop_sum_rows(Sheet& sheet, std::size_t id, const std::vector<std::size_t>& amounts);

}  // namespace hopt
