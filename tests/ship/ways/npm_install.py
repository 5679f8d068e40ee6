"""npm install of the git URL and of the packed tarball."""

import shutil

from harness import ROOT
from user import MAIN_JOB, same

DRIVER = ROOT / "build/node-driver/node_modules/better-sqlite3"


def new_app(user, name, *install, **environment):
    """Gives the directory of an app that has the package and the driver."""
    app = user.home / name
    app.mkdir()
    (app / "package.json").write_text("{}")
    for script in ROOT.glob("tests/ship/node/app.*"):
        shutil.copy(script, app)
    user.run("npm", "install", "--no-audit", *install, cwd=app, CFLAGS="-O0", **environment)
    (app / "node_modules" / DRIVER.name).symlink_to(DRIVER)
    return app


def run(user):
    checkout = user.clone()
    tarball = user.home / user.run("npm", "pack", "--silent", checkout)
    shutil.rmtree(checkout)

    # Many who use Node have no SQLite headers. A header that fails hides the system's.
    (user.home / "sqlite3ext.h").write_text("#error")
    for app in [
        new_app(user, "git", f"git+{user.repository.as_uri()}"),
        new_app(user, "tarball", tarball, CPPFLAGS=f"-isystem {user.home}"),
    ]:
        yield user.does_main_job("node", app / "app.cjs")
        yield user.does_main_job("node", app / "app.mjs")

    app = new_app(user, "no-scripts", tarball, "--ignore-scripts")
    yield user.is_told("Run `make` in", "node", app / "app.cjs", user.database, MAIN_JOB)
    types = app / "node_modules/sqlite-mssd/bindings/node/index.d.ts"
    yield same("the package has its types", True, types.exists())
