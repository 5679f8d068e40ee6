"""Sets a time limit as Datasette does, on queries that would take seconds, and prints any that
runs on for 0.5 s. Time is the processor's, so that a busy machine makes no difference."""

import sqlite3
import threading
import time

import sqlite_mssd

LIMIT, ALLOWANCE = 0.2, 0.5
QUERIES = [
    "SELECT diffsd_uneven(x, -i, 20) FROM series",  # one long call
    "SELECT noise_report(x + 900 * (i / 50000 % 2) + i % 24 * 50, i) FROM series",
    "SELECT sum(diffvar_ratio_pdf(0.95 + i / 1e9, 1000, 9)) FROM series WHERE rowid < 60",
    "SELECT sum(polyfit_ratio_quantile(1e-300 * (i + 1), 300, 9)) FROM series",
    "SELECT rank_vn_ratio(x) OVER (ROWS BETWEEN CURRENT ROW AND 50000 FOLLOWING) FROM series",
]


def by_handler(period):
    def arm(connection, deadline):
        connection.set_progress_handler(lambda: time.process_time() > deadline, period)

    return arm


def by_interrupt(connection, deadline):
    def wait_and_interrupt():
        while time.process_time() < deadline:
            time.sleep(0.01)
        connection.interrupt()

    connection.set_progress_handler(None, 0)
    threading.Thread(target=wait_and_interrupt, daemon=True).start()


def main():
    connection = sqlite3.connect(":memory:")
    sqlite_mssd.load(connection)
    connection.execute(
        "CREATE TABLE series AS WITH RECURSIVE n(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n "
        "LIMIT 500000) SELECT i, i * i % 1009 x FROM n"
    )
    ways = {"handler": by_handler(1000), "rare handler": by_handler(100000)}
    for way, arm in {**ways, "interrupt": by_interrupt}.items():
        for query in QUERIES:
            deadline = time.process_time() + LIMIT
            arm(connection, deadline)
            try:
                outcome = connection.execute(query).fetchall()[0]
            except sqlite3.OperationalError as error:
                outcome = str(error)
            late = time.process_time() - deadline
            if outcome != "interrupted" or late > ALLOWANCE:
                print(f"{way}: {query}: {outcome}, {late:.2f} s late")


main()
