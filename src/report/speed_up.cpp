#include "report/speed_up.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "report/figures.hpp"
#include "report/measures.hpp"

namespace hopt::report {
namespace {

/// The mean cost that some workers reach, and the mean CPU seconds of each.
struct CostAtTime {
  double seconds = 0;
  double cost = 0;
};

struct TimeToMatch {
  /// Outside the times measured, only a bound is known.
  enum class Is { about, at_least, at_most };

  double seconds = 0;
  Is is = Is::about;
};

/// When the curve first falls to the cost, by linear interpolation over the logarithm of time.
/// The curve is not empty, and its times are positive and rise.
TimeToMatch time_to_match(const std::vector<CostAtTime>& curve, double cost) {
  const auto after =
      std::ranges::find_if(curve, [&](const CostAtTime& point) { return point.cost <= cost; });
  if (after == curve.end()) return {curve.back().seconds, TimeToMatch::Is::at_least};
  if (after == curve.begin()) return {after->seconds, TimeToMatch::Is::at_most};
  const CostAtTime& before = *std::prev(after);
  const double part = (before.cost - cost) / (before.cost - after->cost);
  return {before.seconds * std::pow(after->seconds / before.seconds, part)};
}

/// One sample of several workers, against one worker.
struct SpeedUp {
  const Contest* contest = nullptr;
  std::size_t method = 0;
  CostAtTime reached{};
  TimeToMatch alone{};
  Marks marks{};
  bool drawn = false;

