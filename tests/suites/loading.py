"""Loading again, by either way, leaves the functions working."""

from typing import Iterator

from harness import Shell, Verdict, judge

QUERY = "SELECT mssd(column1) FROM (VALUES (1), (4));"


def run(shell: Shell) -> Iterator[Verdict]:
    for again in (f".load {shell.extension}", f"SELECT load_extension('{shell.extension}');"):
        if not shell.understands(again):
            yield Verdict(skipped=True)
            continue
        loaded, used = shell.run([again, QUERY])
        yield judge(not loaded.error and used.value == 9, again, 9, loaded.text + used.text)
