"""Where Python meets spreadsheets, pandas' types and the process around it."""

import datetime
import os
import pickle
from pathlib import Path

import nbclient
import nbformat
import numpy as np
import openpyxl
import pandas as pd
import pytest

import hopt

QUICK = {"method": "swo", "iterations": 5, "threads": 1}


def save(sheets, merged=(), formats=None):
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for title, rows in sheets.items():
        sheet = workbook.create_sheet(title)
        for row in rows:
            sheet.append(row)
    for cells in merged:
        workbook.worksheets[0].merge_cells(cells)
    for (title, cell), number_format in (formats or {}).items():
        workbook[title][cell].number_format = number_format
    workbook.save("plant.xlsx")
    return "plant.xlsx"


def test_merged_cells_hold_for_all_their_rows():
    rows = [
        ["Jobs"],
        ["id", "line", "duration", "due", "weight"],
        ["A", "Mill", 1, 8, 1],
        ["B", None, 2, None, 1],
        ["C", "Saw", 3, 9, 1],
    ]
    plant = hopt.read_instance(save({"Plan": rows}, merged=["A1:E1", "B3:B4", "D3:D4"]))
    assert plant.to_dict()["jobs"][1] == {
        "id": "B",
        "due": 8,
        "tardiness_weight": 1,
        "durations": {"Mill": 2},
    }


def test_empty_sheets_are_no_tables_and_misnamed_ones_are_refused():
    jobs = [["id", "duration"], ["A", 1]]
    assert len(hopt.read_instance(save({"Sheet1": jobs, "Sheet2": [], "breaks": []})).jobs) == 1
    with pytest.raises(hopt.InputError, match='"Holidays".*"breaks"'):
        hopt.read_instance(save({"jobs": jobs, "Holidays": [["date"], ["2027-03-26"]]}))


def test_a_workbooks_times_may_pass_a_day_and_have_fractions():
    sheets = {
        "jobs": [["id", "quantity"], ["A", 100]],
        "lines": [["id", "rate (per hour)"], ["L", 50]],
        "shifts": [["from", "to"], [0.75, 1]],
    }
    path = save(sheets, formats={("shifts", "A2"): "h:mm", ("shifts", "B2"): "h:mm"})
    plant = hopt.read_instance(path, origin="2027-03-01")
    assert hopt.solve(plant, **QUICK).to_frame()["end"][0] == pd.Timestamp("2027-03-01 20:00")

    jobs = [["id", "duration"], ["A", 26 / 24], ["B", 100.3 / 86400]]
    path = save({"jobs": jobs}, formats={("jobs", "B2"): "h:mm", ("jobs", "B3"): "h:mm:ss"})
    with pytest.warns(hopt.HoptWarning, match="B3: rounding"):
        plant = hopt.read_instance(path, time_unit="seconds")
    assert [job.durations[0].duration for job in plant.jobs] == [26 * 3600, 100]


@pytest.mark.parametrize("dtype", ["datetime64[ns]", object, "category"])
def test_midnights_mean_the_same_in_any_type_of_column(dtype):
    def days(*texts):
        return pd.Series(pd.to_datetime(texts)).astype(dtype)

    def read(**tables):
        jobs = pd.DataFrame({"id": ["A"], "hours": 1, "due": days("2027-03-02"), "weight": 1})
        return hopt.read_tables({"jobs": jobs, **tables}, origin="2027-03-01", due_time="end")

    assert read().jobs[0].due == 48
    same_day = pd.DataFrame({"from": days("2027-03-03"), "to": days("2027-03-03")})
    assert read(breaks=same_day).calendars[0].breaks == [hopt.Break(48, 72, None)]
    with pytest.warns(hopt.HoptWarning, match="midnights"):
        assert read(breaks=same_day.assign(to=days("2027-03-04"))) == read(breaks=same_day)


