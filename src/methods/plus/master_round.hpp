#pragma once

#include "methods/pace.hpp"
#include "methods/plus/board.hpp"

namespace hopt {

/// Rank 0's own task: solves the master LP over the board's columns and publishes its duals, then
/// has CBC recombine the columns that they favour. The other workers go on meanwhile.
/// `estimate` holds rough prices by job, or nothing. Returns the best score reached.
Score solve_master(Run& run, Board& board, std::span<const float> estimate, Pace& pace);

/// False where columns do not tell the cost, or where the budget is too short for CBC to get going.
bool can_solve_master(const Problem& problem, const Pace& pace);

}  // namespace hopt
