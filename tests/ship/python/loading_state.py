"""Can a program, and SQL, load extensions?  loading_state.py load|plugin|nothing on|off|new"""

import sqlite3
import sys

import sqlite_mssd
from sqlite_mssd import plugin


def is_allowed(action, *arguments):
    try:
        action(*arguments)
    except sqlite3.OperationalError as error:
        if "not authorized" not in str(error):
            raise
        return False
    return True


loader, state = sys.argv[1:]
connection = sqlite3.connect(":memory:")
if state != "new":
    connection.enable_load_extension(state == "on")
if loader != "nothing":
    {"load": sqlite_mssd.load, "plugin": plugin.prepare_connection}[loader](connection)
    connection.execute("SELECT mssd_version()")
path = sqlite_mssd.loadable_path()
print(
    is_allowed(connection.load_extension, path),
    is_allowed(connection.execute, "SELECT load_extension(?)", [path]),
)
