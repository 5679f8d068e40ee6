"""make install and make uninstall, and a C program built against what is installed."""

import shlex
import shutil

from user import VERSION, same

INSTALLED = ["include/mssd.h", "lib/libmssd.a", "lib/mssd.so", "lib/pkgconfig/mssd.pc"]


def files_under(directory):
    return sorted(
        str(path.relative_to(directory)) for path in directory.rglob("*") if path.is_file()
    )


def run(user):
    checkout = user.clone()
    prefix, stage = user.home / "my prefix", user.home / "my stage"
    staged = stage / prefix.relative_to("/")
    where = [f"PREFIX={prefix}", f"DESTDIR={stage}"]

    # Each variable leaves a mark: the compiler's name, debugging sections, a search path.
    flags = {"CC": "clang", "CFLAGS": "-O1 -g -Werror", "LDFLAGS": "-Wl,-rpath,/from-ldflags"}
    user.run("make", "install", *where, cwd=checkout, **flags)
    yield same("the staged files", INSTALLED, files_under(staged))
    yield same("PREFIX is written to despite DESTDIR", False, prefix.exists())
    for library, marks in [
        ("mssd.so", ["clang version", ".debug_info", "/from-ldflags"]),
        ("libmssd.a", ["clang version", ".debug_info"]),
    ]:
        content = (staged / "lib" / library).read_bytes()
        yield same(f"marks in {library}", marks, [m for m in marks if m.encode() in content])

    shutil.copytree(staged, prefix)  # as a package manager would
    (staged / "lib/another.so").touch()
    user.run("make", "uninstall", *where, cwd=checkout)
    yield same("what uninstall leaves", ["lib/another.so"], files_under(staged))

    user.copy(checkout / "bindings/c/example.c")
    shutil.rmtree(checkout)
    shutil.rmtree(stage)
    yield user.loads_in_shell(prefix / "lib/mssd")
    yield user.sees_only_entry_point("--dynamic", prefix / "lib/mssd.so")
    yield user.sees_only_entry_point(prefix / "lib/libmssd.a")

    search = {"PKG_CONFIG_PATH": str(prefix / "lib/pkgconfig")}
    yield user.prints(VERSION, "pkg-config", "--modversion", "mssd", **search)
    yield user.loads_in_shell(user.run("pkg-config", "--variable=loadable", "mssd", **search))
    needed = shlex.split(user.run("pkg-config", "--cflags", "--libs", "mssd", **search))
    user.run("cc", "-Wall", "-Wextra", "-Werror", "example.c", *needed, "-o", "example")
    yield user.does_main_job("./example")
    yield user.is_told("no such function", "./example", user.database, "SELECT msd(1)")
