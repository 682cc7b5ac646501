#pragma once

#include <functional>
#include <vector>

#include "master/partitioning_program.hpp"

namespace hopt {

/// Takes the chosen columns of a solution.
using SolutionReport = std::function<void(const std::vector<int>&)>;

/// Reports each better solution at once, since the process may be killed at any moment. True if
/// it searched the whole tree.
bool solve_with_cbc(const PartitioningProgram& program, const SolutionReport& report);

}  // namespace hopt
