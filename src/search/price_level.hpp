#pragma once

#include <algorithm>
#include <cmath>

namespace hopt {

/// Moves all jobs' prices together. Lines fill their time at any level of prices, so the dual is
/// nearly flat that way, and subgradient steps alone would take thousands of rounds to find the
/// level. As in Riedmiller and Braun's Rprop, only the slope's sign counts, and the rate grows
/// while that stays the same.
class PriceLevel {
 public:
  explicit PriceLevel(float fastest_rate) : fastest_rate_(fastest_rate), rate_(fastest_rate / 4) {}

  /// The factor for this round. `slope` is the sum of each price times what its job lacks.
  float growth(float slope) {
    constexpr float speed_up = 1.2F;
    constexpr float slow_down = 0.5F;
    constexpr float slowest_rate = 1e-4F;
    const bool goes_on = (slope > 0) == rose_ && slope != 0;
    rate_ = std::clamp(rate_ * (goes_on ? speed_up : slow_down), slowest_rate, fastest_rate_);
    rose_ = slope > 0;
    return slope == 0 ? 1 : 1 + std::copysign(rate_, slope);
  }

 private:
  float fastest_rate_;
  float rate_;
  bool rose_ = false;
};

}  // namespace hopt
