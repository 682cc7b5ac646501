"""The paper's experiments, cut down, from the file to the tables and figures."""

import csv
import json
import shutil

import pytest

METHODS = [
    {"method": "hopt", "label": "alone", "parameters": {"recombination": "plain"}},
    {"method": "hopt", "label": "dives"},
    {"method": "tabu", "label": "steepest", "parameters": {"variant": "steepest"}},
    {"method": "tabu", "label": "sampled"},
]


def run_and_report(hopt, tmp_path, report, plants, iterations):
    """The records' figures, by instance, label and budget."""
    experiment = {
        "format": "hopt-experiment/1",
        "report": report,
        "instances": [{"generate": {"jobs": 40, "lines": 4, "cells": 2} | plants}],
        "methods": METHODS,
        "budgets": {"iterations": iterations},
    }
    (tmp_path / "paper.yaml").write_text(json.dumps(experiment))
    hopt("run", "paper.yaml", "--results", "out")
    hopt("report", "out")
    found = {}
    for path in (tmp_path / "out/records").glob("*.json"):
        record = json.loads(path.read_text())
        run = record["run"]
        key = (run["instance"]["name"], run["method"]["label"], run["budget"]["value"])
        found[key] = (record["stats"]["search_objective"], record["objective"])
    return found


def table(tmp_path, name):
    with open(tmp_path / f"out/report/{name}.csv", encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def test_table2_and_figure1_show_each_method_side_by_side(hopt, tmp_path):
    found = run_and_report(hopt, tmp_path, "table2", {}, [5, 30])
    rows = {name: cells for name, *cells in (row.values() for row in table(tmp_path, "table2"))}
    for (_, label, iterations), (searched, cost) in found.items():
        column = [5, 30].index(iterations)
        assert float(rows[label][column]) == cost
        if label in ("alone", "dives"):
            gain = float(rows[f"{label}: % impr."][column])
            assert gain == pytest.approx(100 * (searched - cost) / searched, abs=1e-3)
    script = (tmp_path / "out/report/figure1.gp").read_text()
    assert "alone" in script
    assert "dives" in script


def test_the_map_places_each_plant_by_its_settings(hopt, tmp_path):
    found = run_and_report(hopt, tmp_path, "map", {"overlap": [0, 1], "forbidden": [0, 0.2]}, 20)
    rows = table(tmp_path, "map-values")
    script = (tmp_path / "out/report/map.gp").read_text()
    assert len(rows) == 4
    for row in rows:
        name = row["Data set"]
        assert name.endswith(f"overlap={row['Overlap']} forbidden={row['Forbidden']}")
        swo, cost = found[name, "alone", 20]
        tabu = found[name, "steepest", 20][1]
        lead = float(row["steepest: SWO's lead (%)"])
        assert lead == pytest.approx(100 * (tabu - swo) / max(tabu, swo), abs=1e-3)
        x, y = float(row["Overlap"]) + 0.36, float(row["Forbidden"]) * 5 + 0.18
        assert f'"{100 * (swo - cost) / swo:.1f}%" at {x:.6g}, {y:.6g} ' in script
    if shutil.which("gnuplot"):
        assert (tmp_path / "out/report/map.svg").is_file()


def test_a_schedule_that_only_recombination_found_is_not_swos(hopt, tmp_path):
    run_and_report(hopt, tmp_path, "table1", {}, 5)
    for path in (tmp_path / "out/records").glob("*.json"):
        record = json.loads(path.read_text())
        if record["run"]["method"]["label"] == "alone":
            record["stats"]["counters"]["search_unplaced"] = 2
            path.write_text(json.dumps(record))
    hopt("report", "out")
    (row,) = table(tmp_path, "table1")
    assert row["SWO: Avg obj"] == row["H-OPT: % impr."] == ""
    assert float(row["H-OPT: Avg obj"]) > 0
