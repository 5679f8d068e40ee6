"""`make demo` tells what is known of its two series."""

import re
from typing import Iterator

from harness import Shell, Verdict, judge

# CO2 rose from a yearly mean of 315.8 ppm to 363.8, and the Nile's mean fell by 248 in 1899.
KNOWN = r"CO2(?=.*\b(4[789]|50)\b.*Nile)(?=.*year.*Nile).*Nile(?=.*\b2[45]\d\b).*1899"


def run(shell: Shell) -> Iterator[Verdict]:
    query = ".read sql/demo.sql"
    if not shell.understands(query):
        yield Verdict(skipped=True)
        return
    shown = shell.run([query])[0].text
    yield judge(bool(re.search(KNOWN, shown, re.S)), query, KNOWN, shown)
