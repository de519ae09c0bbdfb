"""Runs each program under a folder, and compares it with its own comments.

A comment `prints: TEXT` is one run. The comments `flags: WORDS` and
`arguments: WORDS` since the last run go to l1c and to the program, and
`input: TEXT` is its standard input. In TEXT, `\\n` is a newline.
"""
import re
import shlex
import sys
from pathlib import Path

from all_modes import agreed_outcome

COMMENT = re.compile(r"^\W+(flags|arguments|input|prints): (.*)$", re.M)
# Examples may be too long to run with a collection at every allocation.
MODES = ["interpret", "O0", "O2", "run"]


def runs(path):
    given = {}
    for key, text in COMMENT.findall(path.read_text(encoding="utf-8")):
        given[key] = text.replace("\\n", "\n")
        if key == "prints":
            yield (shlex.split(given.get("flags", "")),
                   shlex.split(given.get("arguments", "")),
                   given.get("input", ""), given["prints"])
            given = {}


def faults(path):
    expectations = list(runs(path))
    if not expectations:
        yield f"{path}: no comment says what it prints"
    for flags, arguments, given, text in expectations:
        outcome = agreed_outcome([str(path), *flags], arguments, MODES,
                                 given.encode())
        if outcome != (0, text.encode() + b"\n", b""):
            yield f"{path}: expected {text!r}, but got {outcome}"


if __name__ == "__main__":
    paths = [path for path in sorted(Path(sys.argv[1]).rglob("*.*"))
             if path.suffix != ".md"]
    sys.exit("\n".join(f for path in paths for f in faults(path)) or 0)
