""".xlsx workbooks, read cell by cell: pandas would turn #REF! and a job named NA into gaps."""

import contextlib
import datetime
import io
import itertools
import re
import zipfile
from collections.abc import Callable
from typing import Any

from hopt import _core
from hopt._data import InputError
from hopt._extras import import_extra

TABLES = ("jobs", "lines", "setups", "breaks", "shifts", "rates", "settings")
MOST_UNPACKED_BYTES = 1 << 30


def read_sheets(path: str, warn: Callable[[str], object]) -> dict[str, list[list[object]]]:
    """The rows of the sheets that are named after tables. A lone filled sheet holds the jobs."""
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
            for sheet in (*values.worksheets, *formulas.worksheets):
                sheet.reset_dimensions()  # Some programs state too small a size.
            filled = [
                sheet.title
                for sheet in formulas.worksheets
                if any(value is not None for row in sheet.values for value in row)
            ]
            titles = _titles_by_table(filled, path, warn)
            return {
                table: _rows(values[title], formulas[title], path, warn)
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
    tables = [title.strip().lower().removesuffix(".csv") for title in titles]
    for title, table in zip(titles, tables if len(titles) > 1 else ["jobs"], strict=False):
        if table not in TABLES:
            _core.refuse_misnamed_table(f'{path}: sheet "{title}"', table, tables)
            warn(f'{path}: sheet "{title}" not read: the tables are {", ".join(TABLES)}')
        elif found.setdefault(table, title) != title:
            raise InputError(f'{path}: "{found[table]}" and "{title}" are both the {table} table')
    if "jobs" not in found:
        raise InputError(
            f'{path}: no sheet is named "jobs"; it has {", ".join(titles) or "only empty ones"}'
        )
    return found


def _rows(
    values: Any, formulas: Any, path: str, warn: Callable[[str], object]
) -> list[list[object]]:
    rows = []
    rounded: list[str] = []
    for cells, sources in zip(values.iter_rows(), formulas.iter_rows(), strict=True):
        for cell, source in zip(cells, sources, strict=True):
            if source.data_type == "f" and cell.value is None and cell.data_type == "n":
                raise InputError(
                    f"{path}: {values.title}, cell {source.coordinate}: the formula has no stored "
                    "value; open the workbook in a spreadsheet program and save it"
                )
        rows.append([_value_of(cell, rounded) for cell in cells])
    if rounded:
        warn(f"{path}: {values.title}, cell {rounded[0]}: rounding times to whole seconds")
    _fill_merged_cells(rows, values)
    return rows


def _fill_merged_cells(rows: list[list[object]], sheet: Any) -> None:
    """Only the first has the value. A title stays in one cell, and an empty row stays empty."""
    boundaries = import_extra("openpyxl.utils", extra="pandas").range_boundaries
    with sheet._get_source() as source:  # A sheet that is only read does not list them.
        ranges = re.findall(rb"""mergeCell\s+ref=["']([A-Z]+\d+:[A-Z]+\d+)""", source.read())
    width = max(map(len, rows), default=0)
    filled = [any(value is not None for value in row) for row in rows]
    for left, top, right, bottom in (boundaries(text.decode()) for text in ranges):
        if top > len(rows) or left > len(rows[top - 1]):
            continue
        value = rows[top - 1][left - 1]
        right = left if isinstance(value, str) else min(right, width)
        for row in itertools.compress(rows[top - 1 : bottom], filled[top - 1 : bottom]):
            row += [None] * (right - len(row))
            row[left - 1 : right] = [value] * (right - left + 1)


def _value_of(cell: Any, rounded: list[str]) -> object:
    """A workbook keeps a date as its midnight, and only its format tells the two apart."""
    value: object = cell.value
    if isinstance(value, datetime.datetime | datetime.time | datetime.timedelta):
        days = import_extra("openpyxl.utils.datetime", extra="pandas").to_excel(
            value, cell.parent.parent.epoch
        )
        if days < 1000 or isinstance(
            value, datetime.timedelta
        ):  # Also 26:00, which openpyxl takes for a day of 1900.
            seconds = round(days * 86400, 3)
            if seconds >= 60 and seconds != round(seconds):
                rounded.append(cell.coordinate)
            return datetime.timedelta(seconds=round(seconds) if seconds >= 60 else seconds)
    is_midnight = isinstance(value, datetime.datetime) and value.time() == datetime.time()
    return cell.value.date() if is_midnight and "h" not in cell.number_format.lower() else value


def workbook_of(frame: Any) -> bytes:
    """With one sheet, in which no name can pass for a formula or an error."""
    content = io.BytesIO()
    import_extra("openpyxl", extra="pandas")
    frame = frame.replace(r"[\x00-\x08\x0b-\x1f]", " ", regex=True)  # XML cannot hold these.
    with import_extra("pandas", extra="pandas").ExcelWriter(content, engine="openpyxl") as writer:
        frame.to_excel(writer, sheet_name="schedule", index=False, freeze_panes=(1, 0))
        for column in writer.sheets["schedule"].columns:
            width = max(len(str(cell.value)) for cell in column)  # A narrow date shows as ####.
            column[0].parent.column_dimensions[column[0].column_letter].width = min(width + 2, 40)
            for cell in column:
                cell.data_type = "s" if cell.data_type in "fe" else cell.data_type
    return content.getvalue()
