// The table that papers in this field print: a row for each group of instances, and the methods
// side by side.
#pragma once

#include <vector>

#include "report/study.hpp"
#include "report/table.hpp"

namespace hopt::report {

/// What the instances of a group have in common.
enum class GroupBy { group, jobs, lines, instance };

/// Without keys it groups by `group` where the experiment gives one, and else by jobs and lines;
/// a single instance then gets no rows.
Table group_table(const Study& study, std::vector<GroupBy> keys);

}  // namespace hopt::report
