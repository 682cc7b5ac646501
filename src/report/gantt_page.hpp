// The parts of the Gantt page that are the same for every schedule. gantt_html.cpp writes the
// elements that they refer to.
#pragma once

#include <string_view>

namespace hopt::report::gantt_page {

inline constexpr std::string_view style = R"(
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
.axis span.cut { color: transparent }
.bar { position: absolute; top: 0; bottom: 0; margin: auto 0; overflow: hidden }
.job { z-index: 1; min-width: 1.5px; box-shadow: inset -.5px 0 #fff; font-size: 11px;
       text-align: center }
/* A label that is wider than its bar wraps onto a second line, out of sight. */
.job::before { content: ""; display: inline-block; height: 100%; vertical-align: middle }
.job span { display: inline-block; white-space: nowrap; vertical-align: middle }
.job:hover, .job:focus, .found { outline: 2px solid #000; z-index: 2 }
.searching .bar:not(.found) { opacity: .35 }
.break { background-image: repeating-linear-gradient(135deg, #fff6 0 2px, #fff0 2px 6px) }
/* A late or early job keeps its height, and a band of its own colour. */
.by-family .job { background: var(--family, #d5dade); color: #10222e }
.by-family .job.late { border-bottom: 5px solid var(--late) }
.by-family .early { border-top: 5px solid var(--early) }
#families { display: none }
.by-family #families { display: flex }
#families i { height: 14px; background: var(--family) }
.by-family i.on-time, .by-family i.early { background: #d5dade }
.by-family i.late { background: #d5dade; border-bottom: 5px solid var(--late) }
#due { position: absolute; top: 0; bottom: 0; z-index: 2; pointer-events: none; width: 2px;
       margin-left: -1px; background: #1c2329;
       left: calc(var(--names) + (100% - var(--names) - 12px) * var(--at)) }
#due.beyond { background: repeating-linear-gradient(#1c2329 0 4px, #fff0 4px 8px) }
#due-label { position: absolute; top: 3px; z-index: 1; padding: 0 5px; white-space: nowrap;
             font-size: 12px; line-height: 20px; background: #1c2329; color: #fff }
#tip { position: fixed; z-index: 9; pointer-events: none; white-space: pre-line; font-size: 13px;
       max-width: 30rem; width: max-content; padding: .4rem .6rem; border-radius: 4px;
       background: #1c2329; color: #fff }
#tip::first-line { font-weight: 600 }
)";

inline constexpr std::string_view controls = R"(<span><button id="zoom-out">Zoom out</button>
<button id="zoom-in">Zoom in</button> <button id="fit">Show all</button></span>
<span><input id="search" type="search" placeholder="Find a job" aria-label="Find a job">
<output id="matches"></output></span>
)";

inline constexpr std::string_view script = R"(<div id="tip" role="tooltip" hidden></div>
<script>
const byId = (id) => document.getElementById(id);
const chart = byId("chart"), canvas = byId("canvas"), axis = byId("axis"), tip = byId("tip");
const scales = document.querySelectorAll("template");
const due = byId("due"), dueLabel = Object.assign(document.createElement("div"), {id: "due-label"});
const jobs = [...document.querySelectorAll(".job")];
let level = 0;

// The part of the axis that is neither scrolled away nor under the lines' names.
function visibleAxis() {
  const left = axis.previousElementSibling.getBoundingClientRect().right;
  const edge = chart.getBoundingClientRect().left + chart.clientLeft + chart.clientWidth;
  return {left, right: Math.min(edge, axis.getBoundingClientRect().right)};
}

// Half a date reads as another, so a label shows whole or not at all.
function hideCutLabels() {
  const {left, right} = visibleAxis(), labels = [...axis.querySelectorAll("span")];
  const boxes = labels.map((label) => label.getBoundingClientRect());
  const cover = dueLabel.getBoundingClientRect();
  boxes.forEach((box, index) => {
    const covered = box.right > cover.left && box.left < cover.right;
    labels[index].classList.toggle("cut", covered || box.left < left - 4 || box.right > right + 1);
  });
}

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
  hideCutLabels();
}

// A due date that is out of sight is named at the edge beyond which it lies.
function markDue(bar) {
  dueLabel.remove();
  due.hidden = !bar?.dataset.due;
  if (due.hidden) return;
  const at = Number(bar.dataset.due), box = axis.getBoundingClientRect();
  const x = box.left + at * box.width, {left, right} = visibleAxis();
  due.style.setProperty("--at", Math.max(0, Math.min(1, at)));
  due.classList.toggle("beyond", at < 0 || at > 1);
  dueLabel.textContent = `${x < left - 1 ? "← " : ""}Due ${bar.dataset.dueText}${x > right + 1 ? " →" : ""}`;
  axis.append(dueLabel);
  const width = dueLabel.offsetWidth;
  dueLabel.style.left = Math.max(left, Math.min(x - width / 2, right - width)) - box.left + "px";
}

function showDetails(bar, x, y) {
  markDue(bar);
  hideCutLabels();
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
  const ids = new Set([...found].map((job) => job.textContent));  // A paused job has several bars.
  byId("matches").textContent = text ? `${ids.size} on the chart` : "";
  const best = [...found].find((job) => idOf(job) === text) ?? [...found][0];
  best?.scrollIntoView({block: "nearest", inline: "center"});
  showDetailsBeside(best);
}

byId("zoom-in").onclick = () => zoom(level + 1);
byId("zoom-out").onclick = () => zoom(level - 1);
byId("fit").onclick = () => zoom(0);
byId("search").oninput = (event) => search(event.target.value.trim().toLowerCase());
byId("by-family")?.addEventListener("change", (event) => {
  document.body.classList.toggle("by-family", event.target.checked);
});
chart.onscroll = onresize = hideCutLabels;
chart.ondblclick = (event) => zoom(level + (event.shiftKey ? -1 : 1), event.clientX);
chart.onmousemove = (event) => showDetails(event.target.closest(".bar"), event.clientX, event.clientY);
chart.onmouseleave = () => showDetails(null);
chart.addEventListener("focusin", (event) => showDetailsBeside(event.target.closest(".bar")));
chart.addEventListener("focusout", () => showDetails(null));
// Opens on the bulk of the work, where a few lines go on for much longer.
zoom(Math.floor(0.25 - Math.log2(chart.dataset.bulk)), axis.getBoundingClientRect().left);
</script>
)";

}  // namespace hopt::report::gantt_page
