// How good and how fast a trial was; docs/reports.md defines each measure.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "report/statistics.hpp"
#include "report/study.hpp"

namespace hopt::report {

/// A member or a function of each trial.
template <typename Measure>
std::vector<double> values_of(const Sample& sample, Measure measure) {
  std::vector<double> values;
  values.reserve(sample.trials.size());
  for (const Trial& trial : sample.trials) {
    values.push_back(static_cast<double>(std::invoke(measure, trial)));
  }
  return values;
}

template <typename Measure>
std::optional<double> mean_of(const Sample& sample, Measure measure) {
  return mean(values_of(sample, measure));
}

std::optional<double> mean_cost(const Sample& sample);
std::optional<Cost> least_cost(const Sample& sample);
/// The lowest of the methods' mean costs.
std::optional<double> least_mean_cost(const Contest& contest);

/// Percent above the reference. Above a reference of 0 it has no value.
std::optional<double> gap_percent(std::optional<double> cost, std::optional<Cost> reference);
/// (a - b) / max(a, b), from -1 to 1; 0 for equal costs.
double relative_difference(double a, double b);
/// From 0 at the lowest known cost to 1 with no schedule.
double primal_gap(std::optional<Cost> cost, Cost lowest);
/// The primal gap, integrated from time 0 to the horizon.
double primal_integral(const Trial& trial, Cost lowest, double horizon);
/// The time limit; for other budgets, the time of the contest's longest run.
double horizon_of(const Study& study, const Contest& contest);

/// The first time at which the cost is at most `percent` above the trial's target, or above the
/// best known if it has none. Infinite if never.
double time_to_target(const Trial& trial, Cost best_known, int percent);

/// All methods that ran in the contests, best first by the mean primal gap of their results.
std::vector<std::size_t> rank_methods(const Study& study,
                                      const std::vector<const Contest*>& contests);

}  // namespace hopt::report
