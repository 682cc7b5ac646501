import datetime
import shutil
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest

import hopt

TABLES = hopt.SHARE / "examples" / "plant"


def cost_of_only_schedule(model):
    return hopt.check(model.instance(), hopt.Schedule([[0]])).objective


def content(instance):
    return instance.to_dict() | {"name": ""}


def test_a_model_has_makespan_waiting_setups_and_calendars():
    model = hopt.Model(setup_weight=0, makespan_weight=1)
    model.add_line("L", initial_family="a")
    model.add_setup("a", "b", 5)
    model.add_job("J", 20, family="b", release=10)
    assert cost_of_only_schedule(model) == 10 + 20
    model.setups_wait_for_release = True
    assert cost_of_only_schedule(model) == 10 + 5 + 20
    model.add_break(25, 50, every=100)
    assert cost_of_only_schedule(model) == 50 + 20
    assert model.instance().calendars[0].breaks == [hopt.Break(25, 50, 100)]

    pausing = model.instance().to_dict()
    pausing["jobs"][0]["pausable"] = True
    result = hopt.check(hopt.Instance.from_dict(pausing), hopt.Schedule([[0]]))
    assert (result.lines[0][0].start, result.makespan) == (15, 50 + 10)


def test_an_impossible_plant_says_why():
    model = hopt.Model()
    model.add_line("L")
    model.add_job("too-long", 15, deadline=12)
    solution = hopt.solve(model.instance(), method="exact", time_limit=5, threads=1)
    assert solution.status == hopt.Status.no_schedule
    assert solution.infeasibility
    assert solution._repr_svg_() is None
    with pytest.raises(hopt.InputError, match="no schedule"):
        solution.to_frame()


@pytest.mark.parametrize(
    ("job", "message"),
    [
        ({"durations": {"Nort": 1}}, r'^jobs.*unknown line "Nort"; the nearest is "North"'),
        ({"durations": 1, "family": "PCV"}, 'unknown family "PCV"'),
        ({"durations": 1.5}, "expected a whole number"),
        ({"durations": 1, "due": float("nan")}, "due.*expected a whole number"),
        ({"durations": np.timedelta64(5, "ns")}, "expected a whole number"),
        ({"durations": -1}, "^job J: .*negative"),
    ],
)
def test_a_models_mistakes_are_named(job, message):
    model = hopt.Model()
    model.add_line("North")
    model.add_setup("PE", "PVC", 1)
    model.add_job("J", **job)
    with pytest.raises(hopt.InputError, match=message):
        model.instance()


def test_a_model_takes_numpys_numbers():
    model = hopt.Model()
    model.add_line(1)
    model.add_job(np.int64(7), pd.Series({1: 3}), release=np.float64(2), pausable=np.True_)
    (job,) = model.instance().jobs
    assert (job.id, job.durations[0].duration, job.release, job.pausable) == ("7", 3, 2, True)


def test_an_instance_never_changes(plant):
    with pytest.raises(AttributeError, match="replace"):
        plant.setup_weight = 2
    assert plant.replace(setup_weight=2).setup_weight == 2
    assert plant.replace() == plant


def test_errors_and_warnings_are_the_command_lines(run):
    Path("bad.csv").write_text("id,duration:L\na,soon\n")
    with pytest.raises(hopt.InputError) as caught:
        hopt.read_instance("bad.csv")
    assert f"error: {caught.value}\n" in run("hopt", "solve", "bad.csv", status=2)

    Path("odd.csv").write_text("id,duration:L,colour\na,5,red\n")
    with pytest.warns(hopt.HoptWarning) as issued:
        hopt.read_instance("odd.csv")
    assert f"warning: {issued[0].message}\n" in run("hopt", "convert", "odd.csv", "-o", "odd.json")
    assert issued[0].filename == __file__

    with pytest.raises(TypeError, match="time_units"):
        hopt.read_instance("odd.csv", time_units="hours")


@pytest.fixture
def frames():
    """The example's tables, with dates, numbers and gaps as pandas types them."""
    tables = {file.stem: pd.read_csv(file) for file in TABLES.glob("*.csv")}
    for table, column in [("jobs", "release"), ("jobs", "due"), ("lines", "available")]:
        tables[table][column] = pd.to_datetime(tables[table][column])
    return tables