  [[nodiscard]] double factor() const { return alone.seconds / reached.seconds; }
};

/// All of one instance and one setting.
struct Scaling {
  std::size_t instance = 0;
  std::size_t lone_method = 0;
  std::vector<SpeedUp> speed_ups{};  ///< By method, then budget.
};

std::optional<CostAtTime> cost_at_time(const Sample& sample, const MethodSetup& setup) {
  const auto seconds = mean_of(sample, [&](const Trial& trial) {
    return trial.seconds * trial.busy_cores / setup.workers();
  });
  if (seconds.value_or(0) <= 0) return std::nullopt;
  return CostAtTime{*seconds, tied_mean(sample, sample.target).value_or(0)};
}

/// Of each number of workers, the figure shows the budget that comes nearest to one CPU time for
/// each worker: the shortest that all numbers cover.
void choose_drawn(const Study& study, std::vector<SpeedUp>& speed_ups) {
  std::map<int, std::vector<SpeedUp*>> by_workers;
  for (SpeedUp& each : speed_ups) by_workers[study.setups[each.method].workers()].push_back(&each);
  const auto seconds = [](const SpeedUp* each) { return each->reached.seconds; };
  double common = 0;
  for (const auto& entry : by_workers) {
    common = std::max(common, seconds(std::ranges::min(entry.second, {}, seconds)));
  }
  const auto distance = [&](const SpeedUp* each) {
    return std::abs(std::log(seconds(each) / common));
  };
  for (const auto& entry : by_workers) std::ranges::min(entry.second, {}, distance)->drawn = true;
}

Scaling scaling_of(const Study& study, std::size_t instance, std::size_t lone_method) {
  const Contests contests = study.contests_of(instance);
  Scaling scaling{instance, lone_method};
  std::vector<CostAtTime> curve;
  std::vector<const Sample*> lone_samples;
  for (const Contest* contest : contests) {
    const Sample& sample = contest->samples[lone_method];
    if (const auto point = cost_at_time(sample, study.setups[lone_method])) {
      curve.push_back(*point);
      lone_samples.push_back(&sample);
    }
  }
  if (curve.size() < 2) return scaling;
  std::ranges::sort(curve, {}, &CostAtTime::seconds);

  for (std::size_t method = 0; method < study.setups.size(); ++method) {
    const MethodSetup& setup = study.setups[method];
    if (setup.workers() == 1 || setup.setting != study.setups[lone_method].setting) continue;
    for (const Contest* contest : contests) {
      const Sample& sample = contest->samples[method];
      const auto reached = cost_at_time(sample, setup);
      if (!reached) continue;
      Marks marks;
      for (const Sample* lone : lone_samples) marks |= comparison_marks(sample, *lone);
      // Waiting for a core and running late both show in the CPU time.
      scaling.speed_ups.push_back({contest, method, *reached, time_to_match(curve, reached->cost),
                                   marks.without(Mark::starved).without(Mark::over_budget)});
    }
  }
  choose_drawn(study, scaling.speed_ups);
  return scaling;
}

std::vector<Scaling> scalings_of(const Study& study) {
  std::set<std::string> parallel_settings;
  for (const MethodSetup& setup : study.setups) {
    if (setup.workers() > 1) parallel_settings.insert(setup.setting);
  }
  std::vector<std::size_t> lone_methods;
  for (std::size_t method = 0; method < study.setups.size(); ++method) {
    const MethodSetup& setup = study.setups[method];
    if (setup.workers() == 1 && parallel_settings.erase(setup.setting) > 0) {
      lone_methods.push_back(method);
    }
  }
  std::vector<Scaling> scalings;
  for (std::size_t instance = 0; instance < study.instances.size(); ++instance) {
    for (const std::size_t method : lone_methods) {
      Scaling scaling = scaling_of(study, instance, method);
      if (!scaling.speed_ups.empty()) scalings.push_back(std::move(scaling));
    }
  }
  return scalings;
}

std::string words_for(TimeToMatch::Is is) {
  if (is == TimeToMatch::Is::about) return "about";
  return is == TimeToMatch::Is::at_least ? "at least" : "at most";
}

/// A line through the points, and over it a symbol for each kind of point.
void add_series(Figure& figure, const Study& study, const Scaling& scaling,
                const std::string& title, std::size_t pen) {
  // gnuplot's filled circle, and its triangles that point up and down.
  static const std::map<TimeToMatch::Is, const char*> symbols{
      {TimeToMatch::Is::about, "7 pointsize 0.6"},
      {TimeToMatch::Is::at_least, "9 pointsize 1.1"},
      {TimeToMatch::Is::at_most, "11 pointsize 1.1"}};
  std::vector<Point> line{{1, 1}};
  std::map<TimeToMatch::Is, std::vector<Point>> points;
  Marks marks;
  for (const SpeedUp& each : scaling.speed_ups) {
    if (!each.drawn) continue;
    line.push_back({static_cast<double>(study.setups[each.method].workers()), each.factor()});
    points[each.alone.is].push_back(line.back());
    marks |= each.marks;
  }
  std::ranges::sort(line, {}, &Point::x);
  figure.series.push_back({figure.marked(title, marks),
                           fmt::format("lines linewidth 2 linecolor {}", pens.at(pen)),
                           {line}});
  for (const auto& [is, some] : points) {
    figure.series.push_back(
        {"",
         fmt::format("points pointtype {} linecolor {}", symbols.at(is), pens.at(pen)),
         {some}});
  }
}

}  // namespace

Table speed_up_table(const Study& study) {
  Table table{
      .name = "speed-up-by-budget",
      .title = "Speed-up over one worker",
      .columns = {key_column("Instance"),
                  text_column("Method"),
                  text_column("Budget"),
                  {"Workers"},
                  {"Mean cost"},
                  {"Each worker", "CPU time (s)"},
                  {"One alone", "CPU time (s)"},
                  {.name = "Is", .group = "Speed-up", .text = true},
                  {"Factor", "Speed-up"}},
      .notes = {"The speed-up is the CPU time in which one worker alone reaches the same mean "
                "cost, over the CPU time of each worker. That time is interpolated between the "
                "one-worker budgets; outside them it is only a bound. Bold is in the figure."},
      .grouped = true};
  for (const Scaling& scaling : scalings_of(study)) {
    for (const SpeedUp& each : scaling.speed_ups) {
      TableCell factor = decimal(each.factor(), 2, each.marks);
      factor.bold = each.drawn;
      table.rows.push_back({{study.instances[scaling.instance].info.name},
                            {study.methods[each.method]},
                            {describe(each.contest->budget, study.experiment.time_scale)},
                            whole(study.setups[each.method].workers()),
                            rounded_cost(study.instances[scaling.instance].info,
                                         mean_cost(each.contest->samples[each.method]), each.marks),
                            decimal(each.reached.seconds, 2),
                            decimal(each.alone.seconds, 2),
                            {words_for(each.alone.is)},
                            factor});
    }
  }
  return table;
}

std::optional<Figure> speed_up_figure(const Study& study) {
  std::vector<Scaling> scalings = scalings_of(study);
  if (scalings.empty()) return std::nullopt;
  const bool only_ranks =
      std::ranges::all_of(study.setups, [](const MethodSetup& each) { return each.threads == 1; });
  Figure figure{.name = "speed-up",
                .title = only_ranks ? "Speed-up against ranks" : "Speed-up against workers",
                .caption =
                    "How many times longer one worker needs for the same mean cost. A triangle is "
                    "a bound: at least that much if it points up, at most if it points down.",
                .x_label = only_ranks ? "Ranks" : "Workers",
                .y_label = "Speed-up"};
  if (scalings.size() > pens.size()) {
    figure.caption += fmt::format(" The first {} of {} curves.", pens.size(), scalings.size());
    scalings.resize(pens.size());
  }
  const bool one_method = std::ranges::count(scalings, scalings[0].lone_method,
                                             &Scaling::lone_method) == std::ssize(scalings);
  for (std::size_t index = 0; index < scalings.size(); ++index) {
    std::string title = study.instances[scalings[index].instance].info.name;
    if (!one_method) title += ", " + study.methods[scalings[index].lone_method];
    add_series(figure, study, scalings[index], title, index);
  }

  std::set<double> workers;
  std::set<double> levels;
  for (const Series& series : figure.series) {
    for (const Point& point : series.strokes[0]) {
      workers.insert(point.x);
      levels.insert({point.x, point.y});
    }
  }
  const double most = *workers.rbegin();
  figure.series.push_back(
      {"Linear", R"(lines linewidth 1 linecolor "#777777")", {{{1, 1}, {most, most}}}});
  constexpr double margin = 1.15;
  figure.settings = fmt::format(
      "set logscale xy 2\nset xtics ({})\nset xrange [{:.6g}:{:.6g}]\nset yrange [{:.6g}:{:.6g}]\n",
      fmt::join(workers, ", "), 1 / margin, most * margin, *levels.begin() / margin,
      *levels.rbegin() * margin);
  return figure;
}

}  // namespace hopt::report
