#include "methods/cooling.hpp"

#include <cmath>

namespace hopt {
namespace {

// Light steps are too quick to read the clock for each.
constexpr std::int64_t light_batch = 32;
// Schedules further above the cooling's best than this share give no columns.
constexpr double pooled_gap = 0.005;

/// With only a few steps for each job there is no time to recover from much heat.
double affordable_heat(double steps_per_job) {
  constexpr double enough_for_full_heat = 500;
  return std::log1p(steps_per_job) / std::log1p(enough_for_full_heat);
}

}  // namespace

std::int64_t cool(Annealer& annealer, const Cooling& cooling, Run& run, const Worker& worker,
                  Pace& pace, ColumnPool* pool) {
  const auto most_steps = static_cast<double>(annealer.longest_cooling()) * cooling.length;
  const Slice slice(pace, cooling.share, most_steps);
  Score offered;
  Cost pooled = infeasible;
  std::int64_t steps = 0;
  for (double progress = 0; (progress = slice.progress(steps)) < 1;) {
    const double expected_steps = static_cast<double>(steps) / std::max(progress, 1e-9);
    const double cap =
        annealer.is_deep() ? 1 : affordable_heat(expected_steps / run.problem().job_count());
    annealer.set_heat(std::min(cooling.heat, cap) * (1 - progress));
    const std::int64_t batch =
        std::min(annealer.is_deep() ? 1 : light_batch, pace.iterations_left());
    for (std::int64_t step = 0; step < batch; ++step) annealer.step();
    steps += batch;
    pace.count(batch);

    const Draft& best = annealer.best();
    if (best.score < offered) {
      offered = best.score;
      run.offer(best, worker);
    }
    const Cost cost = annealer.plan().cost();
    if (pool != nullptr && cost != pooled &&
        static_cast<double>(cost) <= static_cast<double>(best.score.cost) * (1 + pooled_gap)) {
      pooled = cost;
      pool->add(annealer.plan());
    }
  }
  run.offer(annealer.best(), worker);
  return steps;
}

}  // namespace hopt
