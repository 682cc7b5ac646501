// How far any schedule of an instance can reach. Validation, the checker's patience and the search
// all rest on these figures. The instance's entries must each be valid.
#pragma once

#include <span>
#include <vector>

#include "hopt/instance.hpp"
#include "model/calendar.hpp"

namespace hopt {

/// By family: the longest allowed setup before it, in any table.
std::vector<Time> longest_setups(const Instance& instance);

/// No schedule pays more for line costs, fixed costs, the tables of setup costs and earliness.
double most_for_lines_and_earliness(const Instance& instance);

/// No job of any schedule ends later. Throws InvalidInstance where that is past a limit.
Time horizon(const Instance& instance, std::span<const Time> longest_setup,
             std::span<const WorkingTime> calendars);

struct Reach {
  std::vector<Time> longest_setup{};
  /// As working_times(), but breaks that take long to repeat together are listed only for a while
  /// if the horizon lies within that.
  std::vector<WorkingTime> calendars{};
  Time horizon = 0;
};
Reach reach_of(const Instance& instance);

}  // namespace hopt
