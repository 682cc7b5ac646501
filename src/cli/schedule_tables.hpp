// A schedule as plain tables for the terminal, in the instance's own units.
#pragma once

#include <string>

#include "hopt/solution.hpp"

namespace hopt {

/// Printable, and cut to fit a column.
std::string short_name(const std::string& name);

/// Each line's jobs, load and end. Of many lines, only those that end last.
std::string lines_table(const Instance& instance, const CheckResult& checked);

/// A row for each job; empty unless the instance is small.
std::string jobs_table(const Instance& instance, const Schedule& schedule,
                       const CheckResult& checked);

}  // namespace hopt
