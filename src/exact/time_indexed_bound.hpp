#pragma once

#include "exact/column_generation.hpp"

namespace hopt {

/// Raises the root's bound and moves its centre by rounds of TimeIndexedLine, each of which takes a
/// known time however long the lines are. Does nothing without a start schedule.
void raise_time_indexed_bound(TreeContext& context, NodeState& root);

}  // namespace hopt
