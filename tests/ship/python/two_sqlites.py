"""Two SQLites in one process:  two_sqlites.py LIBSQLITE3 DRIVER DRIVER DATABASE SQL"""

import ctypes
import os
import shutil
import sqlite3
import sys
import tempfile
from pathlib import Path

import sqlite_mssd

library, first, second, database, sql = sys.argv[1:]
other = ctypes.CDLL(library)
other.sqlite3_column_text.restype = ctypes.c_char_p


class BuiltIn(sqlite3.Connection):
    def answer(self):
        return self.execute(sql).fetchone()[0]


class Second:
    """A driver with a SQLite of its own, as apsw and pysqlite3 are."""

    def __init__(self, path):
        self.db = ctypes.c_void_p()
        other.sqlite3_open(path.encode(), ctypes.byref(self.db))

    def enable_load_extension(self, enable):
        other.sqlite3_enable_load_extension(self.db, enable)

    def load_extension(self, path):
        error = ctypes.c_char_p()
        if other.sqlite3_load_extension(self.db, path.encode(), None, ctypes.byref(error)):
            raise RuntimeError(error.value.decode())

    def answer(self):
        statement = ctypes.c_void_p()
        other.sqlite3_prepare_v2(self.db, sql.encode(), -1, ctypes.byref(statement), None)
        other.sqlite3_step(statement)
        text = other.sqlite3_column_text(statement, 0).decode()
        other.sqlite3_finalize(statement)
        return text


def connect(driver):
    connection = {"built-in": BuiltIn, "second": Second}[driver](database)
    sqlite_mssd.load(connection)
    return connection


def show_copies():
    folders = list(Path(tempfile.gettempdir()).iterdir())
    print("copies:", *(oct(folder.stat().st_mode & 0o777) for folder in folders), flush=True)
    return folders


connections = [connect(driver) for driver in [first, second] * 3]
for connection in connections:
    print(connection.answer())
show_copies()

if os.fork() == 0:
    sys.exit()
os.wait()
[folder] = show_copies()

shutil.rmtree(folder)  # as the system does to old temporary files
connection = connect(second)
show_copies()
print(connection.answer())
