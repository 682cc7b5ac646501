// Instances of mixed kinds, as a yardstick that no method was designed around; see docs/plants.md.
#pragma once

#include <cstdint>

#include "hopt/solution.hpp"

namespace hopt {

/// Keeps the file within the size that can be read back.
constexpr int most_mixed_jobs = 100'000;

/// From here on, seeds also draw line costs, fixed costs, setup costs and earliness.
constexpr std::uint64_t first_seed_with_further_costs = 2000;

struct MixedInstance {
  Instance instance{};
  Schedule hidden{};  ///< The one that it was drawn around. It breaks no rule.
};

/// The seed draws each trait by itself: size, jobs for each line, how lines differ, setups,
/// releases, cost, tightness and calendars. With `jobs` above 0, the size is that instead.
MixedInstance generate_mixed(std::uint64_t seed, int jobs = 0);

}  // namespace hopt
