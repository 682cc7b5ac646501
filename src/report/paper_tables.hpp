// Tables 1 and 2 of Clements et al. (1997), with TABU added and the paper's gains beside ours.
#pragma once

#include <cstddef>

#include "report/study.hpp"
#include "report/table.hpp"

namespace hopt::report {

/// One row for each instance and budget.
Table table1(const Study& study);
/// One column for each budget of the instance.
Table table2(const Study& study, std::size_t instance);
/// The figures of the map, one row for each plant.
Table map_table(const Study& study);

}  // namespace hopt::report
