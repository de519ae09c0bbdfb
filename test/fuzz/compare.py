"""Compares each mode of one program with the reference evaluator."""

import os
import re
import resource
import signal
import subprocess
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from programs import Program
from terms import Term

LINKED_MODES = ("O0", "O2", "O3", "run", "stress", "step")
# Every level under --run, for under half the cost. The last level is run under
# stress, where the program allocates little enough.
UNLINKED_MODES = ("run-O0", "run", "run-O3", "step")
MODES = tuple(dict.fromkeys(LINKED_MODES + UNLINKED_MODES))
LIMITS = ("--max-stack=64M", "--max-heap=256M")
MOST_OUTPUT = 1 << 20
MOST_STEPS = 200
# Collecting at every allocation is quadratic.
MOST_BYTES_UNDER_STRESS = 2 << 20
# Limits on processor time, which a busy machine does not use up.
REFERENCE_SECONDS = 0.25
JIT_SECONDS = 0.25
AMPLE_SECONDS = 30
# The status of a run that is out of time, stack or heap.
ENDLESS = 3


@dataclass(frozen=True)
class Outcome:
    status: int
    output: str
    errors: str

    def failure(self) -> str:
        found = re.search(r".*run-time error: .*", self.errors)
        return found[0] if found else ""

    def __str__(self) -> str:
        return (
            f"status {self.status}, output {self.output[:400]!r}, "
            f"errors {self.errors[:400]!r}"
        )


@dataclass(frozen=True)
class Disagreement:
    mode: str
    what: str
    expected: Outcome | None
    got: Outcome

    def __str__(self) -> str:
        return (
            f"{self.mode}: {self.what}\n  expected {self.expected}\n"
            f"  got      {self.got}"
        )


class TooCostly(Exception):
    """The reference evaluator cannot tell the result soon enough."""


class _Disagrees(Exception):
    def __init__(self, found: Disagreement) -> None:
        self.found = found


def _without_endless(term: Term) -> Term:
    if term.form == "endless":
        return Term("fail", term.type, style=2)
    return term.with_parts(map(_without_endless, term.parts))


def _difference(expected: Outcome, got: Outcome, lazy: bool) -> str:
    """What differs, if anything. When lazy, all failures are alike."""
    if got.status not in (0, 1, ENDLESS):
        return "crash"
    if got.status != expected.status and not (
        lazy and got.status and expected.status
    ):
        return "status"
    if got.output != expected.output:
        return "output"
    return "error" if not lazy and got.failure() != expected.failure() else ""


def _bears_stress(reference: Outcome) -> bool:
    allocated = re.search(r"bytes allocated: (\d+)", reference.errors)
    return bool(allocated and int(allocated[1]) <= MOST_BYTES_UNDER_STRESS)


def _wait(process: subprocess.Popen[bytes], seconds: float) -> bytes:
    """Gives its errors. RLIMIT_CPU would count only whole seconds."""
    while True:
        try:
            return process.communicate(timeout=0.05)[1]
        except subprocess.TimeoutExpired:
            status = Path(f"/proc/{process.pid}/stat").read_text()
            user, system = status.rpartition(")")[2].split()[11:13]
            if int(user) + int(system) > seconds * os.sysconf("SC_CLK_TCK"):
                process.send_signal(signal.SIGXCPU)


def _tokens(term: str) -> str:
    return re.sub(r"[\s()]", "", term).replace("==", "=")


