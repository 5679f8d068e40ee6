"""A flag that would spoil the arithmetic is refused, and the flag that is then named mends it."""

import os
import platform
import re

from harness import ROOT, Verdict, judge

X86 = platform.machine() == "x86_64"
FUSED = "-mfma -ffp-contract=fast" if X86 else "-ffp-contract=fast"
UNSAFE = "-funsafe-math-optimizations"
EITHER = [
    "-ffast-math",
    "-Ofast",
    UNSAFE,
    "-ffinite-math-only",
    "-fassociative-math -fno-signed-zeros -fno-trapping-math",
    "-freciprocal-math",
    "-fno-signed-zeros",
    "-ffast-math -fno-finite-math-only",
    FUSED,
]
HARMFUL = {
    "gcc": [*EITHER, "-fsingle-precision-constant", *["-mfpmath=387", "-mfpmath=both"] * X86],
    "clang": [*EITHER, "-fno-honor-nans", "-fno-honor-infinities"],
}
HARMLESS = ["-O0", "-O3", "-Os", "-fno-math-errno -fno-trapping-math"]
REMEDY = re.compile(r"(?:add|with) (-[\w=-]+(?: -[\w=-]+)*)")

# The whole file takes seconds to compile, so most flags are tried on its checks alone.
CHECKS_ALONE = """#include "base/arithmetic.c"
#include <stdio.h>
int main(void) {
  const char *flag = flag_for_sound_arithmetic();
  volatile double least = DBL_MIN;
  volatile double half = least / 2;
  if (flag) {
    return fprintf(stderr, "with %s", flag);
  }
  return half == 0 && fprintf(stderr, "linking has made the process flush tiny numbers to 0");
}
"""


def refusal(user, compiler, flags):
    built = user.attempt(compiler, "-O2", *flags.split(), f"-I{ROOT}/ext", "checks.c", "-lm")
    done = built if built.returncode else user.attempt("./a.out")
    return done.stderr if done.returncode else None


def is_refused_and_mended(user, compiler, flags):
    message = refusal(user, compiler, flags)
    remedy = REMEDY.search(message or "")
    if not remedy:
        return judge(False, f"{compiler} {flags}", "a refusal that names a flag", message)
    left = refusal(user, compiler, f"{flags} {remedy[1]}")
    return judge(left is None, f"{compiler} {flags} {remedy[1]}", "no refusal", left)


def whole_file(user):
    checkout = user.clone()
    user.run("make", "dist", cwd=checkout)
    user.copy(checkout / "build/dist/mssd.c")
    loadable = ["-shared", "-fPIC", "mssd.c", "-o", "mssd.so", "-lm"]
    yield user.is_told("-fno-unsafe-math-optimizations", "gcc", "-O1", UNSAFE, *loadable)
    # Clang 14 compiles it without a word.
    done = user.attempt("clang", "-O1", UNSAFE, *loadable)
    if not done.returncode:
        done = user.attempt(user.sqlite3, "-init", os.devnull, ":memory:", ".load ./mssd")
    refused = done.returncode != 0 and REMEDY.search(done.stderr)
    yield judge(bool(refused), f"clang {UNSAFE}", "a refusal that names a flag", done.stderr)


def run(user):
    (user.home / "checks.c").write_text(CHECKS_ALONE)
    can_fuse = not X86 or "__FMA__" in user.run("gcc", "-march=native", "-dM", "-E", "-")
    for compiler, harmful in HARMFUL.items():
        for flags in harmful:
            can_run = flags != FUSED or can_fuse
            yield is_refused_and_mended(user, compiler, flags) if can_run else Verdict(skipped=True)
        for flags in HARMLESS:
            message = refusal(user, compiler, flags)
            yield judge(message is None, f"{compiler} {flags}", "no refusal", message)
    yield from whole_file(user)
