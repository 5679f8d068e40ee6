"""`make demo` shows the figures that the README promises."""

import re
from typing import Iterator

from harness import Shell, Verdict, judge


def run(shell: Shell) -> Iterator[Verdict]:
    query = ".read sql/demo.sql"
    if not shell.understands(query):
        yield Verdict(skipped=True)
        return
    shown = shell.run([query])[0].text
    expected = ["14.97", "0.855", "0.377", "0.247", "0.212"]
    yield judge(re.findall(r"\d+\.\d+", shown) == expected, query, expected, shown)
