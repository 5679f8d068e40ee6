"""What Python's `load` and the plugin do to a connection, time limits, and two SQLites at once."""

import os
import sqlite3
import sys
from pathlib import Path

from harness import Verdict, judge
from user import ANSWER, MAIN_JOB, same

REMEDY = "--enable-loadable-sqlite-extensions"


def leaves_loading_as_it_was(user, python):
    for loader in ["load", "plugin"]:
        for state, allowed in [("on", "True True"), ("off", "False False")]:
            yield user.prints(allowed, python, "loading_state.py", loader, state)
        # Some builds of SQLite start with it on for programs, but none for SQL.
        untouched = user.run(python, "loading_state.py", "nothing", "new")
        yield user.prints(untouched, python, "loading_state.py", loader, "new")
    load_by_sql = "SELECT load_extension('mssd')"
    yield user.is_told("not authorized", python, "app.py", user.database, load_by_sql)


def two_sqlites(user, python):
    temporary = user.home / "temporary"
    temporary.mkdir()
    for order in ["built-in second", "second built-in"]:
        program = [python, "two_sqlites.py", os.environ["SECOND_SQLITE"], *order.split()]
        expected = "\n".join([ANSWER] * 6 + ["copies: 0o700"] * 3 + [ANSWER])
        yield user.prints(expected, *program, user.database, MAIN_JOB, TMPDIR=str(temporary))
        yield same("copies that are left", [], list(temporary.iterdir()))


def without_extension_loading(user, python):
    """Can be tested only where the Python that runs the tests is such a one."""
    if hasattr(sqlite3.Connection, "enable_load_extension"):
        yield Verdict(skipped=True)
        return
    [site_packages] = python.parent.parent.glob("lib/*/site-packages")
    pluggy = Path(user.run(python, "-c", "import pluggy; print(pluggy.__file__)")).parent
    (site_packages / "pluggy").symlink_to(pluggy)
    path = {"PYTHONPATH": str(site_packages)}
    yield user.is_told(REMEDY, sys.executable, "app.py", user.database, MAIN_JOB, **path)
    for host in ["datasette", "sqlite_utils"]:
        query = "SELECT count(*) FROM nile"
        done = user.attempt(sys.executable, "plugin_host.py", host, user.database, query, **path)
        warns = "RuntimeWarning" in done.stderr and REMEDY in done.stderr
        works = done.returncode == 0 and done.stdout == "100\n"
        yield judge(warns and works, host, "100 and a warning", done.stdout + done.stderr)


def run(user):
    python = user.pip_install("environment", user.git_url)
    yield from leaves_loading_as_it_was(user, python)
    yield user.prints("", python, "time_limit.py")
    yield from two_sqlites(user, python)
    yield from without_extension_loading(user, python)
