// What more workers are worth: the CPU time in which one worker reaches their mean cost, over the
// CPU time of each of them. CPU time makes it hold on a machine with fewer cores than workers.
#pragma once

#include <optional>

#include "report/figure.hpp"
#include "report/study.hpp"
#include "report/table.hpp"

namespace hopt::report {

/// These are empty unless a method ran on an instance with several workers, and with the same
/// parameters on one worker at two budgets or more.
Table speed_up_table(const Study& study);
std::optional<Figure> speed_up_figure(const Study& study);

}  // namespace hopt::report
