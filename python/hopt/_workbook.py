"""The sheets of an .xlsx workbook as rows. pandas would turn #REF! and a job named NA into gaps."""

import contextlib
import datetime
import zipfile
from collections.abc import Callable
from typing import Any

from hopt._data import InputError
from hopt._extras import import_extra

TABLES = ("jobs", "lines", "setups", "breaks", "settings")
MOST_UNPACKED_BYTES = 1 << 30


def read_sheets(path: str, warn: Callable[[str], object]) -> dict[str, list[list[object]]]:
    """The rows of the sheets that are named after tables. A lone sheet holds the jobs."""
    openpyxl = import_extra("openpyxl", extra="pandas")
    try:
        with zipfile.ZipFile(path) as archive:
            if sum(part.file_size for part in archive.infolist()) > MOST_UNPACKED_BYTES:
                raise InputError(f"{path}: too large: the limit is 1 GiB when unpacked")
        with (
            contextlib.closing(
                openpyxl.load_workbook(path, read_only=True, data_only=True)
            ) as values,
            contextlib.closing(openpyxl.load_workbook(path, read_only=True)) as formulas,
        ):
            titles = _titles_by_table([sheet.title for sheet in values.worksheets], path, warn)
            return {
                table: _rows(values[title], formulas[title], path)
                for table, title in titles.items()
            }
    except InputError:
        raise
    except OSError as error:
        raise InputError(f"{path}: cannot read: {error.strerror or error}") from error
    except (zipfile.BadZipFile, KeyError, ValueError, SyntaxError) as error:
        raise InputError(f"{path}: not an .xlsx workbook, or a damaged one: {error}") from error


def _titles_by_table(titles: list[str], path: str, warn: Callable[[str], object]) -> dict[str, str]:
    found: dict[str, str] = {}
    for title in titles:
        table = title.strip().lower().removesuffix(".csv") if len(titles) > 1 else "jobs"
        if table not in TABLES:
            warn(f'{path}: sheet "{title}" not read: the tables are {", ".join(TABLES)}')
        elif found.setdefault(table, title) != title:
            raise InputError(f'{path}: "{found[table]}" and "{title}" are both the {table} table')
    if "jobs" not in found:
        raise InputError(f'{path}: no sheet is named "jobs"; it has {", ".join(titles)}')
    return found


def _rows(values: Any, formulas: Any, path: str) -> list[list[object]]:
    for sheet in (values, formulas):
        sheet.reset_dimensions()  # Some programs state too small a size, and cells would be lost.
    rows = []
    for cells, sources in zip(values.iter_rows(), formulas.iter_rows(), strict=True):
        for cell, source in zip(cells, sources, strict=True):
            if source.data_type == "f" and cell.value is None and cell.data_type == "n":
                raise InputError(
                    f"{path}: {values.title}, cell {source.coordinate}: the formula has no stored "
                    "value; open the workbook in a spreadsheet program and save it"
                )
        rows.append([_value_of(cell) for cell in cells])
    return rows


def _value_of(cell: Any) -> object:
    """A workbook keeps a date as its midnight, and only its format tells the two apart."""
    value: object = cell.value
    is_midnight = isinstance(value, datetime.datetime) and value.time() == datetime.time()
    return cell.value.date() if is_midnight and "h" not in cell.number_format.lower() else value
