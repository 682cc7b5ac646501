// One line's jobs at their cheapest times, for a Problem that has earliness.
//
// Idle time splits the line into blocks, and each is timed as it would be alone. So a change is
// costed on the blocks that it touches, and on further ones only if it pushes into them. With flat
// late penalties a block may be better off elsewhere once its neighbour has changed; such a cost is
// then that of a feasible timing, but maybe not of the cheapest.
#pragma once

#include <span>
#include <vector>

#include "model/cheapest_timing.hpp"
#include "search/problem.hpp"

namespace hopt {

class IdleTimes {
 public:
  /// The line must have no EndCost.
  IdleTimes(const Problem& problem, int line);

  /// The order must be feasible.
  void assign(std::span<const int> jobs);

  [[nodiscard]] Cost cost() const { return stops_.back().cost_sum; }
  [[nodiscard]] Time end(int position) const { return at(position).end; }
  /// From the line's first job to this one.
  [[nodiscard]] Cost cost_sum(int position) const { return at(position).cost_sum; }

  /// The line's cost with these jobs in place of those at [begin, end). Gives up with `infeasible`
  /// if that breaks a rule, or is sure to be above `limit`.
  [[nodiscard]] Cost cost_with(int begin, int end, std::span<const int> jobs, Cost limit) const;
  /// About what the job adds before `position`, in constant time: the jobs that make room for it
  /// are taken to pay their present rates. Infinite if it cannot go there.
  [[nodiscard]] double estimate(int job, int position) const;
  /// By cost_with() on this thread, since the last call.
  static std::int64_t take_jobs_timed();

 private:
  struct Stop {
    int job = -1;
    int family = 0;
    int block_begin = 0;
    int block_end = 0;
    Time end = 0;
    Time earliest_end = 0;
    Time latest_end = never;  ///< That keeps its own deadline and all behind it.
    Cost arc_cost = 0;
    Cost cost_sum = 0;
    // For each unit by which it ends earlier or later, with the jobs that must move too:
    double pull_rate = 0;
    double push_rate = 0;
  };

  [[nodiscard]] int size() const { return static_cast<int>(timed_.size()); }
  /// Position -1 stands for the line's start.
  [[nodiscard]] const Stop& at(int position) const { return stops_[position + 1]; }
  void link_blocks();

  LineRules rules_;
  std::vector<TimedJob> timed_;
  std::vector<Stop> stops_;
};

/// What earliness, lateness and arcs cost at the cheapest times of this feasible order.
Cost cost_with_idle_time(const Problem& problem, int line, std::span<const int> jobs);

}  // namespace hopt
