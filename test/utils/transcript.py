"""Runs the shell sessions that a file shows, and compares what they print.

usage: transcript.py FILE

A session is a run of lines that are indented by four spaces, the first of which
starts with `$ `. Each such line is a command. The lines up to the next are all
that it prints, on either stream, and then `[status N]` unless it ends with 0.
A line `...` stands for any lines. `$ cat > NAME` writes its lines to a file.
What follows one of the REPL's prompts is the command's standard input.
The commands share one scratch folder, in which `docs` is the manual's.
"""
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

DOCS = Path(__file__).resolve().parents[2] / "docs"
COMMAND = re.compile(r"^    \$ (.*)\n((?:\n*    (?!\$ ).*\n)*)", re.M)
TYPED = re.compile(r"^(?:[\w-]+>| +\|)(?: |$)(.*\n)", re.M)
SECONDS = 300


def matches(expected, found):
    pattern = "".join("(?:.*\n)*?" if line == "...\n" else re.escape(line)
                      for line in expected.splitlines(keepends=True))
    return re.fullmatch(pattern, found)


def output_of(command, typed, folder):
    # The manual shows what a user sees.
    environment = dict(os.environ)
    if DOCS.parent / "test" not in Path(sys.argv[1]).resolve().parents:
        environment.pop("L1C_NO_CHAIN", None)
    done = subprocess.run(["bash", "-o", "pipefail", "-c", command],
                          cwd=folder, input=typed.encode(), env=environment,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          timeout=SECONDS)
    status = f"[status {done.returncode}]\n" if done.returncode else ""
    return done.stdout.decode(errors="replace") + status


def faults(text, folder):
    if not COMMAND.search(text):
        yield "there is no session in the file"
    for command, indented in COMMAND.findall(text):
        lines = re.sub(r"^    ", "", indented, flags=re.M)
        if name := re.fullmatch(r"cat > (\S+)", command):
            Path(folder, name[1]).write_text(lines, encoding="utf-8")
            continue
        found = output_of(command, "".join(TYPED.findall(lines)), folder)
        if not matches(TYPED.sub("", lines), found):
            yield f"$ {command}\n-- expected:\n{lines}-- found:\n{found}"


def main():
    text = Path(sys.argv[1]).read_text(encoding="utf-8")
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "docs").symlink_to(DOCS)
        return "\n".join(faults(text, folder)) or 0


if __name__ == "__main__":
    sys.exit(main())
