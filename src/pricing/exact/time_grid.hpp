// Pricing for identical lines without setups, releases, calendars, earliness or priced arcs, where
// lines never idle: a shortest path over (job, end time). It keeps only the paths of one canonical
// optimal schedule, in which no line could hand its last job to an emptier one and no two
// neighbours are better swapped. Neither change raises any cost or the makespan. The first evens
// out the lines' loads, and the second keeps them and lowers the cost or the pairs out of order, so
// such a schedule exists.
#pragma once

#include <optional>
#include <vector>

#include "pricing/exact/line_groups.hpp"
#include "pricing/exact/pricing_task.hpp"
#include "support/stopwatch.hpp"

namespace hopt {

class TimeGrid {
 public:
  /// Nothing unless the problem is of that kind, and the grid small enough. Whether setups wait
  /// makes no difference to it.
  static std::optional<TimeGrid> of(const Problem& problem, const std::vector<LineGroup>& groups,
                                    std::int64_t memory_bytes);

  /// Times count from the moment at which the lines become available.
  [[nodiscard]] Time origin() const { return problem_->line(0).available; }
  [[nodiscard]] Time last_end() const { return last_end_; }
  [[nodiscard]] std::size_t cell(int job, Time end) const { return end * jobs_ + job; }
  /// The cells that the canonical schedule cannot use, for Restrictions::barred_ends.
  [[nodiscard]] std::vector<std::uint8_t> impossible_ends() const;
  [[nodiscard]] bool admits(const Route& route, const Restrictions& restrictions) const;

  [[nodiscard]] PricingResult price(const Restrictions& restrictions, const FixedPrices& prices,
                                    const StopCheck& should_stop) const;
  /// Bars every end through which no route has a value below `limit`.
  void bar_ends(Restrictions& restrictions, const FixedPrices& prices, Price limit,
                const StopCheck& should_stop) const;

 private:
  class Paths;

  TimeGrid(const Problem& problem, Time total_work, Time last_end);
  /// `infeasible` after the deadline.
  [[nodiscard]] Cost cost(int job, Time end) const;
  /// Whether `first`, ending at `time`, may come right before `second`.
  [[nodiscard]] bool in_order(int first, int second, Time time) const;

  const Problem* problem_;
  int jobs_;
  const Time* durations_;
  Time total_work_;
  Time last_end_;
  std::vector<Cost> costs_;  ///< By cell.
};

}  // namespace hopt
