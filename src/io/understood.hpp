// What a reader made of its input, in the words of whoever wrote it.
#pragma once

#include <string>
#include <vector>

#include "hopt/io.hpp"

namespace hopt {

/// As the public one, and counts the rows of the jobs table, if there is one.
Instance read_instance(const std::filesystem::path& path, const ReadOptions& options,
                       std::size_t* job_rows);

/// Such as "the cost of being late, for 2 jobs with no due".
std::vector<std::string> costs_that_never_apply(const Instance& instance);

/// The parts of the cost beyond setups, lateness and rejection that this instance has.
std::vector<std::pair<const char*, Cost>> further_costs(const Instance& instance,
                                                        const CheckResult& result = {});
/// Such as ", earliness 12, lines used 40".
std::string further_costs_text(const Instance& instance, const CheckResult& result);

/// Such as "Mon-Fri 06:00-22:00, less 1 other break". Failing a week that repeats, the first spans.
std::string working_hours(const Calendar& calendar, const Units& units);

}  // namespace hopt
