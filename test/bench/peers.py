"""Builds a workload's twins with GHC, OCaml and Chez Scheme.

Each peer runs both with its default allocation area and with a large one, and
is given the better of the two. What is built stays in the work folder until
its source changes.
"""

import functools
from dataclasses import dataclass, replace
from pathlib import Path

from measure import Command, Cost, least, measure
from workloads import Workload

CHEZ_IMPORT = "(import (chezscheme))\n"
CHEZ_LARGE_AREA = "(collect-trip-bytes (* 32 1024 1024))\n"
CHEZ_COMPILE = "(optimize-level 3) (compile-program (cadr (command-line)))\n"


@dataclass(frozen=True)
class Contestant:
    name: str
    command: Command
    start_up_seconds: float = 0.0

    def run(self, size: int, expected: int | None, text: bytes = b"") -> Cost:
        command = replace(self.command.with_argument(size), input=text)
        cost = measure(command, expected)
        return Cost(max(cost.seconds - self.start_up_seconds, 1e-3),
                    cost.kilobytes)


def _needs_build(source: Path, text: str, product: Path) -> bool:
    """Puts `text` in `source`, and says whether `product` is out of date."""
    if product.exists() and source.exists() and source.read_text() == text:
        return False
    product.unlink(missing_ok=True)
    source.parent.mkdir(parents=True, exist_ok=True)
    source.write_text(text)
    return True


def compile_haskell(workload: Workload, work: Path) -> Cost:
    """Builds the Haskell twin afresh, and gives what that cost."""
    source = work / workload.name / "ghc" / "Main.hs"
    program = source.with_name("main")
    _needs_build(source, workload.twin(".hs").read_text(), program)
    return measure(Command(
        ["ghc", "-O2", "-rtsopts", "-fforce-recomp", source, "-o", program]))


def _ghc(workload: Workload, work: Path) -> list[Contestant]:
    program = work / workload.name / "ghc" / "main"
    if _needs_build(program.with_name("Main.hs"),
                    workload.twin(".hs").read_text(), program):
        compile_haskell(workload, work)
    large = Command([program, "+RTS", "-A16m", "-RTS"])
    return [Contestant("GHC", Command([program])),
            Contestant("GHC, large area", large)]


def _ocaml(workload: Workload, work: Path) -> list[Contestant]:
    program = work / workload.name / "ocaml" / "main"
    source = program.with_suffix(".ml")
    if _needs_build(source, workload.twin(".ml").read_text(), program):
        zarith = ["-package", "zarith", "-linkpkg"]
        measure(Command([
            "ocamlfind", "ocamlopt", "-unsafe", "-inline", "200",
            *(zarith if workload.big_integers else []),
            source, "-o", program]))
    large = Command([program], {"OCAMLRUNPARAM": "s=2M"}, deep_stack=True)
    return [Contestant("OCaml", Command([program], deep_stack=True)),
            Contestant("OCaml, large area", large)]


def _compile_scheme(source: Path, text: str) -> Command:
    program = source.with_suffix(".so")
    if _needs_build(source, text, program):
        script = source.with_name("compile.ss")
        script.write_text(CHEZ_COMPILE)
        measure(Command(["chezscheme", "--script", script, source]))
    return Command(["chezscheme", "--program", program])


@functools.cache
def _chez_start_up(work: Path) -> float:
    nothing = _compile_scheme(work / "chez" / "nothing.ss", CHEZ_IMPORT)
    return least(measure(nothing) for _ in range(5)).seconds


def _chez(workload: Workload, work: Path) -> list[Contestant]:
    folder = work / workload.name / "chez"
    text = workload.twin(".ss").read_text()
    large = text.replace(CHEZ_IMPORT, CHEZ_IMPORT + CHEZ_LARGE_AREA, 1)
    start_up = _chez_start_up(work)
    return [
        Contestant("Chez", _compile_scheme(folder / "main.ss", text),
                   start_up),
        Contestant("Chez, large area",
                   _compile_scheme(folder / "large.ss", large), start_up)]


def build(workload: Workload, work: Path) -> list[Contestant]:
    """Every way to run a twin. Of the peers, only GHC is lazy."""
    builders = [_ghc] if workload.lazy else [_ghc, _ocaml, _chez]
    return [contestant for builder in builders
            for contestant in builder(workload, work)]
