"""The Gantt chart of a stored solution: as SVG, and as a page in a real browser."""

import html
import json
import re
import shutil
import subprocess
from xml.etree import ElementTree

import pytest

BROWSER = shutil.which("chromium") or shutil.which("chromium-browser")
MARKUP = '</div><script>document.title="ran"</script>&'

INSTANCE = {
    "format": "hopt-instance/1",
    "name": "plant <b>",
    "families": ["PE"],
    "setups": {"standard": [[10]]},
    "lines": [{"id": "L<1>", "setups": "standard"}],
    "jobs": [
        {"id": MARKUP, "family": "PE", "durations": {"L<1>": 20}},
        {
            "id": "B",
            "family": "PE",
            "release": 50,
            "due": 70,
            "late_penalty": 7,
            "durations": {"L<1>": 50},
        },
        {"id": "C", "reject_penalty": 4, "durations": {}},
    ],
}
SOLUTION = {
    "format": "hopt-solution/1",
    "instance": INSTANCE["name"],
    "status": "feasible",
    "objective": 21,
    "lines": [
        {
            "id": "L<1>",
            "jobs": [{"id": MARKUP, "start": 0, "end": 20}, {"id": "B", "start": 50, "end": 100}],
        }
    ],
    "rejected": ["C"],
}

# Uses the page as a reader would, and leaves what it saw in the document.
VISIT = """<script>
const seen = {title: document.title, loaded: performance.getEntriesByType("resource").length};
const late = document.querySelector(".job.late"), box = late.getBoundingClientRect();
const at = {clientX: box.x + box.width / 2, clientY: box.y + box.height / 2, bubbles: true};
seen.share = box.width / late.parentNode.getBoundingClientRect().width;
document.elementFromPoint(at.clientX, at.clientY).dispatchEvent(new MouseEvent("mousemove", at));
seen.details = document.getElementById("tip").innerText;
const track = late.parentNode.getBoundingClientRect();
seen.due = (document.getElementById("due").getBoundingClientRect().x + 1 - track.x) / track.width;
const colours = () => [...document.querySelectorAll(".job")].map(
  (job) => getComputedStyle(job).backgroundColor);
seen.plain = colours();
document.getElementById("by-family").click();
seen.by_family = colours();
const labels = [...document.querySelectorAll("#axis span")];
seen.overhang = labels.at(-1).getBoundingClientRect().right - track.right;
document.getElementById("zoom-in").click();
seen.growth = late.getBoundingClientRect().width / box.width;
const field = document.getElementById("search");
field.value = "script";
field.dispatchEvent(new Event("input"));
seen.found = [...document.querySelectorAll(".found")].map((job) => job.textContent);
seen.tables = [...document.querySelectorAll("td:first-child")].map((cell) => cell.textContent);
document.body.textContent = JSON.stringify(seen);
</script>"""


@pytest.fixture
def charts(hopt, tmp_path):
    (tmp_path / "plant.json").write_text(json.dumps(INSTANCE))
    (tmp_path / "plan.json").write_text(json.dumps(SOLUTION))
    hopt("convert", "plant.json", "--solution", "plan.json", "-o", "a.svg", "-o", "a.html")
    return tmp_path


def test_the_svg_is_to_scale_and_keeps_names_as_text(charts):
    bars = ElementTree.parse(charts / "a.svg").findall("{*}rect[@class]")
    widths = {bar.get("class"): float(bar.get("width")) for bar in bars}
    shares = {kind: width / sum(widths.values()) for kind, width in widths.items()}
    expected = {"on-time": 0.2, "idle": 0.2, "setup": 0.1, "late": 0.5}
    assert shares == pytest.approx(expected, abs=0.002)
    assert any(f"Job {MARKUP} on L<1>" in bar.findtext("{*}title") for bar in bars)


@pytest.mark.skipif(not BROWSER, reason="Chromium is not installed")
def test_the_page_shows_details_zooms_and_searches(charts):
    page = charts / "a.html"
    page.write_text(page.read_text().replace("</body>", VISIT + "</body>"))
    options = ["--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking"]
    options += ["--window-size=1280,800", f"--user-data-dir={charts / 'profile'}", "--dump-dom"]
    result = subprocess.run(
        [BROWSER, *options, page.as_uri()], capture_output=True, text=True, timeout=120, check=True
    )
    seen = json.loads(html.unescape(re.search(r"<body.*?>(.*)</body>", result.stdout, re.S)[1]))
    assert (seen["title"], seen["loaded"]) == ("plant <b>", 0)
    assert seen["share"] == pytest.approx(0.5, abs=0.002)
    assert "Job B on L<1>\n50 to 100" in seen["details"]
    assert "Late by 30, at a cost of 7" in seen["details"]
    assert seen["due"] == pytest.approx(0.7, abs=0.002)
    assert (len(set(seen["plain"])), len(set(seen["by_family"]))) == (2, 1)
    assert seen["overhang"] <= 0
    assert seen["growth"] > 1.9
    assert seen["found"] == [MARKUP]
    assert seen["tables"] == ["C", "B"]
