#pragma once

#include <algorithm>

#include "search/beam/best_successor.hpp"
#include "search/timing.hpp"

namespace hopt {

/// Time from an origin to a horizon, cut into whole blocks of equal cells.
class CellGrid {
 public:
  CellGrid(Time origin, Time horizon, Time cell)
      : origin_(origin),
        cell_(cell),
        per_time_(1 / static_cast<float>(cell)),
        cells_(static_cast<int>((horizon - origin) / cell / block_cells + 1) * block_cells) {}

  [[nodiscard]] int cells() const { return cells_; }
  [[nodiscard]] Time cell_length() const { return cell_; }
  [[nodiscard]] Time start_of(int cell) const { return origin_ + cell * cell_; }
  [[nodiscard]] float in_cells(Time length) const { return static_cast<float>(length) * per_time_; }
  /// From 0 to cells().
  [[nodiscard]] float position_of(Time time) const {
    return std::clamp(in_cells(time - origin_), 0.0F, static_cast<float>(cells_));
  }
  [[nodiscard]] int cell_of(Time time) const { return static_cast<int>(position_of(time)); }

 private:
  Time origin_;
  Time cell_;
  float per_time_;
  int cells_;
};

}  // namespace hopt
