"""Measures what a class waits for: the REPL, the editor and the grader."""

import json
import statistics
import subprocess
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import editing
from measure import Failure

DEFINITIONS = 200
ENTRIES = 40
SUBMISSIONS = 200
TESTS = 20


@dataclass(frozen=True)
class TopLevel:
    """Function i adds i to its argument, by way of the function before it."""

    name: str
    suffix: str
    first: str
    definition: str
    # It gives the sum of function i of the numbers from 1 to 10.
    entry: str


TOP_LEVELS = [
    TopLevel(
        "L1", ".l1",
        "letrec total = \\f. \\n. if = n 0 then 0\n"
        "  else + (f n) (total f (- n 1)) in let f0 = \\x. x in",
        "let f{i} = \\x. + (f{j} x) 1 in", "total f{i} 10"),
    TopLevel(
        "lazy SASL", ".sasl", "def f0 x = x", "def f{i} x = f{j} x + 1",
        "sum (map f{i} (take 10 (iterate (plus 1) 1)))"),
    TopLevel(
        "Turner's SASL", ".sasl", "|| lang: sasl-turner\nDEF\nf0 x = x",
        "f{i} x = f{j} x + 1", "sum (map f{i} (take 10 (1...)))?"),
]
GHCI = TopLevel("GHCi", ".hs", "f0 x = x :: Integer", "f{i} x = f{j} x + 1",
                "sum (map f{i} (take 10 [1 ..]))")


def _entry_seconds(top: TopLevel, command: Callable[[Path], list[str]],
                   work: Path) -> list[float]:
    """The wall time from each entry to its answer."""
    source = work / ("Definitions" + top.suffix)
    source.write_text("\n".join([
        top.first, *(top.definition.format(i=i, j=i - 1)
                     for i in range(1, DEFINITIONS)), ""]))
    times = []
    with subprocess.Popen(command(source), text=True, stdin=subprocess.PIPE,
                          stdout=subprocess.PIPE) as session:
        assert session.stdin and session.stdout
        for i in range(DEFINITIONS - 1, DEFINITIONS - 2 - ENTRIES, -1):
            start = time.perf_counter()
            print(top.entry.format(i=i), file=session.stdin, flush=True)
            answer = session.stdout.readline()
            times.append(time.perf_counter() - start)
            if answer != f"{55 + 10 * i}\n":
                raise Failure(f"{top.name} answered {answer!r}")
    return times


def _repl(l1c: Path, work: Path) -> str:
    ghci = _entry_seconds(
        GHCI, lambda source: ["ghci", "-v0", "-ignore-dot-ghci", str(source)],
        work)
    rows = [(GHCI.name, ghci)] + [
        (top.name, _entry_seconds(
            top, lambda source: [str(l1c), "--repl", str(source)], work))
        for top in TOP_LEVELS]
    lines = [f"| REPL, with {DEFINITIONS} definitions | start and first entry "
             "| a later entry | of GHCi's |", "| --- | --- | --- | --- |"]
    for name, (first, *later) in rows:
        median = statistics.median(later)
        lines.append(f"| {name} | {first:.2f} s | {1000 * median:.0f} ms | "
                     f"{median / statistics.median(ghci[1:]):.1f} |")
    return "\n".join(lines) + "\n"


def _grader(l1c: Path, work: Path, submissions: int) -> str:
    """Every fourth submission is wrong, and fails all the tests but one."""
    tests = work / "tests.txt"
    tests.write_text("".join(
        f"sum (squares {n}) ==> {sum(k * k for k in range(1, n + 1))}\n"
        for n in range(1, TESTS + 1)))
    source = work / "submission.sasl"
    start = time.perf_counter()
    for number in range(submissions):
        is_wrong = number % 4 == 0
        source.write_text(
            f"def square x = x * {'1' if is_wrong else 'x'}\n"
            "def squares n = map square (take n (iterate (plus 1) 1))\n")
        done = subprocess.run(
            [l1c, source, f"--test={tests}", "--format=json", "--confine"],
            capture_output=True)
        passed = [test["outcome"] for test in json.loads(done.stdout)]
        if passed.count("pass") != (1 if is_wrong else TESTS):
            raise Failure(f"submission {number} was graded {passed}")
    seconds = time.perf_counter() - start
    return (f"Grading {submissions} submissions of {TESTS} tests, one at a "
            f"time, takes {seconds:.0f} s, or "
            f"{1000 * seconds / submissions / TESTS:.0f} ms a test.\n")


def run(l1c: Path, work: Path, quick: bool) -> str:
    folder = work / "classroom"
    folder.mkdir(parents=True, exist_ok=True)
    submissions = SUBMISSIONS // 20 if quick else SUBMISSIONS
    return "\n".join([_repl(l1c, folder), editing.run(l1c, folder),
                      _grader(l1c, folder, submissions)])
