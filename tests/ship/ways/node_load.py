"""Node's `load` with the sqlite3 driver, and with two drivers in a process."""

from user import MAIN_JOB


def run(user):
    app = user.npm_install("app", user.git_url)
    for driver in ["sqlite3", "sqlite3-unawaited", "sqlite3-wrapped"]:
        yield from user.uses_two_drivers(app, ["node"], "better-sqlite3", driver)
    yield user.prints("caught SQLITE_MISUSE\nheard SQLITE_MISUSE", "node", app / "failed-load.cjs")

    program = ["node", app / "two-drivers.cjs", "better-sqlite3", "sqlite3", user.database]
    yield user.is_told("/nowhere/sqlite-mssd-", *program, MAIN_JOB, TMPDIR=f"{app}/nowhere")
