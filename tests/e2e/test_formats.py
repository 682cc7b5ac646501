"""Instances and solutions as users keep them: check, generate, convert and --start."""

import csv
import json
import resource
import shutil
import subprocess
from datetime import date, datetime

import pytest
from sweeps import write_experiment

QUICK = ("--method", "swo", "--iterations", 20, "--threads", 1)


@pytest.fixture
def plant(root, tmp_path):
    return shutil.copytree(root / "examples" / "plant", tmp_path / "plant")


def test_shipped_instances_are_up_to_date(root, binary, tmp_path):
    shipped = root / "experiments" / "instances"
    subprocess.run([shipped / "regenerate", binary, tmp_path], check=True)
    fresh = {path.name: path.read_bytes() for path in tmp_path.iterdir()}
    assert len(fresh) == 12
    assert fresh == {path.name: path.read_bytes() for path in shipped.glob("*.json")}


def test_check_tells_faults_from_malformed_files(hopt, plant, tmp_path):
    hopt("solve", plant, *QUICK, "--output", "good.json")
    solution = json.loads((tmp_path / "good.json").read_text())
    assert f"objective {solution['objective_text']} " in hopt("check", plant, "good.json").stdout

    solution["objective"] += 1
    (tmp_path / "wrong.json").write_text(json.dumps(solution))
    assert "the objective is" in hopt("check", plant, "wrong.json", status=1).stderr
    (tmp_path / "cut.json").write_text(json.dumps(solution)[:-9])
    assert "invalid JSON" in hopt("check", plant, "cut.json", status=2).stderr


def test_tables_survive_json_and_a_european_spreadsheet(hopt, plant, tmp_path):
    assert hopt("convert", plant, "--output", "first.json").stderr.count("warning") == 0
    hopt("convert", "first.json", "--output", "tables")
    for table in (tmp_path / "tables").iterdir():
        text = table.read_text().replace(",", ";").replace(".", ",").replace("\n", "\r\n")
        table.write_bytes(f"Plan, week 9\r\n\r\n{text}".encode("utf-16"))
    hopt("convert", "tables", "--output", "second.json")
    assert (tmp_path / "second.json").read_text() == (tmp_path / "first.json").read_text()


def test_a_schedule_table_has_dates_and_can_be_checked(hopt, plant, tmp_path):
    hopt("solve", plant, *QUICK, "--output", "s.csv", "--output", "s.json")
    rows = list(csv.DictReader((tmp_path / "s.csv").read_text().splitlines()))
    assert ",".join(rows[0]) == "line,position,job,setup,start,end,lateness,family,due"
    orders = csv.DictReader((plant / "jobs.csv").read_text().splitlines())
    wanted = {order["id"]: (order["family"], order["due"]) for order in orders}
    assert {row["job"]: (row["family"], row["due"]) for row in rows} == wanted
    assert len(rows) == 13
    assert rows[0]["start"].startswith("2027-03-01 ")
    assert hopt("check", plant, "s.csv").stdout.startswith(hopt("check", plant, "s.json").stdout)


def test_a_record_serves_as_a_solution(hopt, plant, tmp_path):
    hopt("run", write_experiment(tmp_path, instances=["plant"]), "--results", "out")
    (record,) = (tmp_path / "out/records").glob("*.json")
    objective = json.loads(record.read_text())["objective"]
    assert hopt("check", plant, record).stdout.startswith("valid")
    hopt("convert", plant, "--solution", record, "--output", "again.json")
    assert json.loads((tmp_path / "again.json").read_text())["objective"] == objective
    started = hopt("solve", plant, "--start", record, "--time-limit", 0.01, "--output", "on.json")
    assert "dropped" not in started.stderr
    assert json.loads((tmp_path / "on.json").read_text())["objective"] <= objective


def test_a_start_outlives_changes_to_the_jobs(hopt, plant):
    hopt("solve", plant, *QUICK, "--output", "old.json")
    jobs = plant / "jobs.csv"
    jobs.write_text(jobs.read_text().replace("PO-1041", "PO-2000"))
    run = hopt("solve", plant, *QUICK, "--start", "old.json", "--output", "new.json")
    assert "kept 12 of its jobs, dropped 1" in run.stderr
    hopt("check", plant, "new.json")


def test_due_dates_that_cost_nothing_get_a_warning(hopt, tmp_path):
    (tmp_path / "orders.csv").write_text("id,due,duration:L\nA,5,9\n")
    assert "lateness costs nothing" in hopt("convert", "orders.csv", "--output", "o.json").stderr


@pytest.mark.parametrize(
    ("name", "head", "piece"),
    [
        ("deep.json", "", "["),
        ("long.json", '{"jobs": [', "{},"),
        ("long.csv", "id,duration:L\n", "A,1\n"),
        ("wide.csv", "id", ",x"),
        ("wt-2m-1.txt", "999999999\n", "1 "),
    ],
)
def test_input_past_a_limit_is_refused_under_a_memory_cap(
    hopt, binary, tmp_path, name, head, piece
):
    if b"__asan_init" in binary.read_bytes():
        pytest.skip("the address sanitizer cannot start under a memory cap")
    (tmp_path / name).write_text(head + piece * 5_000_000)

    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (256 << 20, 256 << 20))

    message = hopt("convert", name, "--output", "o.json", status=2, preexec_fn=cap).stderr
    assert "the limit" in message


def test_no_job_starts_in_a_break_of_the_example(hopt, root, tmp_path):
    run = hopt("solve", root / "examples" / "shifts", *QUICK, "--output", "s.csv")
    assert "warning" not in run.stderr
    rows = list(csv.DictReader((tmp_path / "s.csv").read_text().splitlines()))
    assert len(rows) == 10
    for start in (datetime.fromisoformat(row["start"]) for row in rows):
        assert 6 <= start.hour < 22
        assert start.weekday() < 5
        assert start.date() != date(2027, 3, 26)


def test_one_option_minimises_the_makespan_of_a_jobs_table(hopt, tmp_path):
    (tmp_path / "jobs.csv").write_text("Job,Processing time,Due date\na,3,1\nb,3,1\nc,2,1\nd,4,1\n")
    options = ("--lines", 2, "--minimise", "makespan")
    run = hopt("solve", "jobs.csv", *options, "--method", "exact", "--output", "s.json")
    assert "warning" not in run.stderr
    assert "objective 6 " in hopt("check", "jobs.csv", "s.json", *options).stdout
