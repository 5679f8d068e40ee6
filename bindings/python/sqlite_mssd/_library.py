"""Finds the library, and copies it for a process that has more than one SQLite."""

import atexit
import os
import shutil
import sys
import tempfile
import threading
from pathlib import Path
from typing import Dict

_copies: Dict[int, Path] = {}
_copying = threading.Lock()


def loadable_path() -> str:
    """The absolute path of the compiled extension."""
    package = Path(__file__).resolve().parent
    for library in package.glob("mssd.*"):
        return str(library)
    raise FileNotFoundError(f"{package} has no compiled extension: install sqlite-mssd with pip")


def _is_still_ours(copy: Path) -> bool:
    """In a process that runs for weeks the system may clear it away, and anyone take its name."""
    return copy.exists() and (sys.platform == "win32" or copy.parent.lstat().st_uid == os.geteuid())


def _remove(copy: Path, maker: int) -> None:
    if os.getpid() == maker and _is_still_ours(copy):  # a forked child leaves it to its parent
        shutil.rmtree(copy.parent, ignore_errors=True)  # Windows keeps a library that is in use


def numbered_library(number: int) -> str:
    """The library itself for 0, and from 1 on a copy, in a folder that only this user can open."""
    if number == 0:
        return loadable_path()
    with _copying:
        if number not in _copies or not _is_still_ours(_copies[number]):
            # The file keeps its name, from which SQLite derives the entry point.
            folder = tempfile.mkdtemp(prefix="sqlite-mssd-")
            _copies[number] = Path(shutil.copy(loadable_path(), folder)).absolute()
            atexit.register(_remove, _copies[number], os.getpid())
        return str(_copies[number])
