"""Someone who installs the extension: a directory outside the checkout, and commands run in it."""

import json
import os
import shutil
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator

from harness import ROOT, Verdict, judge

VERSION = json.loads((ROOT / "package.json").read_text(encoding="utf-8"))["version"]
# A statistic, a table and a picture.
MAIN_JOB = """SELECT printf('%s %.3f %.3f %.3f %.3f %d %s', mssd_version(), diffsd_by(x, t, 1),
  diffsd_by(x, t, 2), diffsd_by(x, t, 3), diffsd_by(x, t, 4),
  (SELECT count(level) FROM noise_each((SELECT noise_rows(x, t) FROM co2))),
  substr(noise_svg(x, t), 2, 3)) FROM co2"""
ANSWER = f"{VERSION} 0.855 0.377 0.247 0.212 468 svg"

# What the make that runs the tests would otherwise pass on to the user's.
NOT_INHERITED = "MAKEFLAGS MAKELEVEL BUILD CC CFLAGS LDFLAGS PREFIX DESTDIR PYTHONPATH".split()
ENVIRONMENT = {name: value for name, value in os.environ.items() if name not in NOT_INHERITED}

PIP_INSTALL = "-m pip install --no-build-isolation --no-index --no-cache-dir".split()
NODE_DRIVERS = ["@sqlite.org", "better-sqlite3", "sqlite3"]


@dataclass(frozen=True)
class User:
    home: Path
    repository: Path
    database: Path
    sqlite3: str
    python: str

    @property
    def git_url(self) -> str:
        return f"git+{self.repository.as_uri()}"

    def attempt(self, *command, cwd=None, **environment) -> subprocess.CompletedProcess:
        return subprocess.run(
            [str(word) for word in command],
            cwd=cwd or self.home,
            env={**ENVIRONMENT, **environment},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
        )

    def run(self, *command, **options) -> str:
        """The output of a step that the later ones depend on."""
        done = self.attempt(*command, **options)
        if done.returncode:
            raise RuntimeError(f"{' '.join(done.args)}\n{done.stdout}{done.stderr}")
        return done.stdout.strip()

    def clone(self) -> Path:
        self.run("git", "clone", self.repository, "checkout")
        return self.home / "checkout"

    def copy(self, *files: Path) -> None:
        for file in files:
            shutil.copy(file, self.home)

    def pip_install(self, name: str, *install, **environment) -> Path:
        """Gives the Python of a new environment that has the package, and copies the programs."""
        self.copy(*ROOT.glob("tests/ship/python/*.py"))
        self.run(self.python, "-m", "venv", "--system-site-packages", "--without-pip", name)
        python = self.home / name / "bin/python"
        self.run(python, *PIP_INSTALL, *install, CFLAGS="-O0", **environment)
        return python

    def npm_install(self, name: str, *install, **environment) -> Path:
        """Gives the directory of a new app that has the package, the drivers and the programs."""
        app = self.home / name
        app.mkdir()
        (app / "package.json").write_text("{}")
        for program in ROOT.glob("tests/ship/node/*.[cm]js"):
            shutil.copy(program, app)
        self.run("npm", "install", "--no-audit", *install, cwd=app, CFLAGS="-O0", **environment)
        for driver in NODE_DRIVERS:
            (app / "node_modules" / driver).symlink_to(
                ROOT / "build/node-driver/node_modules" / driver
            )
        return app

    def prints(self, expected: str, *command, **options) -> Verdict:
        done = self.attempt(*command, **options)
        printed = (done.stdout + done.stderr).strip()
        return judge(not done.returncode and printed == expected, done.args, expected, printed)

    def is_told(self, words: str, *command, **options) -> Verdict:
        """The command fails, with these words in its error."""
        done = self.attempt(*command, **options)
        return judge(done.returncode != 0 and words in done.stderr, done.args, words, done.stderr)

    def does_main_job(self, *program, **options) -> Verdict:
        """Runs a program whose last arguments are a database and a query."""
        return self.prints(ANSWER, *program, self.database, MAIN_JOB, **options)

    def loads_in_shell(self, library: Path) -> Verdict:
        return self.does_main_job(self.sqlite3, "-init", os.devnull, "-cmd", f".load '{library}'")

    def uses_two_drivers(
        self, app: Path, runtime: list, *drivers: str, **options
    ) -> Iterator[Verdict]:
        """In either order they share one private copy of the library, and leave none behind."""
        expected = "\n".join(["copies: 700"] * 2 + [ANSWER] * 6)
        for order in (drivers, drivers[::-1]):
            temporary = tempfile.mkdtemp(dir=self.home)
            program = [*runtime, app / "two-drivers.cjs", *order, self.database, MAIN_JOB]
            yield self.prints(expected, *program, TMPDIR=temporary, **options)
            yield same("copies that are left", [], os.listdir(temporary))

    def sees_only_entry_point(self, *library) -> Verdict:
        names = self.run("nm", "--extern-only", "--defined-only", "--just-symbols", *library)
        return same(f"the global names in {library}", ["sqlite3_mssd_init"], names.split())


def same(subject: str, expected: object, actual: object) -> Verdict:
    return judge(expected == actual, subject, expected, actual)


def pinned_program(name: str) -> Path:
    """What ship.mk has fetched, or what was named in its place."""
    program = os.environ[f"{name.upper()}_PROGRAM"]
    return Path(shutil.which(program) or program).absolute()
