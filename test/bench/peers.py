"""Builds a workload's twins with GHC, OCaml and Chez Scheme.

Each peer runs both with its default allocation area and with a large one, and
is given the better of the two. So is GHC for its two back ends. A twin in C is
no peer, and shows the limit. What is built stays in the work folder until its
source changes.
"""

import functools
from dataclasses import dataclass, replace
from pathlib import Path

from measure import Command, Cost, least, measure
from workloads import HERE, Workload

LIMIT = "C"
# This GHC works with no later LLVM.
GHC_BACK_ENDS: dict[str, list[str]] = {
    "ghc": [], "ghc-llvm": ["-fllvm", "-pgmlo", "opt-13", "-pgmlc", "llc-13"]}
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


def _haskell_sources(workload: Workload, folder: Path) -> bool:
    """Writes the twin, with a module for each program that it joins."""
    texts = {"Main": workload.twin(".hs").read_text()}
    for part in workload.joins:
        module = part.title().replace("_", "")
        twin = HERE / "workloads" / part / f"{part}.hs"
        texts[module] = f"module {module} (run) where\n{twin.read_text()}"
    stale = [_needs_build(folder / f"{module}.hs", text, folder / "main")
             for module, text in texts.items()]
    return any(stale)


def compile_haskell(workload: Workload, work: Path,
                    back_end: str = "ghc") -> Cost:
    """Builds the Haskell twin afresh, and gives what that cost."""
    folder = work / workload.name / back_end
    _haskell_sources(workload, folder)
    return measure(Command([
        "ghc", "-O2", *GHC_BACK_ENDS[back_end], "-rtsopts", "-fforce-recomp",
        f"-i{folder}", folder / "Main.hs", "-o", folder / "main"]))


def _ghc(workload: Workload, work: Path) -> list[Contestant]:
    contestants = []
    for back_end, name in zip(GHC_BACK_ENDS, ("GHC", "GHC -fllvm")):
        program = work / workload.name / back_end / "main"
        if _haskell_sources(workload, program.parent):
            compile_haskell(workload, work, back_end)
        large = Command([program, "+RTS", "-A16m", "-RTS"])
        contestants += [Contestant(name, Command([program])),
                        Contestant(f"{name}, large area", large)]
    return contestants


def _c(workload: Workload, work: Path) -> list[Contestant]:
    if not workload.twin(".c").exists():
        return []
    program = work / workload.name / "c" / "main"
    source = program.with_suffix(".c")
    if _needs_build(source, workload.twin(".c").read_text(), program):
        measure(Command(["cc", "-O2", source, "-o", program]))
    return [Contestant(LIMIT, Command([program]))]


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
    builders = [_ghc] if workload.lazy else [_ghc, _ocaml, _chez, _c]
    return [contestant for builder in builders
            for contestant in builder(workload, work)]
