"""pip install of the git URL, the source distribution and the wheel."""

import shutil
import sqlite3
import sys
import sysconfig

from harness import ROOT, Verdict
from user import MAIN_JOB, VERSION, same

PLATFORM = sysconfig.get_platform().replace("-", "_").replace(".", "_")
PIP_INSTALL = "-m pip install --no-build-isolation --no-index --no-cache-dir".split()
PRINT_PATH = "import sqlite_mssd; print(sqlite_mssd.loadable_path())"


def install(user, name, source):
    """Gives the Python of a new environment that has the package."""
    user.run(user.python, "-m", "venv", "--system-site-packages", "--without-pip", name)
    python = user.home / name / "bin/python"
    user.run(python, *PIP_INSTALL, source, CFLAGS="-O0")
    return python


def without_extension_loading(user, site_packages):
    """Can be tested only where the Python that runs the tests is such a one."""
    if hasattr(sqlite3.Connection, "enable_load_extension"):
        return Verdict(skipped=True)
    app = [sys.executable, "app.py", user.database, MAIN_JOB]
    remedy = "--enable-loadable-sqlite-extensions"
    return user.is_told(remedy, *app, PYTHONPATH=str(site_packages))


def run(user):
    user.copy(*ROOT.glob("tests/ship/python/*.py"))
    checkout = user.clone()
    user.run(user.python, "-m", "build", "--no-isolation", "--outdir=.", checkout, CFLAGS="-O0")
    shutil.rmtree(checkout)
    [wheel], [sdist] = user.home.glob("*.whl"), user.home.glob("*.tar.gz")
    yield same("the wheel", f"sqlite_mssd-{VERSION}-py3-none-{PLATFORM}.whl", wheel.name)

    sources = {"git": f"git+{user.repository.as_uri()}", "sdist": sdist, "wheel": wheel}
    for name, source in sources.items():
        python = install(user, name, source)
        yield user.does_main_job(python, "app.py")

    library = user.run(python, "-c", PRINT_PATH)
    sqlite_utils = [python, "-m", "sqlite_utils", "query", "--raw", "--load-extension", library]
    yield user.does_main_job(*sqlite_utils)
    for host in ["datasette", "sqlite_utils"]:
        yield user.does_main_job(python, "plugin_host.py", host)

    load_by_sql = f"SELECT load_extension('{library}')"
    yield user.is_told("not authorized", python, "app.py", user.database, load_by_sql)
    [site_packages] = user.home.glob("wheel/lib/*/site-packages")
    yield without_extension_loading(user, site_packages)

    mypy = ["mypy", "--strict", "--no-error-summary", "--python-executable", python]
    yield user.prints("", *mypy, "app.py")
