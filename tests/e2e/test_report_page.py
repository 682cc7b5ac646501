"""The report's page in a real browser, and the figures that compare methods' gaps."""

import html
import json
import re
import shutil
import statistics
import subprocess

import pytest
from made_up import NO_GNUPLOT, Folder
from sweeps import records, write_experiment

BROWSER = shutil.which("chromium") or shutil.which("chromium-browser")
MARKUP = '</script><!--<img src=x onerror="document.title=1">&amp;'
needs_browser = pytest.mark.skipif(not BROWSER, reason="Chromium is not installed")

TOOLS = """
const section = (name) => document.getElementById(name).parentNode;
const column = (name, index) => [...section(name).querySelectorAll("tbody tr")]
  .filter((row) => row.offsetParent).map((row) => row.cells[index].textContent);
const press = (name, text) => [...section(name).querySelectorAll("button, a")]
  .find((each) => each.textContent === text).click();
function filter(name, text) {
  const field = Object.assign(section(name).querySelector("input"), {value: text});
  field.dispatchEvent(new Event("input"));
}
const seen = {};
"""


def visit(page, steps):
    """Uses the page as a reader would, and returns what the steps put into `seen`."""
    script = f"<script>{TOOLS}{steps};document.body.textContent = JSON.stringify(seen)</script>"
    copy = page.with_name("visited.html")
    copy.write_text(page.read_text().replace("</body>", script + "</body>"))
    options = ["--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking"]
    options += ["--window-size=1280,800", f"--user-data-dir={page.parent / 'profile'}"]
    command = [BROWSER, *options, "--dump-dom", copy.as_uri()]
    result = subprocess.run(command, capture_output=True, text=True, timeout=120, check=True)
    return json.loads(html.unescape(re.search(r"<body.*?>(.*)</body>", result.stdout, re.S)[1]))


@needs_browser
def test_tables_sort_and_filter_beyond_the_rows_that_show(hopt, tmp_path):
    folder = Folder(tmp_path)
    folder.add("many", range(2000, 2600))
    folder.add(MARKUP, [90, None, 1000, 7])
    hopt("report", ".", env=NO_GNUPLOT)
    steps = """
    seen.shown = column("runs", 0).length;
    filter("runs", "ONERROR plant");
    seen.labels = column("runs", 2);
    seen.orders = [1, 2, 3].map(() => (press("runs", "Cost"), column("runs", 4).map(parseFloat)));
    filter("runs", "");
    press("runs", "Show all");
    seen.all = column("runs", 0).length;
    seen.clipped = [...document.querySelectorAll(".scroll")].filter(
      (box) => box.scrollWidth > box.clientWidth + 1).length"""
    seen = visit(tmp_path / "report/index.html", steps)
    assert (seen["shown"], seen["all"], seen["clipped"]) == (500, 604, 0)
    assert seen["labels"] == [MARKUP] * 4
    assert seen["orders"] == [[7, 90, 1000, None], [1000, 90, 7, None], [90, None, 1000, 7]]


@needs_browser
def test_runs_link_to_their_files_and_an_instance_to_its_chart(hopt, binary, tmp_path):
    jobs = [
        {"id": MARKUP, "deadline": 10, "durations": {MARKUP: 10}},
        {"id": "B", "due": 20, "late_penalty": 7, "durations": {MARKUP: 30}},
    ]
    instance = {"format": "hopt-instance/1", "lines": [{"id": MARKUP}], "jobs": jobs}
    (tmp_path / "plant.json").write_text(json.dumps(instance))
    solve = f"echo hello; '{binary}' solve {{instance}} --iterations {{n}} --output {{solution}}"
    keys = {"instances": [{"file": "plant.json", "name": MARKUP}], "budgets": {"time_limit": 60}}
    method = {"label": "mine", "command": solve, "parameters": {"n": 2}}
    hopt("run", write_experiment(tmp_path, methods=[method], **keys), "--results", "a #b")
    hopt("report", "a #b", "--output", "elsewhere")
    steps = """
    seen.links = [...section("runs").querySelectorAll("tbody a")].map(
      (link) => decodeURIComponent(link.pathname));
    section("instances").querySelector("tbody a").click();
    const dialog = document.querySelector("dialog[open]");
    seen.names = [dialog.querySelector("h1").textContent, dialog.querySelectorAll("b")[1].title];
    seen.bars = [...dialog.querySelectorAll(".lane span[title]")].map((bar) => [
      bar.title, Math.round(100 * bar.offsetWidth / bar.parentNode.offsetWidth)]);
    seen.title = document.title;
    seen.loaded = performance.getEntriesByType("resource").length"""
    seen = visit(tmp_path / "elsewhere/index.html", steps)
    assert (seen["title"], seen["loaded"]) == ("trial: hopt report", 0)
    assert seen["names"] == [MARKUP, MARKUP]
    assert seen["bars"] == [
        [f"Job on time: {MARKUP}, 0 to 10 (10)", 25],
        ["Late job: B, 10 to 40 (30)", 75],
    ]
    (record,) = records(tmp_path / "a #b").values()
    stored, log = (tmp_path / path for path in seen["links"])
    assert json.loads(stored.read_text()) == record
    assert log.read_text().count("hello") == 1


def test_methods_are_stated_with_their_cpu_time(hopt, tmp_path):
    folder = Folder(tmp_path)
    planned = {"method": {"name": "command", "command": ["go", "{n}"], "parameters": {"n": "2"}}}
    folder.add("mine", [5, 6, None], planned=planned, record={"stats": {"cpu_seconds": 30}})
    hopt("report", ".", env=NO_GNUPLOT)
    (row,) = folder.table("methods")
    assert row["Settings"] == "command=[go, {n}]; n=2"
    assert list(row.values())[-4:] == ["2", "30.00", "60.0", "0.50"]


def strokes(folder, name, series):
    block = folder.text(f"{name}.dat").split("\n\n\n")[series]
    lines = [line for line in block.splitlines() if line and not line.startswith("#")]
    return [tuple(map(float, line.split())) for line in lines]


def test_the_scatter_and_the_spread_show_the_gaps(hopt, tmp_path):
    folder = Folder(tmp_path)
    costs = {"worst": [[150, 170], [160, 180]], "best": [[100, 102], [105, 111]]}
    costs["middle"] = [[110, 120], [101, 103]]
    for method, lists in costs.items():
        for instance, each in zip("pq", lists, strict=True):
            folder.add(method, each, instance=instance, best_known=100)
    hopt("report", ".", env=NO_GNUPLOT)
    assert strokes(folder, "scatter", 1) == [(1, 15), (8, 2)]
    assert 'xlabel "best"' in folder.text("scatter.gp")
    first, median, third = statistics.quantiles([0, 2, 5, 11], method="inclusive")
    assert [x for x, _ in strokes(folder, "spread", 0)] == [0, 11, 1, 20, 50, 80]
    assert [x for x, _ in strokes(folder, "spread", 1)[:2]] == [first, third]
    assert strokes(folder, "spread", 2)[0][0] == median
    hopt("report", ".", "--reference", "worst", env=NO_GNUPLOT)
    assert strokes(folder, "scatter", 1) == [(60, 1), (70, 8)]
