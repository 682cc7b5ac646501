#pragma once

#include <vector>

#include "search/plan.hpp"

namespace hopt {

/// Where a plant falls into cells of lines that can share no job, keeps each cell's best schedule.
/// A pool may lose those, since it rates a column by the whole schedule that it was part of.
class BestByCell {
 public:
  explicit BestByCell(const Problem& problem);

  void add(const Plan& plan);
  /// The cells' best schedules put together. Empty for a plant of one cell.
  [[nodiscard]] Draft draft() const;

 private:
  struct Cell {
    std::vector<int> lines{};
    std::vector<int> jobs{};
    Score best{};
  };

  const Problem* problem_;
  std::vector<Cell> cells_;
  Draft joined_;
};

}  // namespace hopt
