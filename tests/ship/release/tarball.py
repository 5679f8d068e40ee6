"""The npm tarball installs with no script, and picks the library of each platform."""

import json
from pathlib import Path

from platforms import PLATFORMS, TARBALL
from user import same

# What Node says of itself on a machine of each kind.
MACHINES = {
    "linux-x64": "linux x64 /lib64/ld-linux-x86-64.so.2",
    "linux-arm64": "linux arm64 /lib/ld-linux-aarch64.so.1",
    "musl-x64": "linux x64 /lib/ld-musl-x86_64.so.1",
    "musl-arm64": "linux arm64 /lib/ld-musl-aarch64.so.1",
    "macos-x64": "darwin x64",
    "macos-arm64": "darwin arm64",
    "windows-x64": "win32 x64",
    "windows-arm64": "win32 arm64",
}


def run(user):
    app = user.npm_install("app", TARBALL, CC="false")
    package = app / "node_modules/sqlite-mssd"
    description = json.loads((package / "package.json").read_text(encoding="utf-8"))
    yield same("the scripts", None, description.get("scripts"))
    yield user.does_main_job("node", app / "app.cjs")
    yield user.does_main_job("node", app / "app.mjs")
    yield user.does_main_job("node", app / "wasm.mjs")

    pretend = ["node", app / "pretend.cjs"]
    for platform in PLATFORMS:
        picked = Path(user.run(*pretend, *MACHINES[platform.name].split()))
        matches = picked.read_bytes() == platform.library.read_bytes()
        yield same(f"{picked} is the library of {platform.name}", True, matches)

    yield user.is_told(f"Run `make` in {package}", *pretend, "freebsd", "x64")
    user.run("make", "CFLAGS=-O0", cwd=package)
    yield user.loads_in_shell(user.run(*pretend, "freebsd", "x64"))
