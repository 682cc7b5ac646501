"""Planners' tables, each once misread or refused."""

import re
import shutil
from pathlib import Path

import pytest

TABLES = Path(__file__).with_name("tables")
EXACT = ["--method", "exact", "--threads", 1, "--time-limit", 60]


@pytest.mark.parametrize(
    ("name", "options", "cost"),
    [
        ("line-slash", [], 4),
        ("line-both", [], 4),
        ("line-python-list", [], 4),
        ("lunch-headings", [], 0),
        ("weekly-between-dates", [], 0),
        ("wednesdays-between-dates", [], 0),
        ("available-hours", [], 0),
        ("first-setup-row", [], 8),
        ("calendar-case", [], 20),
        ("due-date-and-time", ["--origin", "2027-03-22 06:00"], 20),
        ("setup-list-headings", ["--time-unit", "minutes"], 5),
        ("origin-local-date", [], 0),
        ("down-until-9999", [], 0),
        ("start-end-duration", [], 20),
        ("routing", ["--minimize", "makespan"], 1),
    ],
)
def test_they_are_read_rightly(hopt, name, options, cost):
    assert re.search(
        rf"Cost +{cost} +\(optimal", hopt("solve", TABLES / name, *options, *EXACT).stdout
    )


@pytest.mark.parametrize(
    ("name", "options", "status", "message"),
    [
        ("order-items", [], 2, "cell B3.*own id"),
        ("working-shifts", [], 2, "cell A2.*shifts.csv"),
        ("shift-table", ["--origin", "2027-03-01 08:00"], 2, "cell B2.*shifts.csv"),
        ("lunch-one-cell", [], 2, "cell C2.*not read"),
        ("lunch-no-pm", [], 2, "cell D2.*13:00"),
        ("routing", [], 0, "cell A3.*just one of their lines"),
        ("available-hours", [], 0, "Available hours.*capacities"),
        ("weights-without-due", [], 0, 'never applies.*"due"'),
        ("deadline-with-penalty", [], 0, 'never applies.*"due"'),
        ("utc-jobs-local-breaks", ["--origin", "2027-03-22 05:00"], 0, "cell B2.*no time zone"),
        ("setup-time-hint", [], 0, r'\(min\)" \(setup times belong in setups.csv'),
        ("hours-from-formula", ["--lines", 10], 0, "rounding times to steps of 1 s"),
        ("daily-weights", ["--time-unit", "hours", "--lines", 4], 0, "rounding times to steps"),
    ],
)
def test_or_get_a_message(hopt, name, options, status, message):
    result = hopt("convert", TABLES / name, *options, "-o", "out.json", status=status)
    assert re.search(message, result.stderr)


@pytest.mark.parametrize("name", ["working-shifts", "shift-table"])
def test_shifts_are_read_from_their_own_table(hopt, tmp_path, name):
    folder = shutil.copytree(TABLES / name, tmp_path / name)
    (folder / "breaks.csv").rename(folder / "shifts.csv")
    origin = ["--origin", "2027-03-01 08:00"]
    assert re.search(r"Cost +0 ", hopt("solve", folder, *origin, *EXACT).stdout)
    hopt("convert", folder, *origin, "-o", "out.json")
    assert "would change the instance" in hopt("convert", "out.json", "-o", folder, status=2).stderr


def test_a_matrix_of_yes_and_no_forbids(hopt):
    assert re.search(r"White.*\n.*Black", hopt("solve", TABLES / "yes-no-matrix", *EXACT).stdout)


def test_a_table_under_another_name_is_not_dropped(hopt, tmp_path, root):
    folder = shutil.copytree(root / "examples" / "plant", tmp_path / "plant")
    for name in ("schedule.csv", "old setups.csv", "load_by_line.csv", "deadlines.csv"):
        shutil.copy(folder / "setups.csv", folder / name)
    assert hopt("convert", folder, "-o", "out.json").stderr.count("not read") == 4
    (folder / "old setups.csv").unlink()
    (folder / "setups.csv").rename(folder / "Changeover times.csv")
    assert 'the table "setups"' in hopt("convert", folder, "-o", "out.json", status=2).stderr
