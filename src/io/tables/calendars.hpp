// A line's calendar: all the breaks that hold for it, and the time outside any shifts that do.
#pragma once

#include <deque>

#include "io/tables/breaks_sheet.hpp"

namespace hopt {

/// Makes the instance's calendars from the sheets, once they are read, and gives them to its lines.
void apply_calendars(Instance& instance, const std::deque<BreaksSheet>& sheets, NameIndex& named,
                     const LinesSheet& lines, bool as_written);

/// Lets the breaks with no foreseeable end last for ever, so that no other break need be listed up
/// to that end. False if there are none.
bool close_for_good(Instance& instance);

}  // namespace hopt
