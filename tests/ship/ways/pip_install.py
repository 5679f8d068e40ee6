"""pip install of the git URL, the source distribution and the wheel."""

import shutil
import sysconfig

from user import VERSION, same

PLATFORM = sysconfig.get_platform().replace("-", "_").replace(".", "_")
PRINT_PATH = "import sqlite_mssd; print(sqlite_mssd.loadable_path())"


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
    sqlite_utils = [python, "-m", "sqlite_utils", "query", "--raw", "--load-extension", library]
    yield user.does_main_job(*sqlite_utils)
    for host in ["datasette", "sqlite_utils"]:
        yield user.does_main_job(python, "plugin_host.py", host)

    mypy = ["mypy", "--strict", "--no-error-summary", "--python-executable", python]
    yield user.prints("", *mypy, "app.py")
