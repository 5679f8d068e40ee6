"""What only a C program can try: see tests/host. HOST_TEST names that program."""

import os
import subprocess
from typing import Iterator

from harness import ROOT, Shell, Verdict, judge


def run(shell: Shell) -> Iterator[Verdict]:
    if not os.environ.get("HOST_TEST"):
        yield Verdict(skipped=True)
        return
    command = [*os.environ["HOST_TEST"].split(), shell.extension]
    done = subprocess.run(command, capture_output=True, text=True, cwd=ROOT)
    for line in done.stdout.splitlines():
        word, _, what = line.partition(": ")
        yield Verdict(None if word in ("ok", "skipped") else what, skipped=word == "skipped")
    yield judge(done.returncode == 0, " ".join(command), "a clean exit", done.stderr)
