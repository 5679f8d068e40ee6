"""Each registered function is in the reference and in a SQL test, and may be used in a schema."""

import re
import subprocess
from typing import Iterator

from harness import ROOT, Shell, Verdict, judge

DETERMINISTIC_AND_INNOCUOUS = 0x800 | 0x200000
# A table has no flags to list: tests/sql/tables.sql uses each in a view.
LISTING = """SELECT DISTINCT name, flags FROM pragma_function_list
UNION ALL SELECT name, NULL FROM pragma_module_list WHERE name NOT LIKE 'pragma%';"""

# A section of the reference defines these endings for each name in its table.
ENDINGS = {
    "Statistics": ("", "_by"),
    "Distributions": ("_cdf", "_sf", "_pdf", "_quantile"),
    "Moments": ("_moment", "_central_moment"),
}


def documented_names():
    names = set()
    for section in (ROOT / "docs/functions.md").read_text(encoding="utf-8").split("\n## "):
        endings = ENDINGS.get(section.split("\n")[0], ("",))
        for first_cell in re.findall(r"^\| (`.*?`) \|", section, re.M):
            names |= {stem + end for stem in re.findall(r"`(\w+)", first_cell) for end in endings}
    return names


def run(shell: Shell) -> Iterator[Verdict]:
    if shell.version < (3, 31):
        yield Verdict(skipped=True)
        return
    bare = subprocess.run(shell.command, input=LISTING, capture_output=True, text=True, cwd=ROOT)
    built_in = {line.split("|")[0] for line in bare.stdout.splitlines()}
    registered = [row for row in shell.run([LISTING])[0].rows if row[0] not in built_in]
    documented = documented_names()
    tests = "".join(path.read_text(encoding="utf-8") for path in ROOT.glob("tests/sql/*.sql"))
    called = set(re.findall(r"(\w+)\(", re.sub(r"--.*", "", tests)))
    for name, flags in registered:
        yield judge(name in documented, name, "a row in docs/functions.md", "none")
        yield judge(name in called, name, "a call in tests/sql", "none")
        wanted = DETERMINISTIC_AND_INNOCUOUS
        if flags is not None:
            yield judge(flags & wanted == wanted, name, "deterministic and innocuous", hex(flags))
    missing = documented - {name for name, _ in registered}
    yield judge(not missing, "docs/functions.md", "only registered functions", missing)
