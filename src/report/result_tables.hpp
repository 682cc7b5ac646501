// The tables that any experiment gets.
#pragma once

#include "report/study.hpp"
#include "report/table.hpp"

namespace hopt::report {

/// One row for each budget level and method.
Table summary_table(const Study& study);
/// Costs and bounds, for each instance, budget and method.
Table results_table(const Study& study);
/// Time to target and primal integral, for each instance, budget and method.
Table speed_table(const Study& study);
Table instances_table(const Study& study);

}  // namespace hopt::report
