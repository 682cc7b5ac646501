#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <map>
#include <string_view>

#include "report/figures.hpp"
#include "report/measures.hpp"
#include "report/paper_measures.hpp"
#include "support/mapped.hpp"

namespace hopt::report {
namespace {

// Figure 1's margins: after the last time, and below and above the costs as shares of their range.
constexpr double time_margin = 0.04;
constexpr double margin_below = 0.08;
constexpr double margin_above = 0.35;

/// The least of the gains in the paper's Table 2, in percent.
constexpr double least_published_gain = 1.3;

/// From the end of the search to the end of the recombination, for each budget that has runs.
std::vector<std::vector<Point>> segments_of(const Contests& contests, const PaperMethod& method,
                                            Marks& marks) {
  std::vector<std::vector<Point>> segments;
  for (const Contest* contest : contests) {
    const Sample hopt = with_a_searched_schedule(sample_of(*contest, method.index));
    marks |= hopt.marks();
    if (hopt.trials.empty()) continue;
    const auto mean_point = [&](auto seconds, auto cost) {
      return Point{mean_of(hopt, seconds).value_or(0), mean_of(hopt, cost).value_or(0)};
    };
    segments.push_back({mean_point(&Trial::search_seconds, &Trial::search_objective),
                        mean_point(&Trial::seconds, &Trial::objective)});
  }
  return segments;
}

/// The values of one setting, evenly spaced from 0 on.
class MapAxis {
 public:
  MapAxis(const std::vector<MapPlace>& places, double MapPlace::*setting) {
    for (const MapPlace& place : places) positions_[place.*setting] = 0;
    int next = 0;
    for (auto& [value, position] : positions_) position = next++;
  }

  [[nodiscard]] double at(double value) const { return positions_.at(value); }

  [[nodiscard]] std::string settings(char axis) const {
    const auto tics = mapped(positions_, [](const auto& tic) {
      return fmt::format("\"{}\" {}", tic.first, tic.second);
    });
    return fmt::format("set {0}tics ({1})\nset {0}range [-0.5:{2}.5]\n", axis,
                       fmt::join(tics, ", "), positions_.size() - 1);
  }

