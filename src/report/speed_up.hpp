// What more workers are worth: the CPU time in which one worker reaches their mean cost, over the
// CPU time of each of them. CPU time makes it hold on a machine with fewer cores than workers.
#pragma once

#include <optional>
#include <vector>

#include "report/figure.hpp"
#include "report/study.hpp"
#include "report/table.hpp"

namespace hopt::report {

/// The mean cost that some workers reach, and the mean CPU seconds of each.
struct CostAtTime {
  double seconds = 0;
  double cost = 0;
};

struct TimeToMatch {
  /// Outside the times measured, only a bound is known.
  enum class Is { about, at_least, at_most };

  double seconds = 0;
  Is is = Is::about;
};

/// When the curve first falls to the cost, by linear interpolation over the logarithm of time.
/// The curve is not empty, and its times are positive and rise.
TimeToMatch time_to_match(const std::vector<CostAtTime>& curve, double cost);

/// These are empty unless a method ran on an instance with several workers, and with the same
/// parameters on one worker at two budgets or more.
Table speed_up_table(const Study& study);
std::optional<Figure> speed_up_figure(const Study& study);

}  // namespace hopt::report
