// What makes the report's page sort, filter and draw Gantt charts. index_page.cpp writes the
// elements that it refers to. Users' text enters the document only as text nodes.
#pragma once

#include <string_view>

namespace hopt::report::index_script {

inline constexpr std::string_view style = R"(
@media screen { .scroll:not(.all) tbody tr:nth-child(n+501) { display: none } }
th button { all: unset; cursor: pointer; outline: revert }
th[aria-sort=ascending] button::after { content: "\a0▲" }
th[aria-sort=descending] button::after { content: "\a0▼" }
.filter { margin: .3rem 0; font-size: .85rem }
dialog { width: 96vw; border: 1px solid #98a2ab }
.lane { display: flex; height: 32px; font-size: 11px; line-height: 32px; white-space: nowrap }
.lane b { position: sticky; left: 0; z-index: 1; width: 7rem; overflow: hidden; background: #fff }
.lane div { position: relative; flex: 1 }
.lane span { position: absolute; top: 0; bottom: 0; margin: auto 0; min-width: 1px; overflow: hidden;
             text-overflow: ellipsis; line-height: 22px; box-shadow: inset -.5px 0 #fff }
@media print { .filter { display: none } }
)";

inline constexpr std::string_view script = R"(<script>
function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  for (const child of children.flat()) element.append(child);
  return element;
}

function showChart(name, {summary, axis, notes, ticks, kinds, rows}) {
  const lane = (label, bars) => make("div", {className: "lane"}, make("b", {title: label}, label), make("div", {}, bars));
  const paint = ([, fill, ink]) => `background:${fill};color:${ink};`;
  const bar = ([kind, start, end, job = "", times]) => make("span", {
    title: `${kinds[kind][0]}${times ? `: ${job}, ${times}` : ""}`,
    style: `${paint(kinds[kind])}left:${start / 1000}%;width:${(end - start) / 1000}%;height:${100 * kinds[kind][3]}%`}, job);
  const tick = ([at, label]) => make("span", {style: `left:${at / 1000}%;max-width:${100 - at / 1000}%;border-left:1px solid`}, label);
  const canvas = make("div", {}, lane(axis, ticks.map(tick)), rows.map(([line, bars]) => lane(line, bars.map(bar))));
  const zoom = make("input", {type: "range", max: 6, step: 0.5, value: 0,
                              oninput: () => canvas.style.width = `${100 * 2 ** zoom.value}%`});
  const key = kinds.filter(([legend]) => legend !== "Idle").map(
    (kind) => make("span", {style: `${paint(kind)}padding:0 .4em;margin-left:.4em`}, kind[0]));
  const dialog = make("dialog", {onclose: () => dialog.remove()},
    make("button", {style: "float:right", onclick: () => dialog.close()}, "Close"),
    make("h1", {}, name), make("div", {}, [summary, ...notes].join(" ")),
    make("p", {}, make("label", {}, "Zoom ", zoom), key), make("div", {style: "overflow:auto"}, canvas));
  document.body.append(dialog);
  dialog.showModal();
}

for (const charts of document.querySelectorAll(".charts")) {
  const rows = charts.previousElementSibling.querySelector("tbody").rows;
  for (const data of charts.querySelectorAll("script")) {
    const cell = rows[data.dataset.row].cells[0], name = cell.textContent;
    cell.replaceChildren(make("a", {href: "#", title: "Gantt chart of its best schedule", onclick(event) {
      event.preventDefault();
      showChart(name, JSON.parse(data.textContent));
    }}, name));
  }
}

const byName = new Intl.Collator("en", {numeric: true}).compare;
for (const box of document.querySelectorAll(".scroll")) {
  const body = box.querySelector("tbody"), headings = box.querySelectorAll("th[scope=col]");
  const rows = [...body.rows], count = make("output");
  let order = rows;
  const field = make("input", {type: "search", placeholder: "Filter", ariaLabel: "Filter", oninput: refresh});
  const more = make("button", {onclick() { box.classList.add("all"); tell(); }}, "Show all");
  function tell() {
    more.hidden = body.rows.length <= 500 || box.classList.contains("all");
    count.value = ` ${body.rows.length} of ${rows.length} rows${more.hidden ? "" : "; the first 500 show"} `;
  }
  function refresh() {
    const words = field.value.toLowerCase().split(/\s+/).filter(Boolean);
    const textOf = (row) => row.words ??= [...row.cells].map((cell) => cell.textContent).join(" ").toLowerCase();
    body.replaceChildren();
    for (const row of order) if (words.every((word) => textOf(row).includes(word))) body.append(row);
    tell();
  }
  // Rising, falling, and as it was. Cells without a number come last either way.
  function sort(heading, column) {
    const way = {null: "ascending", ascending: "descending"}[heading.getAttribute("aria-sort")];
    for (const other of headings) other.removeAttribute("aria-sort");
    if (way) heading.setAttribute("aria-sort", way);
    const sign = way === "ascending" ? 1 : -1, isText = heading.matches(".text");
    const keyed = rows.map((row) => [(isText ? String : parseFloat)(row.cells[column].textContent), row]);
    if (way) keyed.sort(([a], [b]) => isText ? sign * byName(a, b) : isNaN(a) - isNaN(b) || sign * (a - b) || 0);
    order = keyed.map(([, row]) => row);
    refresh();
  }
  if (rows.length < 2) continue;
  headings.forEach((heading, column) => {
    heading.append(make("button", {}, [...heading.childNodes]));
    heading.onclick = () => sort(heading, column);
  });
  box.before(make("div", {className: "filter"}, field, count, more));
  tell();
}
</script>
)";

}  // namespace hopt::report::index_script
