// Bars are placed in percent of the chart's width, so that zooming only widens the chart. Without
// scripts, the page still shows the whole chart and the details on hover.
#include <fmt/format.h>

#include <algorithm>

#include "report/escape.hpp"
#include "report/gantt.hpp"
#include "report/html_page.hpp"

namespace hopt::report {
namespace {

constexpr std::string_view style = R"(
.controls { display: flex; flex-wrap: wrap; gap: .5rem 1.2rem; align-items: center; margin: .8rem 0 }
.controls i { display: inline-block; width: 20px; margin-right: 6px; vertical-align: middle; --row: 20px }
button, input { font: inherit; padding: .15rem .7rem }
#chart { overflow: auto; max-height: 80vh; border: 1px solid #d5dade; --row: 38px }
#canvas { position: relative; min-width: 56rem }
.row { display: flex; height: var(--row) }
.name { position: sticky; left: 0; z-index: 3; flex: none; width: var(--names); padding: 0 8px;
        background: #fff; font-size: 13px; line-height: var(--row); text-align: right;
        overflow: hidden; white-space: nowrap; text-overflow: ellipsis }
.track { position: relative; flex: 1; margin-right: 12px }
.axis { position: sticky; top: 0; z-index: 4; background: #fff; --row: 26px }
.axis .track { overflow: hidden }
.axis span { position: absolute; top: 4px; bottom: 0; padding-left: 4px; white-space: nowrap;
             border-left: 1px solid #98a2ab; font-size: 12px; color: #4d5760 }
.bar { position: absolute; top: 0; bottom: 0; margin: auto 0; overflow: hidden }
.job { z-index: 1; min-width: 1.5px; box-shadow: inset -.5px 0 #fff; font-size: 11px;
       text-align: center }
/* A label that is wider than its bar wraps onto a second line, out of sight. */
.job::before { content: ""; display: inline-block; height: 100%; vertical-align: middle }
.job span { display: inline-block; white-space: nowrap; vertical-align: middle }
.job:hover, .job:focus, .found { outline: 2px solid #000; z-index: 2 }
.searching .bar:not(.found) { opacity: .35 }
#tip { position: fixed; z-index: 9; pointer-events: none; white-space: pre-line; font-size: 13px;
       max-width: 30rem; width: max-content; padding: .4rem .6rem; border-radius: 4px;
       background: #1c2329; color: #fff }
#tip::first-line { font-weight: 600 }
)";

constexpr std::string_view controls = R"(<span><button id="zoom-out">Zoom out</button>
<button id="zoom-in">Zoom in</button> <button id="fit">Show all</button></span>
<span><input id="search" type="search" placeholder="Find a job" aria-label="Find a job">
<output id="matches"></output></span>
)";

constexpr std::string_view script = R"(<div id="tip" role="tooltip" hidden></div>
<script>
const byId = (id) => document.getElementById(id);
const chart = byId("chart"), canvas = byId("canvas"), axis = byId("axis"), tip = byId("tip");
const scales = document.querySelectorAll("template");
const jobs = [...document.querySelectorAll(".job")];
let level = 0;

// Keeps the time at `x`, a position in the window, where it is.
function zoom(wanted, x = innerWidth / 2) {
  level = Math.max(0, Math.min(scales.length - 1, wanted));
  const before = axis.getBoundingClientRect();
  canvas.style.width = `calc(max(100%, 56rem) * ${2 ** level})`;
  axis.replaceChildren(scales[level].content.cloneNode(true));
  const after = axis.getBoundingClientRect();
  chart.scrollLeft += after.left + after.width * (x - before.left) / before.width - x;
  byId("zoom-out").disabled = byId("fit").disabled = level === 0;
  byId("zoom-in").disabled = level === scales.length - 1;
}

function showDetails(bar, x, y) {
  tip.hidden = !bar;
  if (!bar) return;
  if (bar.title) bar.dataset.details = bar.title;
  bar.removeAttribute("title");
  tip.textContent = bar.dataset.details;
  const below = y + 18 + tip.offsetHeight < innerHeight;
  tip.style.left = Math.max(0, Math.min(x + 12, innerWidth - tip.offsetWidth - 20)) + "px";
  tip.style.top = (below ? y + 18 : y - tip.offsetHeight - 18) + "px";
}

function showDetailsBeside(bar) {
  const box = bar?.getBoundingClientRect();
  showDetails(bar, box?.left, box?.bottom - 10);
}

function search(text) {
  const idOf = (job) => job.textContent.toLowerCase();
  const found = new Set(text ? jobs.filter((job) => idOf(job).includes(text)) : []);
  for (const job of jobs) job.classList.toggle("found", found.has(job));
  chart.classList.toggle("searching", text !== "");
  byId("matches").textContent = text ? `${found.size} on the chart` : "";
  const best = [...found].find((job) => idOf(job) === text) ?? [...found][0];
  best?.scrollIntoView({block: "nearest", inline: "center"});
  showDetailsBeside(best);
}

byId("zoom-in").onclick = () => zoom(level + 1);
byId("zoom-out").onclick = () => zoom(level - 1);
byId("fit").onclick = () => zoom(0);
byId("search").oninput = (event) => search(event.target.value.trim().toLowerCase());
chart.ondblclick = (event) => zoom(level + (event.shiftKey ? -1 : 1), event.clientX);
chart.onmousemove = (event) => showDetails(event.target.closest(".bar"), event.clientX, event.clientY);
chart.onmouseleave = () => showDetails(null);
chart.addEventListener("focusin", (event) => showDetailsBeside(event.target.closest(".bar")));
chart.addEventListener("focusout", () => showDetails(null));
// Opens on the bulk of the work, where a few lines go on for much longer.
zoom(Math.floor(0.25 - Math.log2(chart.dataset.bulk)), axis.getBoundingClientRect().left);
</script>
)";

std::string kind_styles() {
  std::string css;
  for (const BarKind* kind : bar_kinds) {
    css += fmt::format(".{} {{ background: {}; color: {}; height: calc(var(--row) * {}) }}\n",
                       kind->name, kind->fill, kind->ink, kind->height);
  }
  return css;
}

std::string legend_html() {
  std::string html;
  for (const BarKind* kind : bar_kinds) {
    html += fmt::format("<span><i class=\"{}\"></i>{}</span>\n", kind->name, kind->legend);
  }
  return html;
}

std::string ticks_html(const TimeAxis& axis, int zoom) {
  std::string html;
  for (const Tick& tick : axis.ticks(zoom * (axis.units.origin ? 7 : 12))) {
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
    html += "<template>" + ticks_html(gantt.axis, zoom) + "</template>\n";
  }
  return html;
}

std::string row_html(const GanttRow& row, const TimeAxis& axis) {
  std::string html =
      fmt::format(R"(<div class="row"><div class="name" title="{0}">{0}</div><div class="track">)",
                  escape_xml(row.label));
  for (const Bar& bar : row.bars) {
    const double left = 100 * axis.position(bar.start);
    html += fmt::format(
        "\n<div class=\"bar {}{} style=\"left:{:.4f}%;width:{:.4f}%\" title=\"{}\">{}</div>",
        bar.kind->name, bar.is_job() ? R"( job" tabindex="0")" : "\"", left,
        100 * axis.position(bar.end) - left, bar.details_markup(),
        bar.is_job() ? "<span>" + escape_xml(bar.label) + "</span>" : "");
  }
  return html + "</div></div>\n";
}

std::string chart_html(const Gantt& gantt) {
  const std::string axis_title = gantt.axis.title();
  std::size_t longest = axis_title.size();
  std::string rows;
  for (const GanttRow& row : gantt.rows) {
    longest = std::max(longest, count_characters(row.label));
    rows += row_html(row, gantt.axis);
  }
  return fmt::format(R"(<div id="chart" data-bulk="{:.4f}" style="--names:{}px"><div id="canvas">
<div class="row axis"><div class="name">{}</div><div class="track" id="axis">{}</div></div>
{}</div></div>
)",
                     gantt.axis.position(gantt.tail_begin),
                     20 + 8 * std::min<std::size_t>(longest, 24), escape_xml(axis_title),
                     ticks_html(gantt.axis, 1), rows);
}

}  // namespace

std::string gantt_html(const Gantt& gantt) {
  std::string body =
      fmt::format("<h1>{}</h1>\n<div>{}</div>\n<div class=\"controls\">{}{}</div>\n",
                  escape_xml(gantt.title), escape_xml(gantt.summary), controls, legend_html());
  body += chart_html(gantt);
  body += "<p class=\"notes\">Point at a bar for its details. Double-click to zoom in there.</p>\n";
  for (const Table* table : {&gantt.rejected, &gantt.late}) {
    if (!table->rows.empty()) body += "<h2>" + table->title + "</h2>\n" + to_html(*table);
  }
  body += scales_html(gantt) + std::string(script);
  return html_page(gantt.title, std::string(style) + kind_styles(), body);
}

}  // namespace hopt::report
