#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "search/line_state.hpp"
#include "support/random.hpp"

namespace hopt {

/// Its cost less the prizes of its jobs.
float net_cost(Cost cost, std::span<const int> jobs, std::span<const float> prizes);

/// The schedules that one line has had of late. Prices circle around their optimum, so its best
/// schedule is often one of them, or a cross of several.
class ColumnMemory {
 public:
  /// Makes room by forgetting the one that has been unused for longest.
  void remember(const LineState& line);
  /// The best at these prizes, if its net cost is below `limit`.
  const Column* recall(std::span<const float> prizes, float limit);
  /// The best of a few, or null if there are none.
  [[nodiscard]] const Column* draw(std::span<const float> prizes, Random& random) const;

 private:
  struct Entry {
    Column column{};
    std::uint64_t key = 0;
    std::int64_t last_used = 0;
  };

  std::vector<Entry> entries_;
  std::int64_t uses_ = 0;
};

}  // namespace hopt
