"""Loads the extension into a connection."""

import sqlite3
import sys
from typing import Protocol

from ._library import numbered_library

_CAN_LOAD_EXTENSIONS = hasattr(sqlite3.Connection, "enable_load_extension")
_MOST_COPIES = 16


class Connection(Protocol):
    """A connection of the sqlite3 module, or of a module that stands in for it."""

    def enable_load_extension(self, enable: bool, /) -> None:
        """Turns the loading of extensions on or off."""

    def load_extension(self, path: str, /) -> None:
        """Loads an extension."""


def _load_own_library(connection: Connection) -> None:
    """A driver may bring its own SQLite, and a loaded library serves only one. So this offers the
    library, and then one copy of it after another, until it finds one that no other driver holds.
    """
    for number in range(_MOST_COPIES + 1):
        try:
            connection.load_extension(numbered_library(number))
            return
        except Exception as error:  # each driver has its own classes
            if "another copy of SQLite" not in str(error) or number == _MOST_COPIES:
                raise


def load(connection: Connection) -> None:
    """Adds the extension's functions to a connection, and leaves extension loading as it was.

    Raises sqlite3.NotSupportedError in a Python that was built without extension loading.
    """
    if isinstance(connection, sqlite3.Connection) and not _CAN_LOAD_EXTENSIONS:
        raise sqlite3.NotSupportedError(
            f"{sys.executable} was built without support for SQLite extensions. Use a Python that "
            "has it, such as your Linux distribution's or Homebrew's, or rebuild this one with "
            "--enable-loadable-sqlite-extensions (for pyenv, put that in PYTHON_CONFIGURE_OPTS)."
        )
    # Only a refusal tells that loading is turned off.
    try:
        _load_own_library(connection)
        return
    except Exception as error:
        if "not authorized" not in str(error):
            raise
    connection.enable_load_extension(True)
    try:
        _load_own_library(connection)
    finally:
        # Left on, it would let any SQL on this connection run a library of its choice.
        connection.enable_load_extension(False)
