#pragma once

#include "pricing/exact/line_network.hpp"

namespace hopt {

/// Finds the routes of least cost less prizes on one group of lines, by extending labels in the
/// order of time. Effort::exact searches all ng-routes. Effort::heuristic keeps only the cheapest
/// label for each job and span of time.
PricingResult price_by_labelling(const PricingInput& input, Effort effort);

}  // namespace hopt
