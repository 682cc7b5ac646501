// Spans of time as the summary and the Gantt chart put them.
#pragma once

#include <cstdint>
#include <string>

#include "hopt/instance.hpp"

namespace hopt::report {

constexpr double seconds_per_day = 86'400;

/// "3 d 4 h 20 min", without the parts that are 0. Seconds are left out beside days.
std::string days_and_hours(double seconds);

/// A duration with its unit, if there is one: "90 minutes", but "3 d 4 h" where it is long.
std::string format_span(const Units& units, Time duration);

}  // namespace hopt::report
