// How good and how fast a trial was; docs/reports.md defines each measure.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "report/statistics.hpp"
#include "report/study.hpp"
#include "support/mapped.hpp"

namespace hopt::report {

/// A member or a function of each trial.
template <typename Measure>
std::vector<double> values_of(const Sample& sample, Measure measure) {
  return mapped(sample.trials, [&](const Trial& trial) {
    return static_cast<double>(std::invoke(measure, trial));
  });
}

template <typename Measure>
std::optional<double> mean_of(const Sample& sample, Measure measure) {
  return mean(values_of(sample, measure));
}

std::optional<double> mean_cost(const Sample& sample);
std::optional<Cost> least_cost(const Sample& sample);

/// A run that stops at a target says nothing about lower costs. So where two samples are compared,
/// every cost at or below the higher of their targets counts as that target.
std::optional<Cost> shared_target(const Sample& a, const Sample& b);
Cost tied_cost(const Trial& trial, std::optional<Cost> target);
std::optional<double> tied_mean(const Sample& sample, std::optional<Cost> target);

struct ComparedMeans {
  double ours = 0;
  double theirs = 0;
};

/// Tied at their shared target. No value unless both have results.
std::optional<ComparedMeans> compared_means(const Sample& ours, const Sample& theirs);
/// It has results, and no other method of the contest has a lower mean, as they compare.
bool is_unbeaten(const Contest& contest, const Sample& sample);

/// The sample's mean cost, in percent above the reference method's, or else the best known.
/// Costs tie at the contest's targets.
std::optional<double> gap_of(const Study& study, const Contest& contest, const Sample& sample);
/// No value at a base of 0, for every method alike: a mean would favour those that miss the 0.
std::optional<double> gap_for_means(const Study& study, const Contest& contest,
                                    const Sample& sample);
/// The same for each run; empty at a base of 0.
std::vector<double> gaps_of_runs(const Study& study, const Contest& contest, const Sample& sample);
/// For a figure that refers to the best known cost, and for a gap, which may refer to a method.
Marks best_known_marks(const Study& study, const Contest& contest, const Sample& sample);
Marks gap_marks(const Study& study, const Contest& contest, const Sample& sample);
/// Notes for a table of gaps: what they are, and how many instances their means leave out.
std::string gap_note(const Study& study);
std::optional<std::string> zero_base_note(const Study& study);

/// Percent above the reference. Above a reference of 0 it has no value.
std::optional<double> gap_percent(std::optional<double> cost, std::optional<double> reference);
/// (a - b) / max(a, b), from -1 to 1; 0 for equal costs.
double relative_difference(double a, double b);
/// Where the primal gap is 0: at the lowest known cost or, where methods are compared, at a higher
/// target of the contest.
Cost primal_base(const Study& study, const Contest& contest);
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
std::vector<std::size_t> rank_methods(const Study& study, const Contests& contests);

}  // namespace hopt::report
