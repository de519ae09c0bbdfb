"""Reads workloads.toml, the list of what the benchmark runs."""

import itertools
import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
TWIN_SUFFIXES = (".hs", ".ml", ".ss", ".c")
KERNELS, PROGRAMS, HELD_OUT = GROUPS = (
    "Kernels", "Whole programs", "Whole programs, held out from tuning")


def _text(size: int) -> bytes:
    """So many bytes of lines of words, whose lengths have no short period."""
    seeds = itertools.accumulate(
        range(65536), lambda seed, _: (seed * 75 + 74) % 65537, initial=1)
    page = b"".join(
        b"abcdefghijkl"[:1 + seed % 11] + (b" " if seed % 13 else b"\n")
        for seed in seeds)
    return (page * (size // len(page) + 1))[:size]


@dataclass(frozen=True)
class Trial:
    """An argument for a program, and what it must then print."""

    size: int
    output: int


@dataclass(frozen=True)
class Workload:
    name: str
    language: str
    full: Trial
    tiny: Trial
    flags: list[str]
    lazy: bool
    held_out: bool
    big_integers: bool
    reads_text: bool
    whole: bool
    joins: list[str]

    @property
    def group(self) -> str:
        if self.held_out:
            return HELD_OUT
        return PROGRAMS if self.whole else KERNELS

    @property
    def folder(self) -> Path:
        return HERE / "workloads" / self.name

    @property
    def source(self) -> Path:
        """The program for l1c."""
        (path,) = (path for path in self.folder.glob(f"{self.name}.*")
                   if path.suffix not in TWIN_SUFFIXES)
        return path

    def input(self, trial: Trial) -> bytes:
        """What the program is given on standard input."""
        return _text(trial.size) if self.reads_text else b""

    def twin(self, suffix: str) -> Path:
        return self.folder / (self.name + suffix)


def _workload(name: str, entry: dict[str, Any]) -> Workload:
    return Workload(
        name, entry["language"], Trial(**entry["full"]),
        Trial(**entry["tiny"]), entry.get("flags", []),
        entry.get("lazy", False), entry.get("held_out", False),
        entry.get("big_integers", False), entry.get("reads_text", False),
        entry.get("whole", False), entry.get("joins", []))


def load() -> dict[str, Workload]:
    with open(HERE / "workloads.toml", "rb") as file:
        return {name: _workload(name, entry)
                for name, entry in tomllib.load(file).items()}
