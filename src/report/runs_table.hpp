// runs.csv: the runs behind a report, as plain numbers for pandas and R. docs/reports.md lists the
// columns.
#pragma once

#include <vector>

#include "report/selection.hpp"
#include "report/study.hpp"
#include "report/table.hpp"

namespace hopt::report {

/// One row for each run and snapshot. A cell is empty where it has no value; otherwise it is an
/// unrounded number, unless its column is TableColumn::text.
Table runs_table(const std::vector<Study>& studies, const Selection& selection);

}  // namespace hopt::report
