// Rows of breaks.csv and shifts.csv that can be read, but say more than is read, or the opposite.
#pragma once

#include <span>

#include "io/tables/break_times.hpp"

namespace hopt {

/// Throws InputError if the reason, or a column that nothing has claimed, says when the row holds.
void refuse_unread_times(const Sheet& sheet, const CsvRow& row, Sheet::Column reason,
                         const BreakTimes& times, bool repeats);

/// These warn unless the table has `warned` already. The first throws InputError if both the name
/// and the hours are those of a shift.
void doubt_break(const Moment& begin, const std::optional<SheetCell>& reason,
                 std::span<const Break> breaks, Time day, bool& warned);
void doubt_shift(const std::optional<SheetCell>& reason, bool& warned);

}  // namespace hopt
