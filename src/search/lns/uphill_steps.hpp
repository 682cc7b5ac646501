#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

namespace hopt {

/// The sizes of recent uphill steps. Temperatures are set from them, so that annealing scales
/// itself to an instance's costs and users have nothing to tune.
class UphillSteps {
 public:
  void add(double step) {
    steps_[count_++ % steps_.size()] = step;
    if (count_ % update_interval != 0) return;
    auto sorted = steps_;
    const std::size_t size = std::min(count_, sorted.size());
    std::sort(sorted.begin(), sorted.begin() + static_cast<std::ptrdiff_t>(size));
    small_ = sorted[size / 8];
    large_ = sorted[size * 3 / 4];
  }

  [[nodiscard]] bool is_well_known() const { return count_ >= steps_.size(); }
  /// Both are 0 until a few steps have been seen.
  [[nodiscard]] double small() const { return small_; }
  [[nodiscard]] double large() const { return large_; }

 private:
  static constexpr std::size_t update_interval = 16;

  std::array<double, 256> steps_{};
  std::size_t count_ = 0;
  double small_ = 0;
  double large_ = 0;
};

}  // namespace hopt
