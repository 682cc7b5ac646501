#pragma once

#include "pricing/exact/line_network.hpp"

namespace hopt {

/// Finds the routes of least cost less prizes on one group of lines, by extending labels in the
/// order of time. PricingMode::exact searches all ng-routes. PricingMode::heuristic keeps only the
/// cheapest label for each job and span of time.
PricingResult price_by_labelling(const PricingInput& input, PricingMode mode);

}  // namespace hopt
