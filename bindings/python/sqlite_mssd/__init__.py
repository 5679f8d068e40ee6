"""sqlite-mssd: the noise of a series whose level moves, in SQL or straight from Python."""

from ._library import loadable_path
from ._loading import Connection, load
from ._report import Report, report

__all__ = ["Connection", "Report", "load", "loadable_path", "report"]
