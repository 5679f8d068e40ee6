"""The plugin for Datasette and sqlite-utils. Both bring pluggy, and call the same hook."""

from pluggy import HookimplMarker

from . import Connection, load


def prepare_connection(conn: Connection) -> None:  # pluggy passes the argument by its name
    load(conn)


for host in ("datasette", "sqlite_utils"):
    HookimplMarker(host)(prepare_connection)
