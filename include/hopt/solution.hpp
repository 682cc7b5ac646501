#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "hopt/instance.hpp"

namespace hopt {

/// The decisions alone, as indices into Instance::jobs. Times and costs follow from them.
struct Schedule {
  std::vector<std::vector<int>> lines{};  ///< The jobs of each line, in order.
  std::vector<int> rejected{};

  bool operator==(const Schedule&) const = default;
};

struct JobTiming {
  int job = 0;
  Time setup = 0;
  Time start = 0;
  Time end = 0;
  Time lateness = 0;  ///< 0 when on time.
  /// From when the line is set up for it. Breaks in between make this longer than `setup`.
  Time setup_start = 0;
  Time setup_end = 0;
  Time earliness = 0;  ///< How long before its due date it ends; 0 unless that costs.
};

struct CheckResult {
  std::optional<std::string> fault{};  ///< The first broken rule. If set, ignore the rest.
  Cost setup_cost = 0;                 ///< For their time, and from the tables of setup costs.
  Cost lateness_cost = 0;
  Cost rejection_cost = 0;
  std::vector<std::vector<JobTiming>> lines{};
  Time makespan = 0;  ///< The latest end of any scheduled job, or 0.
  Cost makespan_cost = 0;
  Cost earliness_cost = 0;
  Cost assignment_cost = 0;  ///< The jobs' line costs.
  Cost fixed_cost = 0;       ///< Of the lines that make any job.

  [[nodiscard]] Cost objective() const {
    return setup_cost + lateness_cost + rejection_cost + makespan_cost + earliness_cost +
           assignment_cost + fixed_cost;
  }
};

/// Times a schedule of a valid instance, and costs it with code that the search does not share.
/// With earliness its times are the cheapest, and the earliest among equally cheap ones.
CheckResult check(const Instance& instance, const Schedule& schedule);

/// As check(), with a start for each entry of Schedule::lines. It is a fault if a job cannot start
/// that early, or starts later than it could in an instance without earliness.
CheckResult check_with_starts(const Instance& instance, const Schedule& schedule,
                              const std::vector<std::vector<Time>>& starts);

enum class Status {
  feasible,
  optimal,      ///< Proven for the whole problem.
  no_schedule,  ///< None was found; Solution::unplaced names the jobs in the way.
};

/// Wall time on rank 0; CPU time summed over ranks, threads and child processes.
struct PhaseTime {
  std::string name{};
  double wall_seconds = 0;
  double cpu_seconds = 0;
};

struct TracePoint {
  double seconds = 0;
  Cost objective = 0;
};

/// What the run would have returned had its search ended at `search_seconds`.
struct Snapshot {
  double search_seconds = 0;
  Cost search_objective = 0;
  Cost objective = 0;
  double recombination_seconds = 0;
};

struct Stats {
  std::int64_t iterations = 0;  ///< Summed over workers.
  Cost search_objective = 0;    ///< The best cost before any recombination.
  double wall_seconds = 0;
  double cpu_seconds = 0;
  int ranks = 1;
  int threads = 1;                     ///< Per rank.
  std::int64_t peak_memory_bytes = 0;  ///< Of the largest rank.
  /// "time limit", "iterations", "target", "optimal", "interrupted", or a method's own reason.
  std::string stop_reason{};
  std::vector<PhaseTime> phases{};
  /// The best cost over time. With snapshots it follows the search alone, on the search's clock.
  std::vector<TracePoint> trace{};
  std::vector<Snapshot> snapshots{};
  std::map<std::string, double> counters{};  ///< The method's own figures; see docs/methods.md.
  std::vector<TracePoint> bound_trace{};     ///< The proven lower bound over time.
};

struct Solution {
  Status status = Status::no_schedule;
  Schedule schedule{};
  Cost objective = 0;
  std::optional<Cost> lower_bound{};  ///< Present only when proven for the whole problem.
  std::vector<int> unplaced{};
  Stats stats{};
  /// Why no schedule exists, where that is proven. The status is then `no_schedule`.
  std::optional<std::string> infeasibility{};
};

}  // namespace hopt
