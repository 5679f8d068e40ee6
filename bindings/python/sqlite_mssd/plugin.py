"""The plugin for Datasette and sqlite-utils. Both bring pluggy, and call the same hook."""

import sqlite3
import warnings

from pluggy import HookimplMarker

from . import Connection, load


def prepare_connection(conn: Connection) -> None:  # pluggy passes the argument by its name
    try:
        load(conn)
    except sqlite3.NotSupportedError as error:
        # The host's commands that do not use the extension must keep working.
        warnings.warn(f"sqlite-mssd is not loaded: {error}", RuntimeWarning)


for host in ("datasette", "sqlite_utils"):
    HookimplMarker(host)(prepare_connection)
