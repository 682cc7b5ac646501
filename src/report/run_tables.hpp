// Tables about the runs themselves: which have no result, and what the others ran on.
#pragma once

#include "records/folder.hpp"
#include "report/table.hpp"

namespace hopt::report {

/// Failed and missing runs, with the reasons. It has no rows if all are done.
Table incomplete_table(const ExperimentResults& results);
/// Each combination of program, processor and workers, with its number of runs.
Table platforms_table(const ExperimentResults& results);

}  // namespace hopt::report
