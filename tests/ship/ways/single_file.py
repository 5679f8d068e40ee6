"""make dist, and its two files in an app that compiles them with flags of its own."""

import platform
import shutil

from user import same

STRICT = ["-Wall", "-Wextra", "-Werror"]


def contraction(user, compiler):
    """The file turns contraction off by itself, so the flag that does so changes nothing."""
    fused = ["-mfma"] if platform.machine() == "x86_64" else []
    command = [compiler, "-O2", *fused, "-S", "mssd.c", "-o", "-"]
    changes = user.run(*command) != user.run(*command, "-ffp-contract=off")
    return same(f"-ffp-contract=off changes what {compiler} writes", False, changes)


def run(user):
    checkout = user.clone()
    user.run("make", "dist", cwd=checkout)
    user.copy(*checkout.glob("build/dist/*"), checkout / "bindings/c/example.c")
    shutil.rmtree(checkout)

    for compiler in ["gcc", "clang"]:
        loadable = ["-O2", "-shared", "-fPIC", "mssd.c", "-o", "mssd.so", "-lm"]
        yield user.prints("", compiler, *STRICT, *loadable)
        yield user.sees_only_entry_point("--dynamic", "mssd.so")
        yield user.loads_in_shell(user.home / "mssd")

        yield user.prints("", compiler, *STRICT, "-std=c11", "-DSQLITE_CORE", "-c", "mssd.c")
        yield user.sees_only_entry_point("mssd.o")
        for way, call in [("-UONE_CONNECTION", True), ("-DONE_CONNECTION", False)]:
            user.run(compiler, *STRICT, way, "-I.", "example.c", "mssd.o", "-lsqlite3", "-lm")
            yield user.does_main_job("./a.out")
            calls = "sqlite3_auto_extension" in user.run("nm", "a.out")
            yield same(f"{way} calls sqlite3_auto_extension", call, calls)

        yield contraction(user, compiler)
