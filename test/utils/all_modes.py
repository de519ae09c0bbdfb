"""Runs one program in every mode, and behaves as it does if they all agree.

usage: all_modes.py [--modes=MODE,...] [--pass-input] FILE [FLAG...] [-- ARG...]

If two modes differ in status, output or errors, it shows both and ends with
status 99. The variable L1C_MODES narrows the modes further. With --pass-input,
each mode is given this script's standard input.
If L1C_TARGET names another machine, executables are built for that, and run
under qemu.
"""
import os
import platform
import subprocess
import sys
import tempfile
from collections import namedtuple
from pathlib import Path

MODES = ["interpret", "O0", "O2", "run", "stress"]
DISAGREEMENT = 99
SECONDS = 300

TARGET = os.environ.get("L1C_TARGET", "")
MACHINE = TARGET.split("-")[0]
IS_FOREIGN = MACHINE not in ("", platform.machine())
TARGET_FLAGS = [f"--target={TARGET}"] if IS_FOREIGN else []
EMULATOR = [f"qemu-{MACHINE}"] if IS_FOREIGN else []

Outcome = namedtuple("Outcome", "status output errors")


def run(command, given=b""):
    done = subprocess.run(command, input=given, capture_output=True,
                          timeout=SECONDS)
    return Outcome(done.returncode, done.stdout, done.stderr)


def executable_name(flags):
    """What --run calls the program, so that its messages are the same."""
    files = [flag for flag in flags if os.path.isfile(flag)]
    return Path(files[0]).stem if files else "a.out"


def outcomes(flags, arguments, modes, given):
    """Yields each mode, with what the program does in it."""
    with tempfile.TemporaryDirectory() as folder:
        builds = {}
        for mode in modes:
            if mode in ("interpret", "run"):
                yield mode, run(["l1c", *flags, f"--{mode}", "--", *arguments],
                                given)
                continue
            level = "O2" if mode == "stress" else mode
            program = Path(folder, level, executable_name(flags))
            if level not in builds:
                program.parent.mkdir()
                builds[level] = run(["l1c", *flags, f"-{level}",
                                     *TARGET_FLAGS, "-o", program])
            build = builds[level]
            if build.status != 0:
                yield mode, build
                continue
            stress = ["--gc-stress"] if mode == "stress" else []
            ran = run([*EMULATOR, program, *stress, *arguments], given)
            errors = ran.errors.replace(bytes(program.parent) + b"/", b"")
            yield mode, ran._replace(errors=build.errors + errors)


def agreed_outcome(flags, arguments, modes=MODES, given=b""):
    """What the program does. Ends the process if the modes disagree."""
    allowed = os.environ.get("L1C_MODES")
    if allowed:
        modes = [m for m in modes if m in allowed.split(",")] or modes
    (first_mode, first), *others = outcomes(flags, arguments, modes, given)
    for mode, outcome in others:
        if outcome != first:
            print(f"{first_mode}: {first!r:.2000}\n{mode}: {outcome!r:.2000}",
                  file=sys.stderr)
            sys.exit(DISAGREEMENT)
    return first


def read_call(words):
    """Gives the flags, the arguments and the modes that the words name."""
    split = words.index("--") if "--" in words else len(words)
    flags, modes = [], MODES
    for word in words[:split]:
        if word.startswith("--modes="):
            modes = word.removeprefix("--modes=").split(",")
        else:
            flags.append(word)
    return flags, words[split + 1:], modes


def main():
    words = [word for word in sys.argv[1:] if word != "--pass-input"]
    given = sys.stdin.buffer.read() if words != sys.argv[1:] else b""
    outcome = agreed_outcome(*read_call(words), given)
    sys.stdout.buffer.write(outcome.output)
    sys.stdout.flush()
    sys.stderr.buffer.write(outcome.errors)
    return outcome.status


if __name__ == "__main__":
    sys.exit(main())