def test_random_floats_are_rounded():
    values = np.random.default_rng(1).uniform(1, 100, (20, 3))
    jobs = pd.DataFrame(values, columns=["duration", "due", "weight"]).rename_axis("id")
    with pytest.warns(hopt.HoptWarning, match="rounding") as issued:
        plant = hopt.read_tables({"jobs": jobs})
    assert len(issued) == 1
    durations = [job.durations[0].duration / plant.units.ticks_per_unit for job in plant.jobs]
    assert durations == pytest.approx(values[:, 0], abs=0.01)


@pytest.mark.parametrize("ids", [[1, 2], ["1", "2"], ["01", "2"]])
def test_ids_come_back_as_they_were_given(ids):
    jobs = pd.DataFrame({"job": ids, "duration": [3, 4]})
    model = hopt.Model()
    model.add_line("L")
    for job in ids:
        model.add_job(job, 1)
    for plant in (hopt.read_tables({"jobs": jobs}), model.instance()):
        solution = hopt.solve(pickle.loads(pickle.dumps(plant.replace())), **QUICK)
        assert len(jobs.merge(solution.to_frame(), on="job")) == 2


def test_a_schedule_is_written_as_a_workbook():
    jobs = pd.DataFrame({"id": ["=A1", "#REF!"], "hours": 2, "deadline (h)": [2, 9]})
    plant = hopt.read_tables({"jobs": jobs}, origin="2027-03-01 06:00")
    hopt.write_solution("out/plan.xlsx", plant, hopt.solve(plant, **QUICK))
    sheet = openpyxl.load_workbook("out/plan.xlsx")["schedule"]
    assert [(cell.value, cell.data_type) for cell in sheet["C"][1:]] == [
        ("=A1", "s"),
        ("#REF!", "s"),
    ]
    assert sheet["F3"].value == datetime.datetime(2027, 3, 1, 10)


def test_messages_name_keywords_and_keep_the_users_text():
    with pytest.raises(hopt.InputError, match="give time_unit "):
        hopt.read_tables({"jobs": "id,duration,release\na,1,2027-03-01\n"})
    with pytest.warns(hopt.HoptWarning, match='"a --lines b"'):
        hopt.read_tables({"jobs": "id,duration,a --lines b\na,1,1\n"}, minimize="makespan")


def test_generate_gives_the_commands_plant(run):
    run("hopt", "generate", "--jobs", 30, "--lines", 4, "--load", 0.8, "-o", "plant.json")
    assert hopt.generate(30, lines=4, load=0.8) == hopt.read_instance("plant.json")
    with pytest.raises(TypeError, match="line"):
        hopt.generate(30, line=4)


def test_a_program_may_end_while_a_daemon_thread_solves(run):
    Path("leave.py").write_text(
        "import threading, hopt\n"
        "begun = threading.Event()\n"
        "def work():\n"
        "    while True:\n"
        "        hopt.solve(hopt.generate(99), time_limit=99, on_progress=lambda _: begun.set())\n"
        "threading.Thread(target=work, daemon=True).start()\n"
        "begun.wait()\n"
    )
    assert run("python", "leave.py") == ""


def test_importing_pins_no_process(run):
    code = "import os, hopt; print(sorted(os.sched_getaffinity(0)), os.environ['OMP_PROC_BIND'])"
    printed = run("env", "OMP_PROC_BIND=true", "OMP_DISPLAY_ENV=true", "python", "-c", code)
    assert f"{sorted(os.sched_getaffinity(0))} true" in printed
    assert "OMP_PROC_BIND = 'FALSE'" in printed  # On one core, only this tells.


def test_the_tutorial_runs():
    notebook = nbformat.read(hopt.SHARE / "examples" / "python" / "tutorial.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, timeout=300).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert {"image/svg+xml", "image/png"} <= {
        kind for each in outputs for kind in each.get("data", {})
    }
    assert hopt.read_runs("tutorial-results")["objective"].count() == 12
