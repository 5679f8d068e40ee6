"""The release's checksums and source, and each library's format, exports and dependencies."""

import re

from harness import judge
from platforms import PLATFORMS, RELEASE, TARBALL
from user import same

NEEDED = {
    "linux": ["libc.so.6", "libm.so.6"],
    "musl": ["libc.so"],
    "macos": ["/usr/lib/libSystem.B.dylib", "@rpath/mssd.dylib"],  # the second is its own name
    "windows": ["KERNEL32.dll", "api-ms-win-crt"],  # the C library of Windows 10, in several files
}


def exports(user, platform):
    if platform.system == "windows":
        listing = user.run("llvm-readobj", "--coff-exports", platform.library)
        return re.findall(r"Name: (\S+)", listing)
    if platform.system == "macos":
        listing = user.run("llvm-objdump", "--macho", "--exports-trie", platform.library)
        return re.findall(r"^0x\w+ +_(\S+)", listing, re.M)
    return user.run("llvm-nm", "--dynamic", "--defined-only", "-j", platform.library).split()


def imports(user, platform):
    table = [] if platform.system == "macos" else ["--dynamic"]
    return user.run("llvm-nm", *table, "--undefined-only", "-j", platform.library)


def check_library(user, platform):
    name = platform.name
    described = user.run("llvm-readobj", "--needed-libs", platform.library)
    yield same(f"the format of {name}", [platform.format], re.findall(r"Format: (.*)", described))
    files = re.findall(r"^  (\S+)$", described, re.M)
    needed = list(dict.fromkeys(re.sub(r"(?<=^api-ms-win-crt)-.*", "", file) for file in files))
    yield same(f"what {name} needs", NEEDED[platform.system], needed)
    yield same(f"the exports of {name}", ["sqlite3_mssd_init"], exports(user, platform))

    if platform.system != "windows":
        taken = re.findall(r"^_?(exp|log|memcpy)\b", imports(user, platform), re.M)
        yield same(f"{name} uses the C library's, not Zig's", ["exp", "log", "memcpy"], taken)
    if platform.system == "linux":
        newest = max(map(int, re.findall(r"@GLIBC_2\.(\d+)", imports(user, platform))))
        yield judge(newest <= 17, f"the glibc of {name}", "2.17 at most", f"2.{newest}")
    if platform.system == "macos":
        commands = user.run("llvm-objdump", "--private-headers", platform.library)
        yield same(f"the macOS of {name}", ["11.0"], re.findall(r"minos (\S+)", commands))
        if name == "macos-arm64":  # which loads nothing unsigned
            yield same(f"{name} is signed", True, "LC_CODE_SIGNATURE" in commands)


def run(user):
    for platform in PLATFORMS:
        yield from check_library(user, platform)

    files = [TARBALL, *(RELEASE / f"mssd.{end}" for end in ["c", "h", "mjs", "wasm"])]
    files += [file for platform in PLATFORMS for file in (platform.library, platform.wheel)]
    expected = "\n".join(sorted(f"{file.relative_to(RELEASE)}: OK" for file in files))
    yield user.prints(expected, "sha256sum", "--check", "--strict", "SHA256SUMS", cwd=RELEASE)
