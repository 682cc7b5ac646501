#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

#include "search/line_state.hpp"

namespace hopt {

/// Bounds, in constant time, what shifting a block of one line's jobs does to their tardiness.
/// That cost is convex in the shift, so the table keeps prefix sums of its tangents at a few
/// shifts.
class ShiftTable {
 public:
  /// `typical_time` is about one job's duration.
  explicit ShiftTable(double typical_time);

  /// Quick if the line is as it was last time.
  void update(const Problem& problem, const LineState& line);

  [[nodiscard]] double least_change(int begin, int end, Time shift) const {
    const int tangent =
        tangent_at_[std::clamp<Time>((shift >> cell_bits_) + cells / 2, 0, cells - 1)];
    const Row& low = rows_[begin];
    const Row& high = rows_[end];
    const double shifted = high.offset[tangent] - low.offset[tangent] +
                           static_cast<double>(shift) * (high.slope[tangent] - low.slope[tangent]);
    return std::max(shifted, 0.0) - (high.offset[unshifted] - low.offset[unshifted]);
  }

 private:
  static constexpr int tangents = 16;
  static constexpr int unshifted = 7;
  static constexpr int cells = 512;

  /// By tangent: sums over the earlier jobs that would be late at its shift.
  struct Row {
    std::array<double, tangents> offset{};
    std::array<double, tangents> slope{};
  };

  std::array<double, tangents> shifts_{};
  int cell_bits_ = 0;
  std::array<std::uint8_t, cells> tangent_at_{};
  std::vector<int> jobs_;
  std::vector<Row> rows_{1};
};

}  // namespace hopt
