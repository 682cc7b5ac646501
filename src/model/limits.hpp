// What an instance may hold. docs/formats.md states the same figures.
#pragma once

#include <cstdint>

#include "hopt/instance.hpp"

namespace hopt::limits {

constexpr int jobs = 200'000;
constexpr int lines = 2'000;
constexpr int families = 5'000;
/// Jobs x lines, and the cells of all setup tables: the search keeps both as flat matrices.
constexpr std::int64_t job_line_pairs = 50'000'000;
constexpr std::int64_t setup_cells = 25'000'000;
constexpr int setup_tables = lines;
constexpr int calendars = lines;
constexpr int breaks = 10'000;  ///< In one calendar, as written.
/// Occurrences in all calendars together, until their breaks have repeated together three times.
constexpr std::int64_t listed_breaks = 2'000'000;
/// Occurrences within the longest time that a line's work could take.
constexpr std::int64_t breaks_in_the_work = 100'000'000;
/// Of Units::ticks_per_unit and Units::cost_scale.
constexpr std::int64_t scale = 1'000'000'000'000;

/// The largest magnitude of any time that a schedule can reach, and of any schedule's cost.
/// Both stay exact as doubles, in the LP and in other programs' JSON readers.
constexpr Time time = Time{1} << 53;
constexpr Cost cost = Cost{1} << 53;

}  // namespace hopt::limits
