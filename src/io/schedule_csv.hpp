#pragma once

#include <string>

#include "io/named_schedule.hpp"

namespace hopt {

/// line, position, job, setup, start, end, lateness, family, due and any earliness, in the user's
/// own terms; a rejected job has only its id, family and due. Throws std::logic_error unless the
/// schedule passes `check`.
std::string schedule_csv(const Instance& instance, const Schedule& schedule,
                         const Starts& starts = {});

/// By job, from such a table of this schedule, also after a spreadsheet has saved it.
std::vector<StatedTimes> times_in_schedule_csv(const std::string& text, const std::string& source,
                                               const Instance& instance, const Schedule& schedule,
                                               ReadOptions options);

}  // namespace hopt