class _Trial:
    def __init__(self, l1c: str, program: Program, folder: Path) -> None:
        self.l1c = l1c
        self.program = program
        self.folder = folder
        self.file = "program" + program.language.suffix
        self.arguments = [
            *LIMITS,
            *program.language.run_flags,
            *program.arguments,
        ]

    def execute(self, command: Sequence[str], seconds: float) -> Outcome:
        limits = {
            # In case this process is no longer there to stop it.
            resource.RLIMIT_CPU: (2 * AMPLE_SECONDS, 2 * AMPLE_SECONDS),
            resource.RLIMIT_FSIZE: (64 * MOST_OUTPUT, 64 * MOST_OUTPUT),
            resource.RLIMIT_CORE: (0, 0),
        }
        with tempfile.TemporaryFile() as output:
            process = subprocess.Popen(
                command,
                cwd=self.folder,
                # Only the first line of a failure is the same in every mode.
                env={**os.environ, "L1C_NO_CHAIN": "1"},
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=subprocess.PIPE,
            )
            # Set from outside, which spares a copy of this whole process.
            for which, limit in limits.items():
                resource.prlimit(process.pid, which, limit)
            errors = _wait(process, seconds)
            output.seek(0)
            return Outcome(
                ENDLESS
                if process.returncode == -signal.SIGXCPU
                else process.returncode,
                output.read(MOST_OUTPUT).decode(errors="replace"),
                errors.decode(errors="replace"),
            )

    def compiler(self, *flags: str) -> list[str]:
        return [self.l1c, self.file, "-w", *self.program.language.flags, *flags]

    def compile(self, mode: str, *flags: str) -> None:
        outcome = self.execute(self.compiler(*flags), AMPLE_SECONDS)
        if outcome.status != 0:
            raise _Disagrees(
                Disagreement(mode, "does not compile", None, outcome)
            )

    def interpret(self, program: Program) -> Outcome:
        (self.folder / self.file).write_text(program.source(), encoding="utf-8")
        outcome = self.execute(
            self.compiler("--interpret", "--", "--stats", *self.arguments),
            REFERENCE_SECONDS,
        )
        if outcome.status not in (0, ENDLESS) and not outcome.failure():
            raise _Disagrees(
                Disagreement("interpret", "is rejected", None, outcome)
            )
        return outcome

    def reference(self) -> Outcome:
        # A program is known to be endless, and not just slow, if it ends once
        # the terms that are meant to be endless fail instead.
        ending = replace(self.program, term=_without_endless(self.program.term))
        outcome = self.interpret(ending)
        if (
            outcome.status == ENDLESS
            or len(outcome.output.encode()) >= MOST_OUTPUT
        ):
            raise TooCostly
        return (
            outcome if ending == self.program else self.interpret(self.program)
        )

    def emit(self, stage: str, expected: Outcome) -> None:
        """Goes on with the program as the compiler writes it out."""
        self.compile(stage, f"--emit={stage}", "-o", f"program.{stage}")
        self.file = f"program.{stage}"
        self.check("interpret", expected)

    def run(self, mode: str, stress: bool, seconds: float) -> Outcome:
        arguments = ["--gc-stress"] * stress + self.arguments
        if mode == "interpret":
            command = self.compiler("--interpret", "--")
        elif mode.startswith("run"):
            level = mode.removeprefix("run") or "-O2"
            command = self.compiler("--run", level, "--verify-each", "--")
            seconds += JIT_SECONDS
        else:
            level = "O2" if mode == "stress" else mode
            if not (self.folder / level).exists():
                self.compile(mode, f"-{level}", "--verify-each", "-o", level)
            command = [f"./{level}"]
        return self.execute(command + arguments, seconds)

    def check_steps(self, expected: Outcome) -> None:
        """L1's small-step rules must end in the same term, or error."""
        got = self.execute(
            self.compiler(
                "--step",
                f"--max-steps={MOST_STEPS}",
                "--",
                *self.program.arguments,
            ),
            AMPLE_SECONDS,
        )
        if got.status == ENDLESS or len(got.output.encode()) >= MOST_OUTPUT:
            return
        got = replace(
            got,
            output=re.sub(r"^\[.*?\] ", "", got.output.strip().split("\n")[-1]),
        )
        if got.status != expected.status:
            raise _Disagrees(Disagreement("step", "status", expected, got))
        if got.status == 0 and _tokens(got.output) != _tokens(expected.output):
            raise _Disagrees(Disagreement("step", "output", expected, got))
        if (
            got.status != 0
            and expected.failure().partition(" ")[0] not in got.errors
        ):
            raise _Disagrees(Disagreement("step", "error", expected, got))

    def check(self, mode: str, expected: Outcome) -> None:
        if mode == "step":
            if self.program.language.results == "function":
                self.check_steps(expected)
            return
        stress = mode in ("stress", "run-O3") and _bears_stress(expected)
        if mode == "stress" and not stress:
            return
        endless = expected.status == ENDLESS
        got = self.run(
            mode, stress, REFERENCE_SECONDS if endless else AMPLE_SECONDS
        )
        if endless and got.output != expected.output:
            # It may have been stopped before it had printed all that it will.
            got = self.run(mode, stress, 20 * REFERENCE_SECONDS)
        if what := _difference(
            expected, got, self.program.language.features.lazy
        ):
            raise _Disagrees(Disagreement(mode, what, expected, got))


def compare(
    l1c: str, program: Program, modes: Sequence[str]
) -> Disagreement | Outcome:
    """The first disagreement, or else the outcome that all agree on."""
    with tempfile.TemporaryDirectory(prefix="l1c-fuzz-") as folder:
        trial = _Trial(l1c, program, Path(folder))
        try:
            expected = trial.reference()
            if program.language.emitted:
                trial.emit(program.language.emitted, expected)
            for mode in modes:
                trial.check(mode, expected)
        except _Disagrees as stop:
            return stop.found
        return expected
