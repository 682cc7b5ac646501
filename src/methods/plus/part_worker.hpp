#pragma once

#include <span>

#include "methods/plus/round.hpp"

namespace hopt {

/// One worker's share of a round on parts: every `workers`-th part, or one that others work on too
/// if there are more workers than parts. Each is solved with an engine drawn by the order's
/// weights.
RoundReport improve_parts(const Plan& base, std::span<const Part> parts, const RoundOrder& order,
                          const Worker& worker, int workers, Random& random, Pace& pace);

}  // namespace hopt
