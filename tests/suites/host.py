"""What only a C program can try: see tests/host and tests/filter. A variable names each program."""

import os
import subprocess
from typing import Iterator

from harness import ROOT, Shell, Verdict, judge


def run(shell: Shell) -> Iterator[Verdict]:
    for program in map(os.environ.get, ("HOST_TEST", "FILTER_TEST")):
        if not program:
            yield Verdict(skipped=True)
            continue
        command = [*program.split(), shell.extension]
        done = subprocess.run(command, capture_output=True, text=True, cwd=ROOT)
        for line in done.stdout.splitlines():
            word, _, what = line.partition(": ")
            yield Verdict(None if word in ("ok", "skipped") else what, skipped=word == "skipped")
        yield judge(done.returncode == 0, " ".join(command), "a clean exit", done.stderr)
