"""Compares the heap, stack and work of an optimised program with -O0's.

A level may cost a constant factor more. So a fault is a ratio that is large at
the larger size, and that has grown since the smaller one.
"""

import math
import re
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from streams import CostProgram

SIZES = (60_000, 600_000)
LARGE_RATIO = 3
LARGE_GROWTH = 2
# The limits on the stack that are tried, from the least. The depth of a run is
# the first that it fits in, which also counts the depth that a loop stands for.
STACKS = (1 << 16, 1 << 19, 1 << 22, 1 << 25, 1 << 30)
# Less than this many bytes of heap or of allocation is not told apart.
LEAST_BYTES = 2 << 20
SECONDS = 60


@dataclass(frozen=True)
class Run:
    status: int
    output: str
    costs: dict[str, int]


def _statistic(name: str, errors: str) -> int:
    found = re.search(rf"{name}: (\d+)", errors)
    return max(int(found[1]) if found else 0, LEAST_BYTES)


def _run(program: Path, size: int) -> Run:
    for stack in STACKS:
        done = subprocess.run(
            [program, str(size), str(math.isqrt(size)), "--stats",
             f"--max-stack={stack}"],
            capture_output=True, text=True, timeout=SECONDS)
        if "stack overflow" not in done.stderr:
            break
    return Run(done.returncode, done.stdout, {
        "heap": _statistic("peak heap", done.stderr), "stack": stack,
        "work": _statistic("bytes allocated", done.stderr)})


def _runs(l1c: str, source: Path, level: str) -> list[Run]:
    program = source.with_name("program" + level)
    subprocess.run([l1c, source, "-w", level, "--verify-each", "-o", program],
                   capture_output=True, check=True, timeout=SECONDS)
    return [_run(program, size) for size in SIZES]


def _fault(plain: list[Run], optimised: list[Run]) -> str:
    for expected, got in zip(plain, optimised):
        if expected.status != 0:
            return "the program fails at -O0"
        if (got.status, got.output) != (0, expected.output):
            return f"status {got.status} and output {got.output[:40]!r}"
    for what in plain[0].costs:
        small, large = (got.costs[what] / expected.costs[what]
                        for expected, got in zip(plain, optimised))
        # Two limits on the stack may be a whole step apart by chance.
        step = STACKS[1] // STACKS[0] if what == "stack" else 1
        if large >= LARGE_RATIO * step and large >= LARGE_GROWTH * small:
            return f"{what} is {small:.1f} and then {large:.1f} times -O0's"
    return ""


def compare_costs(l1c: str, program: CostProgram, level: str) -> str:
    """What is wrong with the program at this level, or nothing."""
    with tempfile.TemporaryDirectory(prefix="l1c-fuzz-") as folder:
        source = Path(folder, "program" + program.suffix)
        source.write_text(program.text, encoding="utf-8")
        try:
            return _fault(_runs(l1c, source, "-O0"), _runs(l1c, source, level))
        except subprocess.CalledProcessError as error:
            return f"it does not compile: {error.stderr[:400]!r}"
        except subprocess.TimeoutExpired:
            return f"it takes over {SECONDS} s"
