"""The version, and the checks that tie the docs to the records."""

import os
import re
import shutil
import subprocess

import pytest

PAGE = """\
[The costs](../results/shapes/report/results.md) have a mean
gap of 0.0%.

<!--costs shapes-->
| Instance | Cost |
| --- | ---: |
| cells-297 | |
"""

RULES = """\
sentences = ["a mean gap of {one('shapes/summary', 'Gap (%): Mean'):.1f}%"]
[tables.costs]
Cost = "{one(source + '/results', 'Cost: Mean', row):.0f}"
"""


def test_the_citation_has_the_version_of_the_build(root):
    version = re.search(r"project\(hopt VERSION (\S+)", (root / "CMakeLists.txt").read_text())[1]
    assert f"\nversion: {version}\n" in (root / "CITATION.cff").read_text()


@pytest.fixture
def regenerate(root, binary, tmp_path):
    """Runs the script in a small checkout, on which it has run once."""
    for folder in ("scripts", "results/shapes/records", "results/shapes/plans"):
        shutil.copytree(root / folder, tmp_path / folder)
    (tmp_path / "docs").mkdir()
    (tmp_path / "README.md").touch()
    (tmp_path / "docs/results.md").write_text(PAGE)
    (tmp_path / "results/figures.toml").write_text(RULES)

    def run(*arguments, status=0):
        command = [tmp_path / "scripts/regenerate-results", *arguments]
        environment = os.environ | {"HOPT": str(binary)}
        result = subprocess.run(command, env=environment, capture_output=True, text=True)
        assert result.returncode == status, result.stdout + result.stderr
        return result.stdout + result.stderr

    run()
    return run


def test_figures_are_filled_in_and_only_linked_files_are_kept(regenerate, tmp_path):
    page = (tmp_path / "docs/results.md").read_text()
    assert re.search(r"mean\ngap of -?\d+\.\d%.*\| cells-297 \| \d+ \|\n", page, re.DOTALL)
    regenerate("--all")
    assert (tmp_path / "build-reports/shapes/report/index.html").is_file()
    assert os.listdir(tmp_path / "results/shapes/report") == ["results.md"]
    regenerate("--check")


@pytest.mark.parametrize(
    ("file", "old", "new", "complaint", "is_mended"),
    [
        ("docs/results.md", r"297 \| ", "297 | 1", "+| cells-297 |", True),
        ("docs/results.md", r"gap of -?", "gap of 9", "-gap of 9", True),
        ("docs/results.md", "mean", "median", "no page has the sentence", False),
        ("docs/results.md", "cells-297", "cells-298", "cells-298", False),
        ("docs/results.md", "Cost ", "Price ", "no rule", False),
        ("docs/results.md", "<!--.*-->", "", "names no rule", False),
        ("docs/results.md", "results.md", "summary.md", "summary.md is linked, but missing", True),
        ("docs/results.md", "results.md", "absent.md", "no report has", False),
        ("results/shapes/report/results.md", "cells", "sells", "differs from its records", True),
        ("results/shapes/report/stray.md", "^", "text", "no page links", True),
    ],
)
def test_the_check_fails(regenerate, tmp_path, file, old, new, complaint, is_mended):
    (path := tmp_path / file).touch()
    path.write_text(spoiled := re.sub(old, new, path.read_text()))
    assert complaint in regenerate("--check", status=1)
    assert path.read_text() == spoiled
    regenerate(status=0 if is_mended else 1)
    if is_mended:
        regenerate("--check")
