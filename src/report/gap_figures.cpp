#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <span>

#include "report/escape.hpp"
#include "report/figures.hpp"
#include "report/measures.hpp"

namespace hopt::report {
namespace {

/// By linear interpolation, as NumPy and R have it.
double quartile(const std::vector<double>& sorted, int number) {
  const double place = number * static_cast<double>(sorted.size() - 1) / 4;
  const auto below = static_cast<std::size_t>(place);
  return std::lerp(sorted[below], sorted[std::min(below + 1, sorted.size() - 1)],
                   place - std::floor(place));
}

}  // namespace

std::optional<Figure> gap_scatter(const Study& study, const Contests& contests) {
  std::vector<std::size_t> methods = rank_methods(study, contests);
  if (study.reference && std::erase(methods, *study.reference) > 0)
    methods.insert(methods.begin(), *study.reference);
  if (methods.size() < 2) return std::nullopt;
  std::vector<Point> points;
  std::set<double> gaps;
  Marks across;
  Marks up;
  for (const Contest* contest : contests) {
    const Sample& first = contest->samples[methods[0]];
    const Sample& second = contest->samples[methods[1]];
    across |= best_known_marks(study, *contest, first);
    up |= best_known_marks(study, *contest, second);
    const auto costs = compared_means(first, second);
    const std::optional<double> best = study.instance_of(*contest).best_known();
    if (!costs || best.value_or(0) == 0) continue;
    points.push_back(
        {gap_percent(costs->ours, best).value_or(0), gap_percent(costs->theirs, best).value_or(0)});
    gaps.insert({points.back().x, points.back().y});
  }
  if (points.size() < 2) return std::nullopt;
  const double low = *gaps.begin();
  const double high = *gaps.rbegin();
  Figure figure{
      .name = "scatter",
      .title = "Gaps of two methods",
      .caption = fmt::format(
          "Each point is an instance: the mean costs' excess over its best known cost, in percent. "
          "Above the line, the method along the bottom is better. Drawn are the {} on which both "
          "have a gap.",
          points.size()),
      .settings = gap_axis('x', low, high) + gap_axis('y', low, high),
      .series = {
          {"Equal cost", R"(lines linewidth 1 linecolor "#777777")", {{{low, low}, {high, high}}}},
          {"Instance", R"(points pointtype 6 pointsize 0.7 linecolor "#0072B2")", {points}}}};
  figure.x_label = figure.marked(study.methods[methods[0]], across);
  figure.y_label = figure.marked(study.methods[methods[1]], up);
  return figure;
}

std::optional<Figure> gap_spread(const Study& study, const Contests& contests) {
  constexpr std::size_t most_boxes = 12;
  constexpr double half = 0.25;  // Of a box's height.
  const std::vector<std::size_t> methods = rank_methods(study, contests);
  Figure figure{
      .name = "spread",
      .title = "Spread of the runs' gaps",
      .caption = fmt::format("A box holds the middle half of a method's runs, its bar is their "
                             "median, and the line spans them all. Gaps are to {}.",
                             study.reference ? "the mean cost of " + study.methods[*study.reference]
                                             : "the best known cost"),
      .x_label = "Gap (%)"};
  if (methods.size() > most_boxes)
    figure.caption += fmt::format(" The best {} of {} methods.", most_boxes, methods.size());
  Series ranges{"", R"(lines linewidth 1 linecolor "#444444")"};
  Series boxes{"", R"(lines linewidth 1.5 linecolor "#0072B2")"};
  Series medians{"", R"(lines linewidth 3 linecolor "#D55E00")"};
  std::size_t longest_name = 0;
  std::set<double> ends;
  for (const std::size_t method : std::span(methods).first(std::min(most_boxes, methods.size()))) {
    std::vector<double> gaps;
    Marks marks;
    for (const Contest* contest : contests) {
      std::ranges::copy(gaps_of_runs(study, *contest, contest->samples[method]),
                        std::back_inserter(gaps));
      marks |= gap_marks(study, *contest, contest->samples[method]);
    }
    if (gaps.size() < 2) continue;
    std::ranges::sort(gaps);
    const auto y = static_cast<double>(boxes.strokes.size());
    const double left = quartile(gaps, 1);
    const double right = quartile(gaps, 3);
    ranges.strokes.push_back({{gaps.front(), y}, {gaps.back(), y}});
    boxes.strokes.push_back({{left, y - half},
                             {right, y - half},
                             {right, y + half},
                             {left, y + half},
                             {left, y - half}});
    medians.strokes.push_back({{quartile(gaps, 2), y - half}, {quartile(gaps, 2), y + half}});
    figure.marks |= marks;
    // As a tic's label, gnuplot would take the name for a format.
    const std::string name = abbreviate(study.methods[method], 40) + symbols_of(marks);
    figure.settings += fmt::format("set label {} at graph -0.02, first {} right font \",12\"\n",
                                   gnuplot_label(name), y);
    longest_name = std::max(longest_name, count_characters(name));
    ends.insert({gaps.front(), gaps.back()});
  }
  if (boxes.strokes.size() < 2) return std::nullopt;
  if (const auto note = zero_base_note(study)) figure.caption += ' ' + *note;
  figure.settings +=
      gap_axis('x', *ends.begin(), *ends.rbegin()) +
      fmt::format("unset ytics\nset lmargin at screen {:.3f}\nset yrange [{}.5:-0.5]\n",
                  0.04 + 0.012 * static_cast<double>(longest_name), boxes.strokes.size() - 1);
  figure.series = {ranges, boxes, medians};
  return figure;
}

}  // namespace hopt::report
