"""Runs each small program in a file in every mode, and checks what it prints.

usage: programs.py FILE

The file is laid out as for diagnose.py. The heading of a program may hold what
all_modes.py takes. The lines that start with `>> ` are its output, then its
errors, and then `status N` unless it ends with 0.
"""
import os
import sys
import tempfile
from pathlib import Path

from all_modes import agreed_outcome, read_call
from diagnose import programs


def faults(text):
    cases = list(programs(text))
    if not cases:
        yield "there is no program in the file"
    for name, words, source, expected in cases:
        Path(name).write_text(source, encoding="utf-8")
        status, output, errors = agreed_outcome(*read_call([name, *words]))
        found = (output + errors).decode().splitlines()
        found += [f"status {status}"] if status else []
        if found != expected:
            yield f"{name}: expected {expected}, but found {found}"


def main():
    text = Path(sys.argv[1]).read_text(encoding="utf-8")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        return "\n".join(faults(text)) or 0


if __name__ == "__main__":
    sys.exit(main())
