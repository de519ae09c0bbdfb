"""Checks every message that l1c gives for each small program in a file.

usage: diagnose.py FILE [FLAG...]

A line `--- NAME [FLAG...]` starts a program. Its lines that start with `>> `
are not part of it. They are all of its errors, warnings and notes, in order,
without the file's name or the quoted source.
"""
import difflib
import re
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

MESSAGE = re.compile(r"(\S+:\d+:\d+: |l1c: )?(error|warning|note): ")


def programs(text):
    """Yields the name, flags, source and expected messages of each."""
    for part in re.split(r"^--- ", text, flags=re.M)[1:]:
        heading, *lines = part.rstrip("\n").split("\n")
        name, *flags = shlex.split(heading)
        source = [line for line in lines if not line.startswith(">> ")]
        expected = [line[3:] for line in lines if line.startswith(">> ")]
        yield name, flags, "\n".join(source) + "\n", expected


def differences(name, flags, expected, folder):
    done = subprocess.run(["l1c", name, "--check", *flags], cwd=folder,
                          capture_output=True, encoding="utf-8")
    found = [line.removeprefix(name + ":") for line in done.stderr.split("\n")
             if MESSAGE.match(line)]
    status = int(any("error: " in line for line in expected))
    return list(difflib.unified_diff(
        [*expected, f"status {status}"], [*found, f"status {done.returncode}"],
        f"{name}, expected", f"{name}, found", lineterm=""))


def main():
    cases = list(programs(Path(sys.argv[1]).read_text(encoding="utf-8")))
    report = [] if cases else ["there is no program in the file"]
    with tempfile.TemporaryDirectory() as folder:
        for name, flags, source, expected in cases:
            Path(folder, name).write_text(source, encoding="utf-8")
            report += differences(name, flags + sys.argv[2:], expected, folder)
    return "\n".join(report) or 0


if __name__ == "__main__":
    sys.exit(main())