 private:
  std::map<double, int> positions_;
};

/// Darker for a larger gain, and light enough for black text.
const char* shade_of(double gain) {
  constexpr std::array<std::pair<double, const char*>, 4> shades_from{
      {{6, "#8fc1e3"}, {3, "#b3d5ec"}, {least_published_gain, "#d3e7f4"}, {0.1, "#ecf4fa"}}};
  for (const auto& [least, shade] : shades_from) {
    if (gain >= least) return shade;
  }
  return "#f7f7f7";
}

/// For a claim that `ours` beats `theirs`, which holds too if only `ours` has schedules.
struct Finding {
  std::string text{};
  bool holds = false;
  Marks marks{};
};

Finding compare(const Sample& ours, const Sample& theirs, std::optional<double> lead, bool holds) {
  const Marks marks = comparison_marks(ours, theirs);
  if (lead) return {fmt::format("{:.1f}%", *lead), holds, marks};
  const bool alone = !ours.trials.empty() && theirs.unscheduled > 0;
  return {alone                  ? "alone"
          : ours.unscheduled > 0 ? "none"
                                 : "–",
          alone, marks.without(Mark::no_schedule)};
}

/// Writes one of a tile's two figures, and marks it where the claim holds.
void annotate(Figure& figure, Series& marks, Point at, const Finding& finding) {
  constexpr double text_end = 0.36;
  constexpr double mark_offset = -0.34;
  figure.settings += fmt::format("set label \"{}\" at {:.6g}, {:.6g} right front\n",
                                 finding.text + symbols_of(finding.marks), at.x + text_end, at.y);
  figure.marks |= finding.marks;
  if (finding.holds) marks.strokes.front().push_back({at.x + mark_offset, at.y});
}

}  // namespace

std::optional<Figure> figure1(const Study& study, std::size_t instance) {
  const Contests contests = study.contests_of(instance);
  const auto longest = std::find_if(contests.rbegin(), contests.rend(), [&](const Contest* each) {
    return study.hopt && !sample_of(*each, study.swo).trials.empty();
  });
  if (longest == contests.rend()) return std::nullopt;
  const InstanceInfo& info = study.instances[instance].info;
  Figure figure{
      .name = "figure1",
      .title = fmt::format("Cost against time on {}, as in the paper's Figure 1", info.name),
      .caption =
          "SWO's line is its mean best cost along the runs of the longest budget. Each dashed "
          "segment leads from SWO's mean at one budget to a dot: H-OPT's mean after recombination.",
      .x_label = "Time (s)",
      .y_label = "Cost"};
  const Sample& swo = sample_of(**longest, study.swo);
  std::vector<Series> series{{figure.marked("SWO", swo.marks()),
                              fmt::format("steps linewidth 2 linecolor {}", pens[0]),
                              {mean_cost_curve(swo)}}};
  const auto lowest = static_cast<double>(study.instances[instance].lowest_cost().value_or(0));
  double highest = lowest;
  double latest = 0.001;
  std::size_t pen_number = 0;
  for (const PaperMethod& method : hopt_methods(study)) {
    const std::string_view pen = pens.at(1 + pen_number++ % (pens.size() - 1));
    Marks marks;
    const auto strokes = segments_of(contests, method, marks);
    if (strokes.empty()) continue;
    const Series segments{figure.marked(method.heading, marks),
                          fmt::format("lines linewidth 2 linecolor {}", pen), strokes};
    const std::string_view colour = pen.substr(0, pen.find(' '));
    Series ends{"", fmt::format("points pointtype 7 pointsize 0.5 linecolor {}", colour), {{}}};
    for (const std::vector<Point>& segment : segments.strokes) {
      ends.strokes[0].push_back(segment.back());
      highest = std::max(highest, segment.front().y);
      latest = std::max(latest, segment.back().x);
    }
    series.insert(series.end(), {segments, ends});
  }
  const double right = (1 + time_margin) * latest;
  const double spread = std::max(highest - lowest, 1.0);
  series.push_back(
      {"Best known", R"(lines linewidth 1 linecolor "#000000")", {{{0, lowest}, {right, lowest}}}});
  const auto scale = static_cast<double>(info.cost_scale.value_or(1));
  for (Series& each : series) {
    for (std::vector<Point>& stroke : each.strokes) {
      for (Point& point : stroke) point.y /= scale;
    }
  }
  figure.settings = fmt::format("set xrange [0:{:.6g}]\nset yrange [{:.10g}:{:.10g}]\n", right,
                                (lowest - margin_below * spread) / scale,
                                (highest + margin_above * spread) / scale);
  figure.series = std::move(series);
  return figure;
}

std::optional<Figure> map_figure(const Study& study) {
  constexpr double half_tile = 0.48;
  constexpr double half_line_spacing = 0.18;
  const std::vector<MapPlace> places = map_places(study);
  std::map<std::pair<double, double>, int> plants_at;
  for (const MapPlace& place : places) ++plants_at[{place.overlap, place.forbidden}];
  if (places.empty() || plants_at.size() < places.size()) return std::nullopt;

  const MapAxis across(places, &MapPlace::overlap);
  const MapAxis up(places, &MapPlace::forbidden);
  Figure figure{
      .name = "map",
      .title = fmt::format("Where the paper's claims hold, on {} generated plants of {} jobs",
                           places.size(), study.instance_of(*places[0].contest).info.jobs),
      .caption =
          "Each tile is one plant. Its upper figure and its shade are H-OPT's gain over SWO; its "
          "lower figure is SWO's lead over TABU. 'Alone' says that only the first of the two found "
          "schedules, and 'none' that it found none. A dot or triangle shows that the claim holds "
          "for the "
          "means. Where on this map the paper's "
          "plant lay is not known.",
      .x_label = "Overlap: lines outside its cell that can make a family",
      .y_label = "Share of forbidden changeovers",
      .settings = "unset grid\n" + across.settings('x') + up.settings('y')};
  // gnuplot wants a point in each series, so each has one outside the ranges.
  const std::vector<std::vector<Point>> unseen{{{-1, -1}}};
  Series gains{fmt::format("Recombination gains {}% or more", least_published_gain),
               R"(points pointtype 7 pointsize 0.7 linecolor "#0072B2")", unseen};
  Series leads{"SWO beats TABU", R"(points pointtype 9 pointsize 0.9 linecolor "#D55E00")", unseen};
  for (const MapPlace& place : places) {
    const double x = across.at(place.overlap);
    const double y = up.at(place.forbidden);
    const Sample& hopt = sample_of(*place.contest, study.hopt);
    const std::optional<double> gain = gain_percent(hopt);
    const std::optional<double> lead = place.swo_lead(study, study.tabu);
    const Sample& swo = sample_of(*place.contest, study.swo);
    const Sample& tabu = sample_of(*place.contest, study.tabu);
    figure.settings += fmt::format(
        "set object rectangle from {:.6g}, {:.6g} to {:.6g}, {:.6g} behind fillcolor \"{}\" "
        "fillstyle solid noborder\n",
        x - half_tile, y - half_tile, x + half_tile, y + half_tile, shade_of(gain.value_or(0)));
    annotate(figure, gains, {x, y + half_line_spacing},
             compare(hopt, swo, gain, gain >= least_published_gain));
    annotate(figure, leads, {x, y - half_line_spacing}, compare(swo, tabu, lead, lead > 0));
  }
  figure.series = {gains, leads};
  return figure;
}

}  // namespace hopt::report
