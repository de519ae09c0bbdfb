#!/usr/bin/env python3
"""Checks that LAMB programs mean the same as LAMBASIC and as SUPER.

Each program is run, and so is what --emit=lambasic and --emit=super write for
it. All three must end with the same status and print the same value. A program
that does not compile is passed over. The arguments for NAME.lamb are the
"args" of NAME.json, if there is one; where that says "heavy", the program is
compiled and not interpreted.
"""
import argparse
import json
import re
import subprocess
import sys
import tempfile
import threading
from collections.abc import Iterator
from pathlib import Path

SUFFIXES = (".lamb", ".lambasic")
# An endless output is compared this far, and then its pipe is closed.
OUTPUT_LIMIT = 1 << 20
SECONDS = 120
STRING_OR_WORD = re.compile(r""""[^"\n]*"|“.*?”|'"'|[^\s"“(),.<>]+""")
REMOVED = {"lambasic": {"IS", "VAL", "FIXLAM", "CIRC", "STAR", "SPECIAL", ";"},
           "super": {"LAM", "->"}}


def programs(paths: list[Path]) -> Iterator[Path]:
    for path in paths:
        found = sorted(path.iterdir()) if path.is_dir() else [path]
        yield from (each for each in found if each.suffix in SUFFIXES)


def outcome(l1c: str, program: Path, notes: Path) -> tuple[int, bytes]:
    case = json.loads(notes.read_text()) if notes.exists() else {}
    mode = "--run" if case.get("heavy") else "--interpret"
    with subprocess.Popen([l1c, program, mode, "--", *case.get("args", [])],
                          stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          stderr=subprocess.DEVNULL) as process:
        assert process.stdout
        deadline = threading.Timer(SECONDS, process.kill)
        deadline.start()
        output = process.stdout.read(OUTPUT_LIMIT)
        process.stdout.close()
        status = process.wait()
        deadline.cancel()
        return status, output


def faults(l1c: str, program: Path, folder: Path) -> Iterator[str]:
    notes = program.with_suffix(".json")
    expected = outcome(l1c, program, notes)
    if expected[0] < 0:
        yield f"ended by a signal, or still running after {SECONDS} seconds"
        return
    for stage, removed in REMOVED.items():
        emitted = folder / f"emitted.{stage}"
        write = [str(program), "-w", f"--emit={stage}", "-o", str(emitted)]
        for words in (write, [str(emitted), "--check", "-Werror"]):
            done = subprocess.run([l1c, *words], capture_output=True,
                                  text=True)
            if done.returncode != 0:
                yield f"{stage}: {done.stderr}"
                return
        left = removed & set(STRING_OR_WORD.findall(emitted.read_text()))
        if left:
            yield f"{stage}: still holds {', '.join(sorted(left))}"
        got = outcome(l1c, emitted, notes)
        if got != expected:
            yield f"{stage}: gives {got!r:.200}, not {expected!r:.200}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("l1c", help="the compiler")
    parser.add_argument("paths", nargs="+", type=Path, metavar="FILE-OR-FOLDER")
    options = parser.parse_args()

    passed = failed = 0
    with tempfile.TemporaryDirectory() as folder:
        for program in programs(options.paths):
            check = subprocess.run([options.l1c, program, "--check"],
                                   capture_output=True)
            if check.returncode == 1:
                continue
            found = list(faults(options.l1c, program, Path(folder)))
            for fault in found:
                print(f"{program}: {fault}")
            failed += bool(found)
            passed += not found
    print(f"round trips: {passed} passed, {failed} failed")
    return 0 if passed and not failed else 1


if __name__ == "__main__":
    sys.exit(main())
