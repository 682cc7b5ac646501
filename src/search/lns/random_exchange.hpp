#pragma once

#include <optional>

#include "search/exchange.hpp"
#include "support/random.hpp"

namespace hopt {

/// A swap, block move or tail exchange around a random job, within its line or with a line that
/// can make it. None if the draw falls on nothing.
std::optional<Exchange> random_exchange(const Plan& plan, Random& random);

}  // namespace hopt
