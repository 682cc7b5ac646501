import os
from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, TypeAlias, TypedDict, Unpack

from hopt import _core, _frames
from hopt._data import InputError
from hopt._instance import Instance, native_of
from hopt._process import delaying_exit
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
    minimize: str
    on_warning: Callable[[str], object]
    """Takes the warnings, which are otherwise issued as HoptWarning."""


def read_instance(path: Path, **options: Unpack[ReadOptions]) -> Instance:
    """From JSON, a folder of tables, a jobs table, an .xlsx workbook or a benchmark file."""
    extension = os.path.splitext(path)[1].lower()
    if extension in (".xlsx", ".xlsm"):
        return _read(lambda keywords, found: _read_workbook(path, keywords, found), options)
    instance = _read(
        lambda keywords, found: Instance(_core.read_instance(path, keywords, found)), options
    )
    instance._texts = None if extension == ".json" else frozenset()
    return instance


def read_tables(
    tables: Mapping[str, "pandas.DataFrame | str"], **options: Unpack[ReadOptions]
) -> Instance:
    """From DataFrames or CSV texts, in the form of docs/spreadsheets.md and under its rules.

    The keys are "jobs", and any of "lines", "setups", "breaks", "shifts", "rates" and "settings".
    """

    def read(keywords: dict[str, Any], found: list[str]) -> Instance:
        rows = {
            name: table if isinstance(table, str) else _frames.rows_of(table, name, found.append)
            for name, table in tables.items()
        }
        return _read_rows(rows, keywords, found)

    return _read(read, options)


@delaying_exit()
def write_instance(path: Path, instance: Instance) -> None:
    """As .json, as one jobs table (.csv), or as a folder of tables."""
    _core.write_instance(path, native_of(instance))


@delaying_exit()
def read_solution(path: Path, instance: Instance) -> Solution:
    """From .json or .csv. Raises InputError too if it breaks a rule of the instance."""
    return Solution(instance, **_core.read_solution(path, native_of(instance)))


@delaying_exit()
def write_solution(path: Path, instance: Instance, solution: Solution) -> None:
    """A table if the path ends in .csv or .xlsx, a chart if in .svg or .html, and else JSON."""
    extension = os.path.splitext(path)[1].lower()
    if extension in (".xls", ".xlsm", ".xlsb", ".ods"):
        raise InputError(f"{os.fspath(path)}: a workbook is written as .xlsx")
    if extension != ".xlsx":
        return _core.write_solution(path, native_of(instance), fields_of(solution))
    from hopt._workbook import workbook_of

    _core.write_file(path, workbook_of(Solution(instance, **fields_of(solution)).to_frame()))


def read_runs(folder: Path) -> "pandas.DataFrame":
    """A results folder as the table of report/runs.csv: one row for each run and snapshot."""
    cells, text_columns = with_warnings(lambda found: _core.read_runs(folder, found))
    return _frames.frame_of(cells, text_columns=text_columns)


def _read(read: Callable[[dict[str, Any], list[str]], Instance], options: ReadOptions) -> Instance:
    keywords = {name: value for name, value in options.items() if value is not None}
    keywords.pop("on_warning", None)
    if "minimize" in keywords:
        keywords["minimise"] = keywords.pop("minimize")
    if "origin" in keywords:
        keywords["origin"] = str(keywords["origin"])
    return with_warnings(lambda found: read(keywords, found), options.get("on_warning"))


def _read_rows(
    tables: Mapping[str, str | Iterable[Iterable[object]]],
    keywords: dict[str, Any],
    warnings: list[str],
) -> Instance:
    mark = keywords.get("decimal_mark", "")
    numerals: set[str] = set()
    texts = {
        name: rows if isinstance(rows, str) else _frames.csv_of(rows, mark, numerals)
        for name, rows in tables.items()
    }
    instance = Instance(_core.read_tables(texts, keywords, warnings))
    instance._texts = frozenset(numerals)
    return instance


def _read_workbook(path: Path, keywords: dict[str, Any], warnings: list[str]) -> Instance:
    from hopt._workbook import read_sheets  # Slow to import, and seldom needed.

    source = os.fspath(path)
    sheets = read_sheets(source, warnings.append)
    found: list[str] = []
    try:
        return _read_rows(sheets, keywords, found)
    except InputError as error:
        raise InputError(f"{source}: {error}") from None
    finally:
        warnings += [f"{source}: {message}" for message in found]
