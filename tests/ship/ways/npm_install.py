"""npm install of the git URL and of the packed tarball."""

import shutil

from user import MAIN_JOB, same


def run(user):
    checkout = user.clone()
    tarball = user.home / user.run("npm", "pack", "--silent", checkout)
    shutil.rmtree(checkout)

    # Many who use Node have no SQLite headers. A header that fails hides the system's.
    (user.home / "sqlite3ext.h").write_text("#error")
    for app in [
        user.npm_install("git", user.git_url),
        user.npm_install("tarball", tarball, CPPFLAGS=f"-isystem {user.home}"),
    ]:
        yield user.does_main_job("node", app / "app.cjs")
        yield user.does_main_job("node", app / "app.mjs")

    app = user.npm_install("no-scripts", tarball, "--ignore-scripts")
    yield user.is_told("Run `make` in", "node", app / "app.cjs", user.database, MAIN_JOB)
    types = app / "node_modules/sqlite-mssd/bindings/node/index.d.ts"
    yield same("the package has its types", True, types.exists())
