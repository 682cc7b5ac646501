"""Between DataFrames and the text of hopt's tables. All rules stay with the C++ table reader."""

import csv
import datetime
import decimal
import io
import itertools
import numbers
from collections.abc import Callable, Collection, Iterable, Sequence
from typing import TYPE_CHECKING, Any

from hopt._extras import import_extra

if TYPE_CHECKING:
    import pandas


def csv_of(rows: Iterable[Iterable[object]], decimal_mark: str, numerals: set[str]) -> str:
    """Every cell is quoted, so that no semicolon or tab in one can pass for the separator.

    Adds to `numerals` the texts that will look like numbers.
    """
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_ALL)
    mark = "," if decimal_mark == "comma" else "."
    for row in map(list, rows):
        numerals.update(each for each in row if isinstance(each, str) and each.isdigit())
        writer.writerow([_cell_text(value, mark) for value in row])
    return text.getvalue()


def _cell_text(value: object, mark: str) -> str:
    if value is None:
        return ""
    if isinstance(value, str | int):
        return str(value)
    if isinstance(value, float | numbers.Real | decimal.Decimal):
        text = str(value).removesuffix(".0")
        # With a fourth place, 1.125 cannot be taken for 1125.
        return (text + "0" if text[-4:-3] == "." else text).replace(".", mark)
    if isinstance(value, datetime.timedelta):
        minutes, seconds = divmod(abs(value.total_seconds()), 60)
        if not seconds.is_integer():
            return f"{_cell_text(value.total_seconds(), mark)} s"
        sign = "-" if value.days < 0 else ""
        return f"{sign}{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:02.0f}"
    return str(value)


def rows_of(
    frame: "pandas.DataFrame", table: str, warn: Callable[[str], object]
) -> Iterable[Sequence[object]]:
    """The header and the rows, with None for each missing value."""
    if not isinstance(frame, import_extra("pandas", extra="pandas").DataFrame):
        raise TypeError(f"{table} must be a DataFrame or CSV text, not {type(frame).__name__}")
    frame = _with_index_as_columns(frame, table)
    columns = [_values_of(column) for _, column in frame.items()]
    # As when pandas writes CSV, a column of midnights holds dates without a time of day.
    days = [
        index
        for index, column in enumerate(columns)
        if all(map(_is_midnight, column)) and any(column)
    ]
    for index in days:
        heading = str(frame.columns[index]).strip().lower()
        if table in ("breaks", "shifts") and heading in ("to", "end", "until", "ends", "finish"):
            # But an end is that very moment, unless a break would then be empty.
            starts = columns[days[0]] if days[0] < index else [None] * len(frame)
            if not any(
                end and str(end)[:10] == str(start)
                for start, end in zip(starts, columns[index], strict=True)
            ):
                if any(starts):
                    warn(f'{table}: "{heading}" is read as midnights; .dt.date includes those days')
                continue
        columns[index] = [value and value.date() for value in columns[index]]
    return itertools.chain([list(frame.columns)], zip(*columns, strict=True))


def _with_index_as_columns(frame: "pandas.DataFrame", table: str) -> "pandas.DataFrame":
    """Unless it only numbers the rows, or repeats a column."""
    headings = {str(heading).strip().lower() for heading in frame.columns}
    named = [name for name in frame.index.names if name is not None]
    if named:
        return frame.reset_index([name for name in named if name not in frame.columns])
    if table == "setups" and frame.index.nlevels == 1 and frame.index.isin(frame.columns).all():
        return frame.reset_index(names="from/to")
    if frame.index.inferred_type == "string" and headings.isdisjoint({"id", "job", "line", "from"}):
        return frame.reset_index(names="from/to" if table == "setups" else "id")
    return frame


def _is_midnight(value: object) -> bool:
    return value is None or (
        isinstance(value, datetime.datetime) and value.time() == datetime.time()
    )


def _values_of(column: "pandas.Series[Any]") -> list[Any]:
    # tolist() would widen a float32's 0.1 to 0.10000000149.
    values = column.array if column.dtype.kind == "f" else column.tolist()
    return [None if absent else value for value, absent in zip(values, column.isna(), strict=True)]


def frame_of(
    cells: list[list[str]], *, text_columns: Collection[str], date_columns: Collection[str] = ()
) -> "pandas.DataFrame":
    """From a header and rows. An empty cell is a missing value, and no other cell is."""
    pd = import_extra("pandas", extra="pandas")
    header, *rows = cells
    columns = {}
    for index, name in enumerate(header):
        column = [(row[index] or None) if index < len(row) else None for row in rows]
        if name in text_columns:
            columns[name] = pd.Series(column)
        elif name in date_columns:
            columns[name] = pd.to_datetime(pd.Series(column), format="ISO8601")
        else:
            columns[name] = pd.to_numeric(pd.Series(column, dtype=object))
    frame: pandas.DataFrame = pd.DataFrame(columns)
    return frame
