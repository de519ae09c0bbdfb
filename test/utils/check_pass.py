"""Checks what one pass of the optimiser does to each Core program in a file.

usage: check_pass.py PASS FILE

A line `--- NAME [--after=PASS,...] [ARG...]` starts a program. The passes of
`--after` run first. The program's `CHECK` lines must match its text after PASS,
and must fail to match without PASS. If it has none, PASS must leave it alone.
Given the ARGs, it must behave the same before and after, and its `>> ` lines
are what it prints, or the message of its error.
"""
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from diagnose import programs


def run(*command, text=""):
    return subprocess.run(command, input=text, capture_output=True,
                          encoding="utf-8", timeout=60)


def saved(core):
    Path("program.core").write_text(core, encoding="utf-8")
    return "program.core"


def core_after(passes, source):
    flags = ([f"--passes={','.join(passes)}"] if passes
             else ["--passes=prune", "--skip-pass=prune"])
    done = run("l1c", saved(source), "--emit=core", *flags)
    if done.returncode:
        sys.exit(f"{source}\n{done.stderr}")
    return done.stdout


def printed_by(core, arguments):
    done = run("l1c", saved(core), "--interpret", "--", "--max-stack=1M",
               *arguments)
    errors = re.sub(r".*: (run-time error: |(?=stack overflow))"
                    r"|: the limit is .*", "", done.stderr)
    return (done.stdout + errors).splitlines()


def file_check(source, core):
    return run("FileCheck", saved(source), text=core)


def faults(name, words, source, expected):
    first = []
    if words and words[0].startswith("--after="):
        first = words.pop(0).removeprefix("--after=").split(",")
    before = core_after(first, source)
    after = core_after([*first, name], source)
    if "-- CHECK" not in source:
        if after != before:
            yield f"the pass should hold back, but gives\n{after}"
    elif (checked := file_check(source, after)).returncode:
        yield checked.stderr
    elif not file_check(source, before).returncode:
        yield "the checks hold without the pass"
    for core in (source, after):
        if (found := printed_by(core, words)) != expected:
            yield f"expected {expected}, but found {found} from\n{core}"


def main():
    name, file = sys.argv[1:]
    cases = list(programs(Path(file).read_text(encoding="utf-8")))
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        report = [f"{title}: {fault}" for title, *case in cases
                  for fault in faults(name, *case)]
    if not any("-- CHECK" in source for _, _, source, _ in cases):
        report.append("no program shows the pass at work")
    return "\n".join(report) or 0


if __name__ == "__main__":
    sys.exit(main())
