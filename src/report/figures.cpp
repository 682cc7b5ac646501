#include "report/figures.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>

#include "report/measures.hpp"

namespace hopt::report {
namespace {

constexpr double unreached = std::numeric_limits<double>::infinity();
constexpr double shortest_time = 0.001;
constexpr int points_per_curve = 120;

/// Linear near 0 and logarithmic above, so that 0, 0.1% and 50% all show.
std::string percent_axis(char axis, double low, double high) {
  return fmt::format(
      "set nonlinear {0} via asinh({0} / 0.05) inverse 0.05 * sinh({0})\n"
      "set {0}tics (-10, -1, 0, 0.1, 0.3, 1, 3, 10, 30, 100, 1000)\nset {0}range "
      "[{1:.6g}:{2:.6g}]\n",
      axis, low, high);
}

/// Adds a series for each method, or for the best ones if there are more than pens.
template <typename CurveOf>
void add_methods(Figure& figure, const Study& study, const Contests& contests, CurveOf curve_of) {
  std::vector<std::size_t> methods = rank_methods(study, contests);
  if (methods.size() > pens.size()) {
    figure.caption += fmt::format(" The best {} of {} methods.", pens.size(), methods.size());
    methods.resize(pens.size());
  }
  std::ranges::sort(methods);
  for (std::size_t index = 0; index < methods.size(); ++index) {
    const std::size_t method = methods[index];
    Marks marks;
    for (const Contest* contest : contests) marks |= contest->samples[method].marks();
    const char* pen = pens.at(study.methods.size() <= pens.size() ? method : index);
    std::vector<Point> curve = curve_of(method);
    if (curve.empty()) continue;
    figure.series.push_back({figure.marked(study.methods[method], marks),
                             fmt::format("steps linewidth 2 linecolor {}", pen),
                             {std::move(curve)}});
  }
}

/// Keeps a step curve short: a point that repeats the level is held only until the next comes.
void extend_steps(std::vector<Point>& curve, Point point) {
  if (curve.size() >= 2 && curve.back().y == curve[curve.size() - 2].y) curve.pop_back();
  curve.push_back(point);
}

std::vector<double> logarithmic_grid(double first, double last) {
  std::vector<double> grid(points_per_curve + 1, last);
  for (int step = 0; step < points_per_curve; ++step) {
    grid[step] = first * std::pow(last / first, static_cast<double>(step) / points_per_curve);
  }
  return grid;
}

/// The percentage of the values at or below each level, from `first` to `last`.
std::vector<Point> cumulative_share(std::vector<double> values, double first, double last) {
  if (values.empty()) return {};
  std::ranges::sort(values);
  const auto at = [&](double level) {
    const auto count = std::ranges::upper_bound(values, level) - values.begin();
    return Point{level, 100 * static_cast<double>(count) / static_cast<double>(values.size())};
  };
  std::vector<Point> curve{at(first)};
  const std::size_t stride = 1 + values.size() / (2UL * points_per_curve);
  for (std::size_t index = stride - 1; index < values.size(); index += stride) {
    if (values[index] > curve.back().x && values[index] < last) curve.push_back(at(values[index]));
  }
  curve.push_back(at(last));
  return curve;
}

double largest_finite(const std::vector<std::vector<double>>& lists, double at_least) {
  for (const std::vector<double>& values : lists) {
    for (const double value : values)
      at_least = value < unreached ? std::max(at_least, value) : at_least;
  }
  return at_least;
}

/// Each run's time to target over that of the fastest method in the same trial, by method.
void add_time_ratios(const Contest& contest, Cost best_known,
                     std::vector<std::vector<double>>& ratios) {
  const auto time_of = [&](const Trial& trial) {
    return std::max(shortest_time, time_to_target(trial, best_known, 1));
  };
  std::map<std::uint64_t, double> fastest;
  for (const Sample& sample : contest.samples) {
    for (const Trial& trial : sample.trials) {
      double& time = fastest.try_emplace(trial.seed, unreached).first->second;
      time = std::min(time, time_of(trial));
    }
  }
  for (std::size_t method = 0; method < ratios.size(); ++method) {
    const Sample& sample = contest.samples[method];
    for (const Trial& trial : sample.trials) {
      const double time = time_of(trial);
      ratios[method].push_back(time < unreached ? time / fastest[trial.seed] : unreached);
    }
    ratios[method].insert(ratios[method].end(), sample.failed + sample.missing, unreached);
  }
}

/// One line, or several on top of each other, compare nothing.
std::optional<Figure> if_lines_differ(Figure figure) {
  const auto is_like_first = [&](const Series& series) {
    return series.strokes == figure.series.front().strokes;
  };
  if (std::ranges::all_of(figure.series, is_like_first)) return std::nullopt;
  return figure;
}

/// How far the sample's mean cost lies above the best rival's, in percent.
double excess_over_best(const Contest& contest, const Sample& sample) {
  if (sample.trials.empty()) return unreached;
  double excess = 0;
  for (const Sample& rival : contest.samples) {
    const auto costs = compared_means(sample, rival);
    if (!costs || costs->ours <= costs->theirs) continue;
    excess =
        std::max(excess, costs->theirs > 0 ? 100 * (costs->ours / costs->theirs - 1) : unreached);
  }
  return excess;
}

/// The method's mean primal gap at that time, in percent. No value if it has no runs.
std::optional<double> mean_gap_at(const Study& study, const Contests& contests, std::size_t method,
                                  double seconds) {
  std::vector<double> gaps;
  for (const Contest* contest : contests) {
    const Cost base = primal_base(study, *contest);
    const auto gap_now = [&](const Trial& trial) {
      return primal_gap(cost_at(trial.trace, seconds), base);
    };
    if (const auto gap = mean_of(contest->samples[method], gap_now)) gaps.push_back(100 * *gap);
  }
  return mean(gaps);
}

/// `unreached` until every run has a schedule.
double mean_cost_at(const Sample& sample, double seconds) {
  const auto cost = [&](const Trial& trial) {
    const auto value = cost_at(trial.trace, seconds);
    return value ? static_cast<double>(*value) : unreached;
  };
  return mean_of(sample, cost).value_or(unreached);
}

/// When the last of the method's runs found its first schedule.
double all_scheduled_at(const Contests& contests, std::size_t method) {
  double latest = 0;
  for (const Contest* contest : contests) {
    for (const Trial& trial : contest->samples[method].trials) {
      latest = std::max(latest, trial.trace.front().seconds);
    }
  }
  return latest;
}

/// Axes that hold the curves from where they fall to `highest`.
std::string convergence_axes(const Figure& figure, double highest) {
  constexpr double margin = 1.25;
  double lowest = highest;
  double first = unreached;
  const double last = figure.series.front().strokes[0].back().x;
  for (const Series& series : figure.series) {
    for (const Point& point : series.strokes[0]) {
      lowest = std::min(lowest, point.y);
      if (point.y <= highest) first = std::min(first, point.x);
    }
  }
  const double start = figure.series.front().strokes[0].front().x;
  first = std::max(start, std::min(first / margin, last / 10));
  return fmt::format("set logscale x\nset xrange [{:.6g}:{:.6g}]\n", first, last) +
         gap_axis('y', lowest, highest);
}

}  // namespace

std::string gap_axis(char axis, double lowest, double highest) {
  constexpr double widest_linear_span = 10;
  if (highest > std::max(1.0, widest_linear_span * lowest)) {
    return percent_axis(axis, lowest - 0.2 * std::abs(lowest) - 0.015, 1.25 * highest);
  }
  const double room = std::max(0.05 * (highest - lowest), 0.005);
  return fmt::format("set {}range [{:.6g}:{:.6g}]\n", axis, lowest - room, highest + room);
}

std::vector<Point> mean_cost_curve(const Sample& sample) {
  const double end = std::max(shortest_time, std::ranges::max(values_of(sample, &Trial::seconds)));
  std::vector<Point> curve;
  for (const double seconds : logarithmic_grid(end / 2000, end)) {
    const double level = mean_cost_at(sample, seconds);
    if (level < unreached) extend_steps(curve, {seconds, level});
  }
  return curve;
}

std::optional<Figure> convergence(const Study& study, const Contests& contests) {
  double first = unreached;
  double last = 10 * shortest_time;
  for (const Contest* contest : contests) {
    for (const Sample& sample : contest->samples) {
      for (const Trial& trial : sample.trials) {
        first = std::min(first, trial.trace.front().seconds);
        last = std::max(last, trial.seconds);
      }
    }
  }
  first = std::min(std::max({first, shortest_time, last / 1e5}), last / 10);
  Figure figure{.name = "convergence",
                .title = "Convergence",
                .caption =
                    "The mean primal gap of the finished runs, which is 100% before a run's first "
                    "schedule. The axes fit the part in which every run has one.",
                .x_label = "Time (s)",
                .y_label = "Primal gap (%)"};
  double highest = 0;
  add_methods(figure, study, contests, [&](std::size_t method) {
    const double scheduled = all_scheduled_at(contests, method);
    std::vector<Point> curve;
    for (const double seconds : logarithmic_grid(first, 1.15 * last)) {
      const auto gap = mean_gap_at(study, contests, method, seconds);
      if (!gap) break;
      extend_steps(curve, {seconds, *gap});
      if (seconds >= scheduled) highest = std::max(highest, *gap);
    }
    return curve;
  });
  if (figure.series.empty()) return std::nullopt;
  figure.settings = convergence_axes(figure, highest);
  return figure;
}

std::optional<Figure> bound_figure(const Study& study, const Contest& contest) {
  Figure figure{.name = "bounds",
                .title = "Proven bound and gap",
                .caption =
                    "The finished runs' mean best cost and mean proven bound, and on the right "
                    "axis the gap between these as a share of the cost.",
                .x_label = "Time (s)",
                .y_label = "Cost",
                .settings =
                    "set logscale x\nset border 11 linecolor \"#444444\"\nset rmargin 9\nset "
                    "y2tics\nset y2range [0:100]\nset "
                    "y2label \"Proven gap (%)\"\n"};
  const auto scale = static_cast<double>(study.instance_of(contest).info.cost_scale.value_or(1));
  for (std::size_t method = 0;
       method < study.methods.size() && figure.series.size() + 3 <= pens.size(); ++method) {
    const Sample& sample = contest.samples[method];
    if (std::ranges::all_of(sample.trials,
                            [](const Trial& trial) { return trial.bound_trace.empty(); }))
      continue;
    const double end =
        std::max(shortest_time, std::ranges::max(values_of(sample, &Trial::seconds)));
    std::array<std::vector<Point>, 3> curves;
    for (const double seconds : logarithmic_grid(end / 1000, 1.15 * end)) {
      const double cost = mean_cost_at(sample, seconds);
      if (cost == unreached) continue;
      const auto bound_now = [&](const Trial& trial) {
        return cost_at(trial.bound_trace, std::min(seconds, trial.seconds)).value_or(0);
      };
      const double bound = mean_of(sample, bound_now).value_or(0);
      extend_steps(curves[0], {seconds, cost / scale});
      extend_steps(curves[1], {seconds, bound / scale});
      extend_steps(curves[2], {seconds, cost > 0 ? 100 * (1 - bound / cost) : 0});
    }
    const std::string name = figure.marked(study.methods[method], sample.marks());
    for (std::size_t index = 0; index < curves.size(); ++index) {
      figure.series.push_back(
          {name + std::array{": cost", ": bound", ": gap"}[index],
           fmt::format("steps linewidth 2 linecolor {}{}", pens.at(figure.series.size()),
                       index == 2 ? " axes x1y2" : ""),
           {curves[index]}});
    }
  }
  return figure.series.empty() ? std::nullopt : std::optional(figure);
}

std::optional<Figure> cost_profile(const Study& study, const Contests& contests) {
  std::vector<std::vector<double>> excess(study.methods.size());
  for (const Contest* contest : contests) {
    for (std::size_t method = 0; method < excess.size(); ++method) {
      if (contest->samples[method].planned() == 0) continue;
      excess[method].push_back(excess_over_best(*contest, contest->samples[method]));
    }
  }
  const double last = 1.5 * largest_finite(excess, 1);
  Figure figure{.name = "profile-cost",
                .title = "Performance profile of cost",
                .caption =
                    "The share of instances on which a method's mean cost is within a given "
                    "excess over the best method's. Higher is better.",
                .x_label = "Excess over the best method's cost (%)",
                .y_label = "Instances (%)",
                .settings = percent_axis('x', 0, last) + "set yrange [-2:102]\n"};
  add_methods(figure, study, contests,
              [&](std::size_t method) { return cumulative_share(excess[method], 0, last); });
  return if_lines_differ(std::move(figure));
}

std::optional<Figure> time_profile(const Study& study, const Contests& contests) {
  std::vector<std::vector<double>> ratios(study.methods.size());
  for (const Contest* contest : contests) {
    add_time_ratios(*contest, study.instance_of(*contest).best_known().value_or(0), ratios);
  }
  const double last = std::max(10.0, 1.5 * largest_finite(ratios, 1));
  Figure figure{.name = "profile-time",
                .title = "Performance profile of time",
                .caption =
                    "The share of runs that come within 1% of the target in a given multiple "
                    "of the fastest method's time. Higher is better.",
                .x_label = "Multiple of the fastest method's time",
                .y_label = "Runs within 1% of the target (%)",
                .settings = fmt::format(
                    "set logscale x\nset xrange [1:{:.6g}]\nset yrange [-2:102]\n", last)};
  add_methods(figure, study, contests,
              [&](std::size_t method) { return cumulative_share(ratios[method], 1, last); });
  return if_lines_differ(std::move(figure));
}

}  // namespace hopt::report
