"""pip install of the git URL, the source distribution and the wheel."""

import re
import shutil
import sysconfig

from harness import ROOT, judge
from user import VERSION, same

PLATFORM = sysconfig.get_platform().replace("-", "_").replace(".", "_")
PRINT_PATH = "import sqlite_mssd; print(sqlite_mssd.loadable_path())"


def first_block(page, language):
    text = (ROOT / page).read_text(encoding="utf-8")
    return re.search(f"^```{language}\n(.*?)^```", text, re.M | re.S)[1]


def follows_manual(user, python, library):
    """The README's command, with the installed library, and the manual's Python."""
    shutil.copytree(ROOT / "sql", user.home / "sql")
    command = first_block("README.md", "sh").partition("sqlite3")[2].replace("build/mssd", library)
    text = user.run("sh", "-c", user.sqlite3 + command).splitlines()[0]
    yield judge("1899" in text, "the README's command", "the shift of 1899", text)
    yield user.prints(text, python, "-c", first_block("README.md", "python"))
    user.run(python, "-c", first_block("docs/install.md", "python"))
    for picture in ("nile.svg", "co2.svg"):
        yield same(picture, b"<svg ", (user.home / picture).read_bytes()[:5])


def run(user):
    checkout = user.clone()
    user.run(user.python, "-m", "build", "--no-isolation", "--outdir=.", checkout, CFLAGS="-O0")
    shutil.rmtree(checkout)
    [wheel], [sdist] = user.home.glob("*.whl"), user.home.glob("*.tar.gz")
    yield same("the wheel", f"sqlite_mssd-{VERSION}-py3-none-{PLATFORM}.whl", wheel.name)

    sources = {"git": user.git_url, "sdist": sdist, "wheel": wheel}
    for name, source in sources.items():
        python = user.pip_install(name, source)
        yield user.does_main_job(python, "app.py")

    yield user.prints("", python, "reports.py")

    library = user.run(python, "-c", PRINT_PATH)
    yield from follows_manual(user, python, library)
    sqlite_utils = [python, "-m", "sqlite_utils", "query", "--raw", "--load-extension", library]
    yield user.does_main_job(*sqlite_utils)
    for host in ["datasette", "sqlite_utils"]:
        yield user.does_main_job(python, "plugin_host.py", host)

    mypy = ["mypy", "--strict", "--no-error-summary", "--python-executable", python]
    yield user.prints("", *mypy, "app.py")
