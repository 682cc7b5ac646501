#pragma once

#include "exact/branching.hpp"

namespace hopt {

struct NodeOutcome {
  ColumnGeneration::End end = ColumnGeneration::End::pruned;
  Branch branch{};  ///< With End::converged.
};

/// Raises the node's bound with routes, memory, cuts and fixing for as long as they pay, then
/// chooses how to branch. Leaves in `node` what its children start from.
NodeOutcome solve_node(TreeContext& context, Brancher& brancher, NodeState& node);

}  // namespace hopt
