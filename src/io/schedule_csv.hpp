#pragma once

#include <string>

#include "hopt/solution.hpp"

namespace hopt {

/// line, position, job, setup, start, end, lateness, family and due in the user's own terms; a
/// rejected job has only its id and the last two. Throws std::logic_error unless the schedule
/// passes `check`.
std::string schedule_csv(const Instance& instance, const Schedule& schedule);

}  // namespace hopt
