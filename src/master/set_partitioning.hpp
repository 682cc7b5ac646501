#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>

#include "search/draft.hpp"
#include "search/prices.hpp"
#include "support/stopwatch.hpp"

namespace hopt {

/// About what one core does, to turn seconds into PartitionLimits::presolve_steps.
constexpr std::int64_t presolve_steps_per_second = 100'000'000;

/// The counted limits hold for each independent part. If they end the work before the seconds do,
/// the result repeats exactly, on any number of threads.
struct PartitionLimits {
  double seconds = 0;
  int nodes = 1'000'000'000;  ///< Of CBC; with 0 it is not started.
  StopCheck should_stop{};
  std::int64_t presolve_steps = presolve_steps_per_second / 4;
  /// Runs a task on each of so many threads at once, to solve parts side by side. May be empty.
  std::function<void(const std::function<void()>&)> on_each_thread{};
  int threads = 1;
};

struct Partition {
  Draft draft{};          ///< Never worse than the start.
  std::string failure{};  ///< Why CBC ended abnormally, if it did.
  bool proven = false;    ///< No choice of these columns costs less.
  int cbc_runs = 0;       ///< The parts that presolve left to CBC.
};

/// The paper's set partitioning problem: at most one column a line, and each job in exactly one or
/// left out, at the least cost with the makespan. It is split into independent parts, and CBC gets
/// what presolve leaves of each. The start may be empty; its lines count as columns too. Prices
/// near the LP's duals make presolve stronger.
Partition best_partition(const Problem& problem, std::span<const Column> columns,
                         const Draft& start, const PartitionLimits& limits,
                         const Prices& prices = {});

}  // namespace hopt
