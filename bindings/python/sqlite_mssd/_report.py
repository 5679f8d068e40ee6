"""The report of a series that is not in a database. The extension does all the work."""

import json
import sqlite3
from contextlib import closing
from functools import cached_property
from typing import Any, Dict, Iterable, List, Optional

from ._cells import Cell, cells, one_column, time_cells
from ._loading import load

_NOT_FLOATS = ("row", "t", "event")


class Report:
    """What report() found. Its attributes are the keys of noise_report, such as sigma."""

    def __init__(self, values: List[Cell], times: List[Cell], level: float, index: Any) -> None:
        self._values, self._times, self._level, self._index = values, times, level, index
        [[findings]] = self._query("SELECT noise_report(x, t, ?) FROM series", level).values()
        vars(self).update(json.loads(findings))

    def __getattr__(self, key: str) -> Any:  # also tells a type checker of the keys
        raise AttributeError(f"the report has no {key!r}")

    def __repr__(self) -> str:
        return str(self.text)

    def _query(self, sql: str, *parameters: Cell) -> Dict[str, List[Any]]:
        """The result by columns. No connection is kept, so a report can be pickled and shared."""
        with closing(sqlite3.connect(":memory:")) as connection:
            load(connection)
            connection.execute("CREATE TABLE series (x, t)")
            connection.executemany(
                "INSERT INTO series VALUES (?, ?)", zip(self._values, self._times)
            )
            try:
                cursor = connection.execute(sql, parameters)
                rows = cursor.fetchall()
            except sqlite3.OperationalError as error:
                raise ValueError(str(error)) from None
            return {
                name: [row[i] for row in rows] for i, (name, *_) in enumerate(cursor.description)
            }

    @cached_property
    def _columns(self) -> Dict[str, List[Any]]:
        sql = "SELECT * FROM noise_each((SELECT noise_rows(x, t, ?) FROM series))"
        return self._query(sql, self._level)

    @cached_property
    def rows(self) -> List[Dict[str, Any]]:
        """The rows of noise_rows, in order of time."""
        return [dict(zip(self._columns, row)) for row in zip(*self._columns.values())]

    def to_frame(self) -> Any:
        """The rows as a pandas DataFrame, with the index and order of the input."""
        import pandas

        # As values, the places come out in the order that the extension gave the rows.
        [places] = self._query(
            "SELECT CAST(x AS INTEGER) FROM noise_each((SELECT noise_rows(rowid - 1, t) FROM "
            "series WHERE t IS NOT NULL))"
        ).values()
        frame = pandas.DataFrame(self._columns, index=places).reindex(range(len(self._values)))
        if self._index is not None:
            frame.index = self._index
        return frame.astype({name: float for name in frame if name not in _NOT_FLOATS})

    def svg(self, title: Optional[str] = None) -> str:
        """The picture of noise_svg, as an SVG document."""
        text = None if title is None else str(title).encode(errors="replace").decode()
        [[picture]] = self._query("SELECT noise_svg(x, t, ?) FROM series", text).values()
        return str(picture)

    def _repr_svg_(self) -> str:
        return self.svg()


def report(
    values: Iterable[Any], times: Optional[Iterable[Any]] = None, level: float = 0.95
) -> Report:
    """Tells the noise of a series from its drift, shifts, spikes and cycles.

    The values and times are sequences, numpy arrays or pandas Series. Without times, a Series has
    its index, and anything else counts its rows from 1. NaN, NaT, None and pandas.NA are missing.
    The level is that of all limits. Raises ValueError or TypeError for what cannot be read.
    """
    column = one_column(values, "values")
    index = column.index if hasattr(column, "iloc") else None
    x = cells(column, "values")
    if times is not None:
        t = time_cells(one_column(times, "times"), "times")
    else:
        t = time_cells(range(1, len(x) + 1) if index is None else index, "the index's labels")
    if len(t) != len(x):
        raise ValueError(f"values and times differ in length: {len(x)} and {len(t)}")
    for place, (value, time) in enumerate(zip(x, t)):
        if time is None and value is not None:
            raise ValueError(f"the value {value!r} at position {place} has no time: leave it out")
    return Report(x, t, float(level), index)
