"""Runs one command, checks it, and measures its CPU time and peak memory."""

import os
import resource
import subprocess
import tempfile
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

CPU_LIMIT_SECONDS = 120
# GNU time exits with this plus the signal's number when its child is killed.
KILLED = 128


class Failure(Exception):
    """A command failed, or printed the wrong thing."""


@dataclass(frozen=True)
class Cost:
    seconds: float
    kilobytes: int


@dataclass(frozen=True)
class Command:
    words: Sequence[str | Path]
    environment: dict[str, str] = field(default_factory=dict)
    # OCaml recurses on the system's stack, which is small by default.
    deep_stack: bool = False
    input: bytes = b""

    def __str__(self) -> str:
        return " ".join(map(str, self.words))

    def with_argument(self, argument: int) -> "Command":
        return replace(self, words=[*self.words, str(argument)])

    def set_limits(self) -> None:
        resource.setrlimit(resource.RLIMIT_CPU, (CPU_LIMIT_SECONDS,) * 2)
        if self.deep_stack:
            _, most = resource.getrlimit(resource.RLIMIT_STACK)
            resource.setrlimit(resource.RLIMIT_STACK, (most, most))


def least(costs: Iterable[Cost]) -> Cost:
    """The quickest run, which is the one that was disturbed least."""
    return min(costs, key=lambda cost: cost.seconds)


def _how_it_ended(status: int, seconds: float) -> str:
    if seconds >= CPU_LIMIT_SECONDS - 1:
        return f"took over {CPU_LIMIT_SECONDS} s"
    if status > KILLED:
        return f"died of signal {status - KILLED}"
    return f"exited with {status}"


def measure(command: Command, expected: object = None) -> Cost:
    """Runs a command, which must succeed and print `expected`, if given.

    A child's peak memory starts at that of the process that forked it, so the
    command is started by GNU time, which is tiny, and not by Python. The CPU
    time comes from wait4, which is finer than what GNU time prints.
    """
    with tempfile.TemporaryDirectory() as name:
        given, out, err, peak = (
            Path(name, file) for file in ("in", "out", "err", "peak"))
        given.write_bytes(command.input)
        with (open(given, "rb") as stdin, open(out, "wb") as stdout,
              open(err, "wb") as stderr):
            process = subprocess.Popen(
                ["time", "--format=%M", "--output", peak, *command.words],
                stdin=stdin, stdout=stdout, stderr=stderr,
                env=os.environ | command.environment,
                preexec_fn=command.set_limits)
            _, status, usage = os.wait4(process.pid, 0)
            process.returncode = os.waitstatus_to_exitcode(status)
        seconds = usage.ru_utime + usage.ru_stime
        if process.returncode != 0:
            ending = _how_it_ended(process.returncode, seconds)
            said = err.read_text(errors="replace")[:600].rstrip()
            raise Failure(f"{command} {ending}\n{said}".rstrip())
        if expected is not None:
            printed = out.read_text(errors="replace")
            if printed != f"{expected}\n":
                raise Failure(f"{command} printed {printed[:60]!r}, "
                              f"not {str(expected)[:60]}")
        return Cost(seconds, int(peak.read_text()))
