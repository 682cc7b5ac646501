#include "report/measures.hpp"

#include <algorithm>
#include <limits>

namespace hopt::report {

std::optional<double> mean_cost(const Sample& sample) { return mean_of(sample, &Trial::objective); }

std::optional<Cost> least_cost(const Sample& sample) {
  if (sample.trials.empty()) return std::nullopt;
  return std::ranges::min_element(sample.trials, {}, &Trial::objective)->objective;
}

std::optional<double> least_mean_cost(const Contest& contest) {
  std::optional<double> least;
  for (const Sample& sample : contest.samples) {
    const auto cost = mean_cost(sample);
    if (cost && (!least || *cost < *least)) least = cost;
  }
  return least;
}

std::optional<double> gap_percent(std::optional<double> cost, std::optional<Cost> reference) {
  if (!cost || !reference) return std::nullopt;
  const auto base = static_cast<double>(*reference);
  if (*cost == base) return 0.0;
  if (base <= 0) return std::nullopt;
  return 100 * (*cost - base) / base;
}

double relative_difference(double a, double b) { return a == b ? 0 : (a - b) / std::max(a, b); }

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

std::vector<std::size_t> rank_methods(const Study& study,
                                      const std::vector<const Contest*>& contests) {
  std::vector<std::pair<double, std::size_t>> scores;
  for (std::size_t method = 0; method < study.methods.size(); ++method) {
    std::vector<double> gaps;
    for (const Contest* contest : contests) {
      const Sample& sample = contest->samples[method];
      if (sample.planned() == 0) continue;
      const Cost lowest = study.instance_of(*contest).lowest_cost().value_or(0);
      const auto gap = [&](const Trial& trial) { return primal_gap(trial.objective, lowest); };
      gaps.push_back(mean_of(sample, gap).value_or(1));
    }
    if (const auto score = mean(gaps)) scores.emplace_back(*score, method);
  }
  std::ranges::sort(scores);
  std::vector<std::size_t> methods;
  methods.reserve(scores.size());
  for (const auto& [score, method] : scores) methods.push_back(method);
  return methods;
}

}  // namespace hopt::report
