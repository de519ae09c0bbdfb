"""Checks the benchmark's programs at tiny sizes, with no peer and no timing.

usage: check.py workloads|shapes COMMAND...

COMMAND is given a program, its flags, `--` and its argument, and must print
the program's result.
"""

import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import shapes
import workloads

SHAPE_SIZE = 12

# A program with its flags, its argument, its input, and what it prints.
Case = tuple[list[str], int, str, str]


def _workloads() -> Iterator[Case]:
    for workload in workloads.load().values():
        yield ([str(workload.source), *workload.flags], workload.tiny.size,
               workload.input(workload.tiny).decode(),
               str(workload.tiny.output))


def _shapes() -> Iterator[Case]:
    with tempfile.TemporaryDirectory() as folder:
        for name, shape in shapes.SHAPES.items():
            for language in shape.languages:
                program = shape.generate(language, SHAPE_SIZE)
                source = Path(folder, name + shapes.SUFFIXES[language])
                source.write_text(program.text)
                yield ([str(source), f"--lang={language}"], shapes.ARGUMENT,
                       "", program.output)


def main() -> int:
    _, which, *command = sys.argv
    failed = False
    cases = {"workloads": _workloads, "shapes": _shapes}[which]
    for program, argument, text, expected in cases():
        done = subprocess.run([*command, *program, "--", str(argument)],
                              input=text, capture_output=True, text=True)
        if (done.returncode, done.stdout, done.stderr) != (
                0, expected + "\n", ""):
            print(f"{' '.join(program)} should print {expected}, but ended "
                  f"with {done.returncode}:\n{done.stdout}{done.stderr}")
            failed = True
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
