import os
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any, TypeAlias, TypedDict, Unpack

from hopt import _core, _frames
from hopt._data import InputError
from hopt._instance import Instance, native_of
from hopt._solution import Solution, fields_of
from hopt._warnings import with_warnings

if TYPE_CHECKING:
    import pandas

Path: TypeAlias = str | os.PathLike[str]


class ReadOptions(TypedDict, total=False):
    """What a file may leave open; docs/spreadsheets.md explains them."""

    format: str
    time_unit: str
    date_order: str
    decimal_mark: str
    due_time: str
    origin: str
    lines: int
    minimise: str
    on_warning: Callable[[str], object]
    """Takes the warnings, which are otherwise issued as HoptWarning."""


def read_instance(path: Path, **options: Unpack[ReadOptions]) -> Instance:
    """From JSON, a folder of tables, a jobs table, an .xlsx workbook or a benchmark file."""
    is_workbook = os.path.splitext(path)[1].lower() in (".xlsx", ".xlsm")
    read = _read_workbook if is_workbook else _core.read_instance
    return _read(lambda keywords, found: read(path, keywords, found), options)


def read_tables(
    tables: Mapping[str, "pandas.DataFrame | str"], **options: Unpack[ReadOptions]
) -> Instance:
    """From DataFrames or CSV texts, in the form of docs/spreadsheets.md and under its rules.

    The keys are "jobs", and any of "lines", "setups", "breaks" and "settings".
    """
    mark = options.get("decimal_mark", "")
    texts = {
        name: table
        if isinstance(table, str)
        else _frames.csv_of(_frames.rows_of(table, name), mark)
        for name, table in tables.items()
    }
    return _read(lambda keywords, found: _core.read_tables(texts, keywords, found), options)


def write_instance(path: Path, instance: Instance) -> None:
    """As .json, as one jobs table (.csv), or as a folder of tables."""
    _core.write_instance(path, native_of(instance))


def read_solution(path: Path, instance: Instance) -> Solution:
    """From .json or .csv. Raises InputError too if it breaks a rule of the instance."""
    return Solution(instance, **_core.read_solution(path, native_of(instance)))


def write_solution(path: Path, instance: Instance, solution: Solution) -> None:
    """A table if the path ends in .csv, a Gantt chart if in .svg or .html, and otherwise JSON."""
    _core.write_solution(path, native_of(instance), fields_of(solution))


def read_runs(folder: Path) -> "pandas.DataFrame":
    """A results folder as the table of report/runs.csv: one row for each run and snapshot."""
    cells, text_columns = with_warnings(lambda found: _core.read_runs(folder, found))
    return _frames.frame_of(cells, text_columns=text_columns)


def _read(
    read: Callable[[dict[str, Any], list[str]], _core.Instance], options: ReadOptions
) -> Instance:
    keywords = {name: value for name, value in options.items() if value is not None}
    keywords.pop("on_warning", None)
    if "origin" in keywords:
        keywords["origin"] = str(keywords["origin"])
    return Instance(with_warnings(lambda found: read(keywords, found), options.get("on_warning")))


def _read_workbook(path: Path, keywords: dict[str, Any], warnings: list[str]) -> _core.Instance:
    from hopt._workbook import read_sheets  # Slow to import, and seldom needed.

    source = os.fspath(path)
    mark = keywords.get("decimal_mark", "")
    sheets = read_sheets(source, warnings.append)
    texts = {name: _frames.csv_of(rows, mark) for name, rows in sheets.items()}
    found: list[str] = []
    try:
        return _core.read_tables(texts, keywords, found)
    except InputError as error:
        raise InputError(f"{source}: {error}") from None
    finally:
        warnings += [f"{source}: {message}" for message in found]
