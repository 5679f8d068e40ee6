"""Tests the extension as it is installed:  run.py SQLITE3 PYTHON FOLDER [PART OF A NAME ...]

Each module in the folder has a function `run(user)` that yields verdicts. Those in ways/ install
from the source, those in release/ from `make release`, and the one in server/ into sqld.
"""

import importlib
import shutil
import sys
import tempfile
import traceback
from pathlib import Path

from harness import ROOT, Verdict, report
from user import User


def commit_working_tree(user: User) -> None:
    """Makes the repository that users install from, so that changes are tested before a commit."""
    listed = user.run("git", "ls-files", "--cached", "--others", "--exclude-standard", cwd=ROOT)
    for name in listed.splitlines():
        if (ROOT / name).is_file():
            (user.repository / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, user.repository / name)
    git = ["git", "-C", user.repository, "-c", "user.name=test", "-c", "user.email=test@invalid"]
    user.run(*git, "init")
    user.run(*git, "add", ".")
    user.run(*git, "commit", "--no-gpg-sign", "--no-verify", "--message", "The working tree")


def run_way(user: User, name: str) -> list[Verdict]:
    verdicts = []
    try:
        for verdict in importlib.import_module(name).run(user):
            verdicts.append(verdict)
    except Exception:
        verdicts.append(Verdict(traceback.format_exc()))
    return verdicts


def main() -> int:
    if len(sys.argv) < 4:
        sys.exit(__doc__)
    sqlite3 = str(Path(shutil.which(sys.argv[1]) or sys.argv[1]).absolute())
    folder = sys.argv[3]
    ways = [path.stem for path in sorted(ROOT.glob(f"tests/ship/{folder}/*.py"))]
    verdicts: list[Verdict] = []
    with tempfile.TemporaryDirectory() as directory:
        scratch = Path(directory).resolve()
        shared = (scratch / "sqlite-mssd", scratch / "co2.db", sqlite3, sys.argv[2])
        author = User(scratch, *shared)
        commit_working_tree(author)
        author.run(sqlite3, "-bail", author.database, ".read sql/data/load.sql", cwd=ROOT)
        for way in ways:
            if any(part in way for part in sys.argv[4:] or [""]):
                (scratch / way).mkdir()
                verdicts += run_way(User(scratch / way, *shared), f"{folder}.{way}")
    return report(verdicts)


if __name__ == "__main__":
    sys.exit(main())
