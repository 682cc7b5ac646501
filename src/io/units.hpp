// Integer times and costs in the user's own terms. With default Units they print as they are.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "hopt/instance.hpp"

namespace hopt {

/// A point in time: "2027-03-04 06:30" (with seconds where there are any) if the instance has
/// dates, and otherwise as format_duration.
std::string format_time(const Units& units, Time time);
/// A number of Units::time_unit, such as "1.25", without the unit's name.
std::string format_duration(const Units& units, Time duration);
std::string format_cost(const Units& units, Cost cost);

/// Whether times or costs read otherwise than as the plain integers.
bool has_units(const Units& units);

/// "minutes" for "min", "Minute" and so on.
std::optional<std::string> time_unit_named(std::string_view name);

/// For "seconds", "minutes", "hours" and "days".
std::optional<std::int64_t> seconds_in(std::string_view time_unit);

/// Seconds since 1970-01-01 as "2027-03-04 06:30", with seconds where there are any.
std::string format_date(std::int64_t seconds);

/// numerator / denominator as a decimal: exact if it ends within 12 places, else rounded.
std::string format_ratio(std::int64_t numerator, std::int64_t denominator, int rounded_places = 6);

}  // namespace hopt
