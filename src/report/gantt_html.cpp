// Bars are placed in percent of the chart's width, so that zooming only widens the chart. Without
// scripts, the page still shows the whole chart and the details on hover.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "report/escape.hpp"
#include "report/gantt.hpp"
#include "report/gantt_page.hpp"
#include "report/html_page.hpp"

namespace hopt::report {
namespace {

// In pixels; the first two are as in the page's style.
constexpr double narrowest_canvas = 56 * 16;
constexpr double track_margin = 12;
constexpr double axis_character = 7.5;

/// Those of the jobs that are drawn.
std::set<int> families_of(const Gantt& gantt) {
  std::set<int> families;
  for (const GanttRow& row : gantt.rows) {
    for (const Bar& bar : row.bars) {
      if (bar.family) families.insert(*bar.family);
    }
  }
  return families;
}

std::string styles(const Gantt& gantt, const std::set<int>& families) {
  std::string css = fmt::format("{}body {{ --late: {}; --early: {} }}\n", gantt_page::style,
                                late_bar.fill, early_bar.fill);
  for (const BarKind* kind : gantt.legend()) {
    css += fmt::format(".{} {{ background-color: {}; color: {}; height: calc(var(--row) * {}) }}\n",
                       kind->name, kind->fill, kind->ink, kind->height);
  }
  // Steps of the golden angle keep any number of hues apart. All are light, for dark labels.
  constexpr double golden_angle = 137.508;
  constexpr double first_hue = 205;
  int rank = 0;
  for (const int family : families) {
    css += fmt::format(".f{} {{ --family: hsl({:.0f} 65% {}%) }}\n", family,
                       std::fmod(first_hue + rank * golden_angle, 360), 76 - 8 * (rank % 3));
    ++rank;
  }
  return css;
}

std::string legend_entry(std::string_view css_class, std::string_view text) {
  return fmt::format("<span><i class=\"{}\"></i>{}</span>\n", css_class, escape_xml(text));
}

std::string controls_html(const Gantt& gantt, const std::set<int>& families) {
  constexpr std::size_t most_named_families = 60;
  constexpr std::size_t longest_family_name = 40;
  std::string html = R"(<div class="controls">)" + std::string(gantt_page::controls);
  if (!families.empty()) {
    html += R"(<label><input id="by-family" type="checkbox" autocomplete="off"> )"
            "Colour by family</label>\n";
  }
  for (const BarKind* kind : gantt.legend()) html += legend_entry(kind->name, kind->legend);
  html += "</div>\n";
  if (families.empty() || families.size() > most_named_families) return html;
  html += R"(<div class="controls" id="families">)";
  for (const int family : families) {
    html += legend_entry(fmt::format("f{}", family),
                         abbreviate(gantt.families[family], longest_family_name));
  }
  return html + "</div>\n";
}

/// Of the column with the lines' names, in pixels.
double names_width(const Gantt& gantt) {
  constexpr std::size_t longest_shown = 24;
  std::size_t longest = gantt.axis.title().size();
  for (const GanttRow& row : gantt.rows) longest = std::max(longest, count_characters(row.label));
  return static_cast<double>(20 + 8 * std::min(longest, longest_shown));
}

/// Spaced for the narrowest window. A tick too near the end for its label is left out.
std::string ticks_html(const Gantt& gantt, int zoom) {
  const double characters =
      (zoom * narrowest_canvas - names_width(gantt) - track_margin) / axis_character;
  std::string html;
  for (const Tick& tick : gantt.axis.ticks_within(characters)) {
    const bool fits = (1 - tick.position) * characters > static_cast<double>(tick.label.size() + 1);
    if (!fits) continue;
    html += fmt::format(R"(<span style="left:{:.4f}%">{}</span>)", 100 * tick.position, tick.label);
  }
  return html;
}

/// The axis at each level of zoom, as far as it takes to read the shortest job.
std::string scales_html(const Gantt& gantt) {
  constexpr int deepest_zoom = 256;
  double shortest = 1;
  for (const GanttRow& row : gantt.rows) {
    for (const Bar& bar : row.bars) {
      const double length = gantt.axis.position(bar.end) - gantt.axis.position(bar.start);
      if (bar.is_job() && length > 0) shortest = std::min(shortest, length);
    }
  }
  std::string html;
  for (int zoom = 1; zoom <= 4 || (zoom <= deepest_zoom && zoom * shortest < 0.2); zoom *= 2) {
    html += "<template>" + ticks_html(gantt, zoom) + "</template>\n";
  }
  return html;
}

std::string bar_html(const Bar& bar, const TimeAxis& axis) {
  std::string attributes = fmt::format("class=\"bar {}", bar.kind->name);
  if (bar.family) attributes += fmt::format(" f{}", *bar.family);
  attributes += bar.is_job() ? R"( job" tabindex="0")" : "\"";
  if (bar.due) {
    attributes += fmt::format(R"( data-due="{:.6f}" data-due-text="{}")", axis.position(*bar.due),
                              axis.label(*bar.due));
  }
  const double left = 100 * axis.position(bar.start);
  return fmt::format("\n<div {} style=\"left:{:.4f}%;width:{:.4f}%\" title=\"{}\">{}</div>",
                     attributes, left, 100 * axis.position(bar.end) - left, bar.details_markup(),
                     bar.is_job() ? "<span>" + escape_xml(bar.label) + "</span>" : "");
}

std::string chart_html(const Gantt& gantt) {
  std::string rows;
  for (const GanttRow& row : gantt.rows) {
    rows += fmt::format(
        R"(<div class="row"><div class="name" title="{0}">{0}</div><div class="track">)",
        escape_xml(row.label));
    for (const Bar& bar : row.bars) rows += bar_html(bar, gantt.axis);
    rows += "</div></div>\n";
  }
  return fmt::format(R"(<div id="chart" data-bulk="{:.4f}" style="--names:{}px"><div id="canvas">
<div class="row axis"><div class="name">{}</div><div class="track" id="axis">{}</div></div>
{}<div id="due" hidden></div></div></div>
)",
                     gantt.axis.position(gantt.tail_begin), names_width(gantt),
                     escape_xml(gantt.axis.title()), ticks_html(gantt, 1), rows);
}

}  // namespace

std::string gantt_html(const Gantt& gantt) {
  const std::set<int> families = families_of(gantt);
  std::string body = fmt::format("<h1>{}</h1>\n<div>{}</div>\n{}", escape_xml(gantt.title),
                                 escape_xml(gantt.summary), controls_html(gantt, families));
  body += chart_html(gantt);
  body += R"(<p class="notes">Point at a bar for its details. Double-click to zoom in there.)";
  for (const std::string& note : gantt.notes) body += ' ' + escape_xml(note);
  body += "</p>\n";
  for (const Table* table : {&gantt.rejected, &gantt.late}) {
    if (!table->rows.empty()) body += "<h2>" + table->title + "</h2>\n" + to_html(*table);
  }
  body += scales_html(gantt) + std::string(gantt_page::script);
  return html_page(gantt.title, styles(gantt, families), body);
}

}  // namespace hopt::report
