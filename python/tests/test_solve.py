import dataclasses
import json
import multiprocessing
import os
import pickle
import queue
import signal
import threading
import xml.etree.ElementTree
from pathlib import Path

import pytest

import hopt

QUICK = {"method": "swo", "iterations": 20, "threads": 1}
ENDLESS = {"method": "lns", "time_limit": 1000, "threads": 1}


def test_python_and_the_command_give_the_same_schedule(plant, plant_file, run):
    solution = hopt.solve(plant, **QUICK, seed=7, parameters={"analyzer_noise": 0.25})
    options = "--method swo --iterations 20 --threads 1 --seed 7 --set analyzer_noise=0.25"
    run("hopt", "solve", plant_file, *options.split(), "--output", "command.json")
    assert hopt.read_solution("command.json", plant).schedule == solution.schedule
    assert solution.status == "feasible"
    assert solution.stats.iterations == 20

    hopt.write_solution("python.json", plant, solution)
    run("hopt", "check", plant_file, "python.json")
    written = json.loads(Path("python.json").read_text())
    assert written["objective"] == solution.objective == hopt.check(plant, solution).objective
    assert written["stats"]["iterations"] == 20
    orders = {line["id"]: [job["id"] for job in line["jobs"]] for line in written["lines"]}
    assert orders == solution.sequences()


def test_cbc_runs_here_too(plant_file):
    plant = hopt.read_instance(plant_file.with_name("cable-148.json"))  # Too hard for presolve.
    parameters = {"dive_rounds": 0, "mip_seconds": 200}
    solution = hopt.solve(plant, method="hopt", iterations=300, threads=1, parameters=parameters)
    assert solution.stats.counters["cbc_runs"] > 0
    assert "cbc_failures" not in solution.stats.counters


def test_other_threads_run_during_a_solve(plant):
    # These callbacks are built-in methods, in which the GIL never changes hands.
    reports, answers = queue.SimpleQueue(), []
    threading.Thread(target=lambda: answers.append(reports.get())).start()
    limited = ENDLESS | {"time_limit": 60}
    solution = hopt.solve(plant, **limited, on_progress=reports.put, should_stop=answers.__len__)
    assert solution.stats.stop_reason == "interrupted"
    assert answers[0].phase == "search"


def test_ctrl_c_leaves_the_best_schedule_within_reach(plant):
    # A shell's background job starts with SIGINT ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    reports = queue.SimpleQueue()
    threading.Thread(target=lambda: reports.get() and os.kill(os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt) as caught:
        hopt.solve(plant, **ENDLESS, on_progress=reports.put)
    best = caught.value.solution
    assert best.stats.stop_reason == "interrupted"
    assert hopt.check(plant, best.schedule).objective == best.objective


def test_a_failing_callback_ends_the_solve_and_keeps_the_schedule(plant):
    with pytest.raises(ZeroDivisionError) as caught:
        hopt.solve(plant, **ENDLESS, on_progress=lambda _: 1 / 0)
    assert caught.value.solution.status == "feasible"


def test_checkpoints_are_schedules_with_their_costs(plant):
    seen = []
    hopt.solve(
        plant, **ENDLESS, on_checkpoint=lambda *best: seen.append(best), should_stop=seen.__len__
    )
    schedule, cost = seen[0]
    assert hopt.Solution.from_schedule(plant, schedule).objective == cost


def test_a_start_goes_by_ids_when_the_jobs_have_changed(plant):
    earlier = hopt.solve(plant, method="lns", iterations=2000, threads=1)
    reordered = plant.replace(jobs=plant.to_dict()["jobs"][::-1])
    once = QUICK | {"iterations": 1}
    assert hopt.solve(reordered, **once).objective > earlier.objective
    assert hopt.solve(reordered, **once, start=earlier).objective <= earlier.objective
    with pytest.warns(hopt.HoptWarning, match="^start: kept 39"):
        hopt.solve(plant.replace(jobs=plant.to_dict()["jobs"][1:]), **once, start=earlier)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"method": "tabo"}, "did you mean 'tabu'"),
        ({"parameters": {"tenur": 1}}, "has no parameter 'tenur'"),
        ({"time_limit": float("nan")}, "the time limit must be"),
        ({"time_limit": "5"}, "time_limit must be a number, not '5'"),
        ({"seed": -1}, "seed must be a whole number from 0"),
        ({"iterations": 1.5}, "iterations must be a whole number, not 1.5"),
        ({"start": hopt.Schedule([[40]])}, "job number 40"),
    ],
)
def test_bad_options_are_named(plant, options, message):
    with pytest.raises(hopt.InputError, match=message):
        hopt.solve(plant, **options)


@pytest.mark.parametrize("lines", [[], [[0, 0]], [[-1]], [[10**6]]])
def test_a_wrong_schedule_is_a_fault_and_is_not_written(plant, lines):
    schedule = hopt.Schedule(lines + [[]] * (len(plant.lines) - 1))
    assert hopt.check(plant, schedule).fault
    wrong = dataclasses.replace(hopt.solve(plant, **QUICK), schedule=schedule)
    with pytest.raises(hopt.InputError, match="does not fit"):
        hopt.write_solution("out.json", plant, wrong)


def test_a_solution_shows_as_a_chart(plant):
    solution = hopt.solve(plant, **QUICK)
    chart = xml.etree.ElementTree.fromstring(solution._repr_svg_())
    text = " ".join(chart.itertext())
    assert all(job.id in text for job in plant.jobs)
    hopt.write_solution("chart.html", plant, solution)
    assert Path("chart.html").read_text().startswith("<!DOCTYPE html>")


def solve_on_two_threads(instance):
    return hopt.solve(instance, **QUICK | {"threads": 2}, on_warning=print)


def test_forked_workers_solve_after_their_parent_has(plant):
    here = solve_on_two_threads(plant)
    assert pickle.loads(pickle.dumps(here)) == here
    with multiprocessing.get_context("fork").Pool(1) as pool:
        there = pool.apply_async(solve_on_two_threads, [plant]).get(timeout=120)
    assert there.schedule == here.schedule
