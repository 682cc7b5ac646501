#pragma once

#include "methods/engines/engine.hpp"
#include "pricing/heuristic/price_dive.hpp"

namespace hopt {

/// Pricing all lines once takes about this.
double iterations_of_a_sweep(const Problem& problem);

/// Steers one PriceDive for at most these seconds: first the prices settle, then the pressure
/// rises. It goes on from the context's prices and leaves its own there. All processes of the crew
/// must pass the same guide and prices. The schedule is unpolished, and may lack required jobs.
Draft dive(EngineContext& context, const Draft& guide, double seconds, const Crew& crew);

/// Anneals a dive's schedule for at most these seconds.
Draft polish_dive(EngineContext& context, const Draft& draft, double seconds);

}  // namespace hopt
