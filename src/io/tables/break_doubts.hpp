// Rows of breaks.csv and shifts.csv that can be read, but say more than is read, or the opposite.
#pragma once

#include <span>
#include <string>

#include "io/tables/break_times.hpp"

namespace hopt {

/// Throws InputError if the reason, or a column that nothing has claimed, says when the row holds.
void refuse_unread_times(const Sheet& sheet, const CsvRow& row, Sheet::Column reason,
                         const BreakTimes& times, bool repeats);

/// A warning, or nothing. Throws InputError if both its name and its hours are those of a shift.
std::string doubt_break(const Moment& begin, const std::optional<SheetCell>& reason,
                        std::span<const Break> breaks, Time day);
std::string doubt_shift(const std::optional<SheetCell>& reason);

}  // namespace hopt
