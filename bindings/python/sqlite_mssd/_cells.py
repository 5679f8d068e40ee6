"""Turns the values of Python, numpy and pandas into SQLite's, without importing the last two."""

import datetime
import decimal
import numbers
from typing import Any, List, Mapping, Union

Cell = Union[None, int, float, str]

_MISSING_TYPES = {"NoneType", "NAType", "NaTType", "MaskedConstant"}
_WHOLE_SECONDS = len("2024-03-05T14:30:00")
_LONGEST_ELAPSED = 3600 * 10**6


class _Seconds(float):
    """What a timedelta becomes."""


def _numpy_time(time: Any) -> Cell:
    if time != time:  # NaT
        return None
    if time.dtype.kind == "m":
        return _Seconds(time / type(time)(1, "s"))
    return str(time if len(str(time)) >= _WHOLE_SECONDS else time.astype("datetime64[s]"))


def _cell(item: Any, name: str) -> Cell:
    """Dates become text and timedeltas seconds."""
    if isinstance(item, (float, str)):
        return float(item) if isinstance(item, float) else str(item)
    if type(item).__name__ in _MISSING_TYPES:
        return None
    kind = getattr(getattr(item, "dtype", None), "kind", None) if _is_scalar(item) else None
    if kind in ("m", "M"):
        return _numpy_time(item)
    if isinstance(item, numbers.Integral) or kind == "b":
        return int(item) if -(2**63) <= int(item) < 2**63 else float(item)
    if isinstance(item, (numbers.Real, decimal.Decimal)):
        return float(item)
    if isinstance(item, datetime.timedelta):
        return _Seconds(item.total_seconds() + getattr(item, "nanoseconds", 0) / 1e9)
    if type(item).__name__ == "Period":
        item = item.start_time
    if isinstance(item, datetime.datetime) and item.utcoffset() is not None:
        item = item.astimezone(datetime.timezone.utc)
    if isinstance(item, (datetime.date, datetime.time)):
        return item.isoformat()
    raise TypeError(f"{name} must be numbers, times or text, but one is {item!r:.60}")


def _is_scalar(item: Any) -> bool:
    return getattr(item, "shape", ()) == ()


def one_column(column: Any, name: str) -> Any:
    """A DataFrame or a matrix will do, if it has just one."""
    shape = getattr(column, "shape", ())
    if len(shape) > 1 and tuple(shape[1:]) != (1,):
        raise ValueError(
            f"{name} must be one column, but has the shape {shape}: choose one, as in "
            "report(frame['x'], frame['t'])"
        )
    if isinstance(column, (str, bytes, Mapping, set)) or not hasattr(column, "__iter__"):
        raise TypeError(f"{name} must be a sequence, an array or a Series, not {column!r:.60}")
    return getattr(column, "iloc", column)[:, 0] if len(shape) > 1 else column


def cells(column: Any, name: str) -> List[Cell]:
    converted = (_cell(item, name) for item in column)
    return [cell if cell == cell else None for cell in converted]


def _elapsed(seconds: float) -> str:
    minutes, nanoseconds = divmod(round(seconds * 10**9), 60 * 10**9)
    return f"{minutes // 60}:{minutes % 60:02}:{nanoseconds / 10**9:012.9f}"


def time_cells(column: Any, name: str) -> List[Cell]:
    """Timedeltas become elapsed times if all can, so that the report knows their unit."""
    times = cells(column, name)
    if all(t is None or (isinstance(t, _Seconds) and 0 <= t < _LONGEST_ELAPSED) for t in times):
        return [_elapsed(t) if isinstance(t, _Seconds) else t for t in times]
    return times
