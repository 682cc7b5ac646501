// Reduced-cost fixing: rules out what only a schedule no better than the best could use.
#pragma once

#include "exact/column_generation.hpp"

namespace hopt {

/// The node's greatest makespan, or less if its bound leaves no room for that.
Time greatest_useful_makespan(const TreeContext& context, const NodeState& node);

/// Bars rejections, and end times on a grid, that would cost more than the bound leaves.
void fix_by_reduced_cost(TreeContext& context, const Lagrangian& bound, Restrictions& restrictions);

/// Bars jobs from groups likewise. It prices one group for each pair that no known route clears.
void fix_assignments(TreeContext& context, const Lagrangian& bound, const std::vector<Route>& known,
                     Relaxation& relaxation);

}  // namespace hopt
