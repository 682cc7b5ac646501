#include "report/measures.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <set>

#include "support/mapped.hpp"

namespace hopt::report {
namespace {

/// Gaps put all methods on one scale, so they tie at the highest target of any. A lone method is
/// compared with nothing.
std::optional<Cost> common_target(const Study& study, const Contest& contest) {
  if (study.methods.size() == 1) return std::nullopt;
  return std::ranges::max_element(contest.samples, {}, &Sample::target)->target;
}

/// What gaps refer to: the reference method's mean cost if the study has one, else the best known.
std::optional<double> gap_base(const Study& study, const Contest& contest) {
  if (study.reference) {
    return tied_mean(contest.samples[*study.reference], common_target(study, contest));
  }
  return study.instance_of(contest).best_known();
}

}  // namespace

std::optional<double> mean_cost(const Sample& sample) { return mean_of(sample, &Trial::objective); }

std::optional<Cost> least_cost(const Sample& sample) {
  if (sample.trials.empty()) return std::nullopt;
  return std::ranges::min_element(sample.trials, {}, &Trial::objective)->objective;
}

std::optional<Cost> shared_target(const Sample& a, const Sample& b) {
  return std::max(a.target, b.target);
}

Cost tied_cost(const Trial& trial, std::optional<Cost> target) {
  return std::max(trial.objective, target.value_or(trial.objective));
}

std::optional<double> tied_mean(const Sample& sample, std::optional<Cost> target) {
  return mean_of(sample, [&](const Trial& trial) { return tied_cost(trial, target); });
}

std::optional<ComparedMeans> compared_means(const Sample& ours, const Sample& theirs) {
  const auto our_mean = tied_mean(ours, shared_target(ours, theirs));
  const auto their_mean = tied_mean(theirs, shared_target(ours, theirs));
  if (!our_mean || !their_mean) return std::nullopt;
  return ComparedMeans{*our_mean, *their_mean};
}

bool is_unbeaten(const Contest& contest, const Sample& sample) {
  return !sample.trials.empty() && std::ranges::none_of(contest.samples, [&](const Sample& rival) {
    const auto costs = compared_means(sample, rival);
    return costs && costs->theirs < costs->ours;
  });
}

std::optional<double> gap_of(const Study& study, const Contest& contest, const Sample& sample) {
  return gap_percent(tied_mean(sample, common_target(study, contest)), gap_base(study, contest));
}

std::optional<double> gap_for_means(const Study& study, const Contest& contest,
                                    const Sample& sample) {
  return gap_base(study, contest) == 0.0 ? std::nullopt : gap_of(study, contest, sample);
}

std::vector<double> gaps_of_runs(const Study& study, const Contest& contest, const Sample& sample) {
  const std::optional<double> base = gap_base(study, contest);
  if (base.value_or(0) == 0) return {};
  return values_of(sample, [&](const Trial& trial) {
    return gap_percent(tied_cost(trial, common_target(study, contest)), base).value_or(0);
  });
}

Marks best_known_marks(const Study& study, const Contest& contest, const Sample& sample) {
  const bool lacking = study.gives_best_known && !study.instance_of(contest).info.best_known;
  return sample.marks() | Marks(Mark::own_best, lacking && !sample.trials.empty());
}

Marks gap_marks(const Study& study, const Contest& contest, const Sample& sample) {
  if (!study.reference || sample.planned() == 0) return best_known_marks(study, contest, sample);
  const Sample& reference = contest.samples[*study.reference];
  return sample.marks() | reference.marks() | Marks(Mark::partial, reference.planned() == 0);
}

std::string gap_note(const Study& study) {
  return fmt::format("Gap is the mean cost's excess over {}, in percent; a negative gap beats it.",
                     study.reference          ? "that of " + study.methods[*study.reference]
                     : study.gives_best_known ? "the best known"
                                              : "the best found by any run");
}

std::optional<std::string> zero_base_note(const Study& study) {
  std::set<std::size_t> instances;
  for (const Contest& contest : study.contests) {
    if (gap_base(study, contest) == 0.0) instances.insert(contest.instance);
  }
  if (instances.empty()) return std::nullopt;
  return fmt::format("Instances left out of the gaps because {} cost is 0: {}.",
                     study.reference ? "the reference's" : "their best known", instances.size());
}

std::optional<double> gap_percent(std::optional<double> cost, std::optional<double> reference) {
  if (!cost || !reference) return std::nullopt;
  if (*cost == *reference) return 0.0;
  if (*reference <= 0) return std::nullopt;
  return 100 * (*cost - *reference) / *reference;
}

double relative_difference(double a, double b) { return a == b ? 0 : (a - b) / std::max(a, b); }

Cost primal_base(const Study& study, const Contest& contest) {
  const std::optional<Cost> lowest = study.instance_of(contest).lowest_cost();
  return std::max(lowest, common_target(study, contest)).value_or(0);
}

double primal_gap(std::optional<Cost> cost, Cost lowest) {
  if (!cost) return 1;
  if (*cost <= lowest) return 0;
  return relative_difference(static_cast<double>(*cost), static_cast<double>(lowest));
}

double primal_integral(const Trial& trial, Cost lowest, double horizon) {
  double area = 0;
  double since = 0;
  double gap = 1;
  for (const TracePoint& point : trial.trace) {
    if (point.seconds >= horizon) break;
    area += gap * (point.seconds - since);
    since = point.seconds;
    gap = primal_gap(point.objective, lowest);
  }
  return area + gap * (horizon - since);
}

double horizon_of(const Study& study, const Contest& contest) {
  if (contest.budget.kind == RunBudget::Kind::time_limit) return study.scaled(contest.budget);
  double longest = 0;
  for (const Sample& sample : contest.samples) {
    for (const Trial& trial : sample.trials) longest = std::max(longest, trial.seconds);
  }
  return longest;
}

double time_to_target(const Trial& trial, Cost best_known, int percent) {
  const Cost target = trial.target.value_or(best_known);
  const Cost allowance = target / 100 * percent + target % 100 * percent / 100;
  for (const TracePoint& point : trial.trace) {
    if (point.objective - allowance <= target) return point.seconds;
  }
  return std::numeric_limits<double>::infinity();
}

std::vector<std::size_t> rank_methods(const Study& study, const Contests& contests) {
  std::vector<std::pair<double, std::size_t>> scores;
  for (std::size_t method = 0; method < study.methods.size(); ++method) {
    std::vector<double> gaps;
    for (const Contest* contest : contests) {
      const Sample& sample = contest->samples[method];
      if (sample.planned() == 0) continue;
      const Cost lowest = primal_base(study, *contest);
      const auto gap = [&](const Trial& trial) { return primal_gap(trial.objective, lowest); };
      gaps.push_back(mean_of(sample, gap).value_or(1));
    }
    if (const auto score = mean(gaps)) scores.emplace_back(*score, method);
  }
  std::ranges::sort(scores);
  return mapped(scores, [](const auto& score) { return score.second; });
}

}  // namespace hopt::report