def test_frames_and_workbooks_give_the_instance_of_their_csv_files(frames):
    expected = content(hopt.read_instance(TABLES))
    assert content(hopt.read_tables(frames)) == expected
    indexed = {name: frame.set_index(frame.columns[0]) for name, frame in frames.items()}
    assert content(hopt.read_tables(indexed)) == expected
    nullable = {name: frame.convert_dtypes() for name, frame in frames.items()}
    assert content(hopt.read_tables(nullable)) == expected

    with pd.ExcelWriter("plant.xlsx") as workbook:
        for name, frame in (frames | {"notes": pd.DataFrame([1])}).items():
            frame.to_excel(workbook, sheet_name=name.title(), index=False, startrow=2)
    with pytest.warns(hopt.HoptWarning, match='"Notes" not read'):
        assert content(hopt.read_instance("plant.xlsx")) == expected


def test_typed_cells_are_never_ambiguous():
    jobs = pd.DataFrame(
        {
            "id": ["a;b", "NA"],
            "family": [1.0, 2.0],
            "duration:L": np.float32([1.125, 0.1]),
            "duration:M": pd.to_timedelta(["1 day 90 min", None]),
        }
    )
    setups = pd.DataFrame([[0, 1], [2, 0]], index=[1, 2], columns=[1, 2])
    plant = hopt.read_tables({"jobs": jobs, "setups": setups}, time_unit="hours")
    ticks = plant.units.ticks_per_unit
    hours = {job.id: [each.duration / ticks for each in job.durations] for job in plant.jobs}
    assert hours == {"a;b": [1.125, 25.5], "NA": [0.1]}
    assert plant.setup_tables[0].times == [[0, ticks], [2 * ticks, 0]]


def save_workbook(*rows):
    workbook = openpyxl.Workbook()
    for row in [("id", "duration:L (h)", "due", "late_penalty"), *rows]:
        workbook.active.append(row)
    workbook.save("plant.xlsx")
    return "plant.xlsx"


def test_a_workbook_tells_a_date_from_its_midnight():
    path = save_workbook(
        ("a", 1, datetime.date(2027, 3, 2), 1), ("b", 1, datetime.datetime(2027, 3, 2), 1)
    )
    plant = hopt.read_instance(path, origin="2027-03-01 00:00", due_time="end")
    assert [job.due / plant.units.ticks_per_unit for job in plant.jobs] == [48, 24]


@pytest.mark.parametrize(("cell", "message"), [("#REF!", "#REF!"), ("=1+1", "C2.*no stored value")])
def test_a_workbooks_broken_cell_is_no_gap(cell, message):
    with pytest.raises(hopt.InputError, match=f"^plant.xlsx: .*{message}"):
        hopt.read_instance(save_workbook(("a", 1, cell, 1)))


def test_what_is_no_workbook_is_refused():
    shutil.copy(TABLES / "jobs.csv", "jobs.xlsx")
    for path, message in [("jobs.xlsx", "not an .xlsx workbook"), ("gone.xlsx", "cannot read")]:
        with pytest.raises(hopt.InputError, match=f"{path}: {message}"):
            hopt.read_instance(path)


def test_a_solutions_frame_has_dates_and_the_users_own_ids():
    jobs = pd.DataFrame({"id": ["=A1", "007", "NA"], "duration:Süd (min)": [90.5, 30, None]})
    jobs["release"] = pd.to_datetime(["2027-03-01 06:00", "2027-03-01 09:00", None])
    jobs["deadline"] = pd.to_datetime(["2027-03-01 08:00", None, None])
    jobs["reject_penalty"] = [None, None, 5]
    plant = hopt.read_tables({"jobs": jobs}, origin="2027-03-01 06:00")
    frame = hopt.solve(plant, method="swo", iterations=5, threads=1).to_frame()
    assert frame["job"].tolist() == ["=A1", "007", "NA"]
    assert frame["line"][0] == "Süd"
    assert frame["end"][0] == pd.Timestamp("2027-03-01 07:30:30")
    assert frame["position"].isna().tolist() == [False, False, True]
