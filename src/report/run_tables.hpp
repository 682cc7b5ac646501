// Tables about the runs themselves: which have no result or a doubtful one, and what they ran on.
#pragma once

#include "report/study.hpp"
#include "report/table.hpp"

namespace hopt::report {

/// Failed and missing runs, with the reasons. It has no rows if all are done.
Table incomplete_table(const Study& study);
/// Runs that were over budget, starved or told to end, and earlier failures.
Table irregular_table(const Study& study);
/// Each combination of program, processor and workers, with its number of runs.
Table platforms_table(const Study& study);

}  // namespace hopt::report
