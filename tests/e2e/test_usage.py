import re

import pytest
from solving import plant, solve

COMMANDS = ["solve", "check", "generate", "convert", "run", "repeat", "submit", "status", "report"]


def test_version_names_the_commit_and_the_libraries(hopt):
    text = hopt("--version").stdout
    assert re.match(r"hopt \d+\.\d+\.\d+\ncommit ([0-9a-f]{40}(-dirty)?|unknown)\n", text)
    for library in ("CBC", "CLP", "MPI", "Highway", "yaml-cpp"):
        assert re.search(rf"{library} v?\d+\.\d+", text)


@pytest.mark.parametrize("command", COMMANDS)
def test_help_has_examples(hopt, command):
    assert f"\n  {command} " in hopt("--help").stdout
    assert f"hopt {command} " in hopt(command, "--help").stdout.split("Examples:")[1]


def test_the_manual_has_every_option_of_solve_and_convert(hopt, root):
    manual = (root / "docs" / "command-line.md").read_text()
    helps = hopt("solve", "--help").stdout + hopt("convert", "--help").stdout
    options = re.findall(r"^  (?:-\w,)?(--[a-z-]+)", helps, re.MULTILINE)
    assert "--time-limit" in options
    assert [option for option in options if option not in manual] == []


def test_every_listed_parameter_can_be_set(hopt):
    text = hopt("solve", "--help").stdout
    listed = re.findall(r"^  (\w+=\S+) .*; for ([\w-]+)", text, re.MULTILINE)
    assert len(listed) > 10
    for setting, method in listed:
        # Settings are checked before the instance is read.
        errors = hopt("solve", "absent.json", "--method", method, "--set", setting, status=2).stderr
        assert "absent.json" in errors


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--seed", "-1"], "--seed"),
        (["--seed", "0x10"], "--seed"),
        (["--seed", "1", "--seed", "2"], "more than once"),
        (["--time-limit", "nan"], "--time-limit"),
        (["--time-limit", "0"], "--time-limit"),
        (["--time-limit", "1,5"], "--time-limit"),
        (["--time-limit"], "--time-limit"),
        (["--iterations", "99999999999999999999"], "--iterations"),
        (["--iterations", "1.5e0"], "--iterations"),
        (["--threads", "0"], "--threads"),
        (["--time-limt", "1"], "did you mean '--time-limit'"),
        (["--method", "tabo"], "did you mean 'tabu'"),
        (["--method", "tabu", "--set", "tenur=3"], "did you mean 'tenure'"),
        (["--set", "kernel"], "NAME=VALUE"),
        (["--output", ""], "empty"),
        (["--output", "plan.xlsx"], "plan.xlsx"),
        (["second.json"], "unexpected argument"),
    ],
)
def test_bad_usage_gets_one_message(hopt, arguments, cause):
    result = hopt("solve", plant(40), *arguments, status=2)
    assert cause in result.stderr
    assert result.stderr.count("\n") == 1
    assert result.stdout == ""


def test_a_command_is_needed(hopt):
    assert "Commands:" in hopt(status=2).stderr
    assert "did you mean 'solve'" in hopt("slove", status=2).stderr


@pytest.mark.parametrize("ten", ["010", "1e1"])
def test_numbers_are_decimal(hopt, ten):
    solution = solve(hopt, plant(40), "--method", "swo", "--threads", 1, "--iterations", ten)
    assert solution["stats"]["iterations"] == 10


def test_lost_output_is_a_failure(hopt):
    with open("/dev/full", "w") as full:
        assert "standard output" in hopt("--version", stdout=full, status=3).stderr


def test_ranks_print_help_and_bad_usage_once(hopt):
    assert hopt("--help", ranks=3).stdout.count("Usage:") == 1
    assert hopt("solve", "--seeed", ranks=3, status=2).stderr.count("hopt: error") == 1


def test_other_commands_run_on_one_rank(hopt):
    assert hopt("check", "a.json", "b.json", ranks=3, status=2).stderr.count("hopt: error") == 1
    result = hopt("convert", plant(40), "--output", "/dev/stdout", ranks=3)
    assert result.stdout.count("hopt-instance/1") == 1


def test_an_output_goes_by_its_extension(hopt, root):
    command = ("solve", root / "examples/plant", "--iterations", 1)
    hopt(*command, "-o", "a.b.CSV", "-o", "/dev/null")
    for name in ("a.png", "schedule"):
        assert "the extension picks the format" in hopt(*command, "-o", name, status=2).stderr
