#pragma once

#include <span>

#include "methods/plus/round.hpp"

namespace hopt {

/// An engine by the order's weights, of those that can work on the context's problem in its time.
EngineId draw_engine(const Order& order, EngineContext& context);
double draw_heat(EngineContext& context);

/// One worker's share of a round on parts: every `workers`-th part, or one that others work on too
/// if there are more workers than parts. `whole` is its context for the whole problem.
Report search_parts(const Plan& base, std::span<const Part> parts, const Order& order, int worker,
                    int workers, EngineContext& whole);

}  // namespace hopt
