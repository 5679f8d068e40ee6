"""Loads sqlite-mssd: the noise of a time-ordered column, from successive differences."""

import sqlite3
import sys
from pathlib import Path
from typing import Protocol

__all__ = ["Connection", "load", "loadable_path"]

_CAN_LOAD_EXTENSIONS = hasattr(sqlite3.Connection, "enable_load_extension")


class Connection(Protocol):
    """A connection of the sqlite3 module, or of a module that stands in for it."""

    def enable_load_extension(self, enable: bool, /) -> None:
        """Turns the loading of extensions on or off."""

    def load_extension(self, path: str, /) -> None:
        """Loads an extension."""


def loadable_path() -> str:
    """The absolute path of the compiled extension."""
    package = Path(__file__).resolve().parent
    for library in package.glob("mssd.*"):
        return str(library)
    raise FileNotFoundError(f"{package} has no compiled extension: install sqlite-mssd with pip")


def load(connection: Connection) -> None:
    """Adds the extension's functions to a connection, and leaves extension loading turned off.

    Raises sqlite3.NotSupportedError in a Python that was built without extension loading.
    """
    if isinstance(connection, sqlite3.Connection) and not _CAN_LOAD_EXTENSIONS:
        raise sqlite3.NotSupportedError(
            f"{sys.executable} was built without support for SQLite extensions. Use a Python that "
            "has it, such as your Linux distribution's or Homebrew's, or rebuild this one with "
            "--enable-loadable-sqlite-extensions (for pyenv, put that in PYTHON_CONFIGURE_OPTS)."
        )
    connection.enable_load_extension(True)
    try:
        connection.load_extension(loadable_path())
    finally:
        # Left on, it would let any SQL on this connection run a library of its choice.
        connection.enable_load_extension(False)
