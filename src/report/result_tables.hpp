// The tables that any experiment gets.
#pragma once

#include <filesystem>

#include "report/study.hpp"
#include "report/table.hpp"

namespace hopt::report {

/// One row for each budget level and method.
Table summary_table(const Study& study);
/// Costs and bounds, for each instance, budget and method.
Table results_table(const Study& study);
/// Time to target and primal integral, for each instance, budget and method.
Table speed_table(const Study& study);
/// `results_folder` is the way there from the table's files, for links to the best schedules.
Table instances_table(const Study& study, const std::filesystem::path& results_folder);

}  // namespace hopt::report
