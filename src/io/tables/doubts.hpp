// Columns whose cells are legal as they stand, but may well mean something else.
#pragma once

#include <deque>

#include "hopt/instance.hpp"
#include "io/tables/quantity_column.hpp"

namespace hopt {

/// The day numbers that spreadsheets keep for 2010 to 2050, or a date written as 20270304.
bool could_be_date(const Decimal& number);

/// Dates in cells that have lost their format would pass for times far in the future.
void doubt_serial_dates(const std::deque<QuantityColumn>& columns);

/// "90:00" could be hours or minutes, and "09:00" a time of day or a time since the plan began.
/// Warns, throws InputError, or sets a column's clock_zero.
void settle_clocks(std::deque<QuantityColumn>& columns, const Units& units);

}  // namespace hopt
