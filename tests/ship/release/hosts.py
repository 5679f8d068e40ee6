"""The line that docs/install.md gives for each other host, run in that host."""

import re
import shutil

from harness import ROOT, Verdict
from platforms import RELEASE, TARBALL
from user import pinned_program

FOLDER = RELEASE / "linux-x64"
MANUAL = (ROOT / "docs/install.md").read_text(encoding="utf-8")

# Programs that take a database and a query, around the manual's line.
JAVASCRIPT = """import { %s } from "%s";
import { load } from "sqlite-mssd";
import process from "node:process";
const [file, sql] = process.argv.slice(2);
LINE
console.log(...Object.values(db.prepare(sql).get()));"""
NODE_SQLITE = JAVASCRIPT % ("DatabaseSync", "node:sqlite")
BUN_SQLITE = JAVASCRIPT % ("Database", "bun:sqlite")
R = """library(DBI)
db <- dbConnect(RSQLite::SQLite(), commandArgs(TRUE)[1])
invisible(LINE)
cat(dbGetQuery(db, commandArgs(TRUE)[2])[[1]])
dbDisconnect(db)"""
RUBY = """require "sqlite3"
db = SQLite3::Database.new(ARGV[0])
LINE
puts db.get_first_value(ARGV[1])"""
PHP = """<?php $db = new SQLite3($argv[1]);
LINE
echo $db->querySingle($argv[2]);"""


def write_program(file, template, host):
    [line] = re.findall(rf"^\| {re.escape(host)}[^|]* \| `([^`]+)` \|", MANUAL, re.M)
    file.write_text(template.replace("LINE", line.replace("/usr/local/lib", str(FOLDER))))
    return file


def javascript_hosts(user):
    app = user.npm_install("app", TARBALL)
    node = [pinned_program("node"), "--no-warnings"]
    bun = [pinned_program("bun"), "--no-install"]
    deno = [pinned_program("deno"), "run", "--allow-all"]
    # Neither may look for a newer version of itself, or report on its use.
    settings = {"DENO_NO_UPDATE_CHECK": "1", "DO_NOT_TRACK": "1", "DENO_DIR": str(app / "deno")}
    for host, runtime, driver, template in [
        ("`node:sqlite`", node, "node:sqlite", NODE_SQLITE),
        ("Bun", bun, "bun:sqlite", BUN_SQLITE),
        ("Deno", deno, "node:sqlite", NODE_SQLITE),
    ]:
        program = write_program(app / "host.mjs", template, host)
        yield user.does_main_job(*runtime, program, cwd=app, **settings)
        yield from user.uses_two_drivers(app, runtime, driver, "sqlite3", cwd=app, **settings)


def other_hosts(user):
    """Each is skipped where its language or its SQLite driver is not installed."""
    for host, command, template, driver in [
        ("R ", ["Rscript"], R, ["-e", "library(RSQLite)"]),
        ("Ruby", ["ruby"], RUBY, ["-e", "require 'sqlite3'"]),
        ("PHP", ["php", "-d", f"sqlite3.extension_dir={FOLDER}"], PHP, ["--ri", "sqlite3"]),
    ]:
        program = write_program(user.home / "program", template, host)
        installed = shutil.which(command[0]) and not user.attempt(*command, *driver).returncode
        yield user.does_main_job(*command, program) if installed else Verdict(skipped=True)


def run(user):
    yield from javascript_hosts(user)
    yield from other_hosts(user)
