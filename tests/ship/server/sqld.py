"""The extension in sqld, libSQL's server: on a primary and its replica, and on two shards."""

import base64
import json
import os
import shutil
import socket
import subprocess
import time
from contextlib import ExitStack, contextmanager
from pathlib import Path
from urllib.request import ProxyHandler, Request, build_opener

from harness import Shell, close, judge
from user import pinned_program, same

HOST = "127.0.0.1"
PATIENCE = 60  # seconds
EXTENSION = Path(os.environ["EXTENSION"])
TABLES = ["co2", "nile", "ozone"]
QUERIES = [
    "SELECT mssd_version()",
    *(f"SELECT diff_summary_by(x, t), hex(diff_rollup(x, t)) FROM {table}" for table in TABLES),
    "SELECT diffsd_by(x, t, 4), vn_ratio_pvalue_by(x, t) FROM co2",
    "SELECT t / 10, rmssd_by(x, t) FROM nile GROUP BY 1 ORDER BY 1",
    "SELECT rmssd(x) OVER (ORDER BY t ROWS 9 PRECEDING) FROM ozone ORDER BY t",
    "SELECT vn_ratio_cdf(1.5, 100)",
]
REFUSED = "SELECT mssd('12 mm')"


def free_address():
    with socket.socket() as listener:
        listener.bind((HOST, 0))
        return f"{HOST}:{listener.getsockname()[1]}"


def encode(value):
    if value is None:
        return {"type": "null"}
    if isinstance(value, bytes):
        return {"type": "blob", "base64": base64.b64encode(value).decode()}
    if isinstance(value, float):
        return {"type": "float", "value": value}
    return {"type": "integer" if isinstance(value, int) else "text", "value": str(value)}


def decode(cell):
    if cell["type"] == "blob":
        return base64.b64decode(cell["base64"] + "==")  # it comes without padding
    return int(cell["value"]) if cell["type"] == "integer" else cell.get("value")


def ask(address, sql, *arguments):
    """The rows, or the message of the error."""
    statement = {"sql": sql, "args": [encode(argument) for argument in arguments]}
    body = {"requests": [{"type": "execute", "stmt": statement}, {"type": "close"}]}
    request = Request(f"http://{address}/v2/pipeline", json.dumps(body).encode())
    with build_opener(ProxyHandler({})).open(request, timeout=PATIENCE) as response:
        result = json.load(response)["results"][0]
    if result["type"] == "error":
        return result["error"]["message"]
    return [tuple(map(decode, row)) for row in result["response"]["result"]["rows"]]


def wait_for(address, sql, rows):
    deadline, last = time.monotonic() + PATIENCE, None
    while time.monotonic() < deadline:
        try:
            last = ask(address, sql)
        except OSError as error:
            last = error
        if last == rows:
            return
        time.sleep(0.1)
    raise TimeoutError(f"{sql} still gives {last}")


@contextmanager
def server(user, name, *options):
    """Gives its address and its process."""
    address = free_address()
    command = [pinned_program("sqld"), "--db-path", name, "--extensions-path", "extensions"]
    command += ["--http-listen-addr", address, *options]
    log = user.home / f"{name}.log"
    # With no environment, since sqld takes more addresses from it.
    with log.open("w") as output:
        process = subprocess.Popen(command, cwd=user.home, env={}, stdout=output, stderr=output)
    try:
        wait_for(address, "SELECT 1", [(1,)])
        yield address, process
    except Exception as error:
        raise RuntimeError(f"{name} wrote:\n{log.read_text()[-2000:]}") from error
    finally:
        process.kill()
        process.wait()


def store(address, table, rows):
    ask(address, f"CREATE TABLE {table}(t, x)")
    values = [value for row in rows for value in row]
    ask(address, f"INSERT INTO {table} VALUES " + ", ".join(["(?, ?)"] * len(rows)), *values)


def agree(actual, expected):
    """Numbers to a relative 1e-12, within rows and JSON too."""
    if isinstance(expected, str) and expected.startswith("{"):
        return agree(json.loads(actual), json.loads(expected))
    if isinstance(expected, dict):
        return agree(list(actual.items()), list(expected.items()))
    if isinstance(expected, (list, tuple)):
        return len(actual) == len(expected) and all(map(agree, actual, expected))
    return close(actual, expected, 1e-12)


def gives_shells_answers(name, address, in_shell):
    for query in QUERIES:
        expected, actual = in_shell(query).rows, ask(address, query)
        yield judge(expected and agree(actual, expected), f"{name}: {query}", expected, actual)
    expected, actual = in_shell(REFUSED).error, ask(address, REFUSED)
    yield judge(expected in actual, f"{name}: {REFUSED}", expected, actual)


def replication(user, in_shell):
    link = free_address()
    with server(user, "primary", "--grpc-listen-addr", link) as (primary, process):
        with server(user, "replica", "--primary-grpc-url", f"http://{link}") as (replica, _):
            for table in TABLES:
                rows = in_shell(f"SELECT t, x FROM {table}").rows
                store(primary, table, rows)
                wait_for(replica, f"SELECT count(*) FROM {table}", [(len(rows),)])
            yield from gives_shells_answers("the primary", primary, in_shell)
            yield from gives_shells_answers("the replica", replica, in_shell)

            # What the manual gives as a limit.
            refusal = ask(primary, "SELECT mssd(x ORDER BY t) FROM co2")
            yield judge("syntax error" in refusal, "ORDER BY in a call", "a syntax error", refusal)

            process.kill()
            process.wait()
            yield from gives_shells_answers("the replica alone", replica, in_shell)


def sharding(user, in_shell):
    rows = in_shell("SELECT t, x FROM co2 ORDER BY t").rows
    with ExitStack() as servers:
        rollups = []
        for name, part in {"later": rows[200:], "earlier": rows[:200]}.items():
            shard, _ = servers.enter_context(server(user, name))
            store(shard, "co2", part)
            rollups += ask(shard, "SELECT diff_rollup(x, t) FROM co2")[0]
        merge = "SELECT diff_rollup_summary(diff_merge(column1)) FROM (VALUES (?), (?))"
        [(summary,)] = ask(shard, merge, *rollups)
    merged = json.loads(summary)
    whole = json.loads(in_shell("SELECT diff_summary_by(x, t) FROM co2").value)
    yield same("the merged rows", len(rows), merged["n"])
    for key, value in merged.items():
        yield judge(agree(value, whole[key]), f"the merged {key}", whole[key], value)


def run(user):
    extensions = user.home / "extensions"
    extensions.mkdir()
    shutil.copy(EXTENSION, extensions)
    (extensions / "trusted.lst").write_text(user.run("sha256sum", EXTENSION.name, cwd=extensions))
    shell = Shell([user.sqlite3], str(EXTENSION))

    def in_shell(sql):
        return shell.run([f"ATTACH '{user.database}' AS data;", f"{sql};"])[1]

    yield from replication(user, in_shell)
    yield from sharding(user, in_shell)
