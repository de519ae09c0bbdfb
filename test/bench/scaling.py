"""Measures how the cost of compiling grows with a program's size."""

import sys
from pathlib import Path

from measure import Command, Cost, Failure, measure
from race import Settings
from report import megabytes, table
from shapes import ARGUMENT, SHAPES, SUFFIXES

# Ten times the program may cost this many times the time and the memory.
TARGET = 15
HEADER = ["shape", "language", "n", "s at n/10", "s at n", "growth",
          "MB at n/10", "MB at n", "growth", f"within {TARGET}"]


def _stages(language: str) -> list[str]:
    stages = ["ast", "core", "super", "gcode", "llvm", "asm", "obj"]
    if language in ("sasl-typed", "reynolds", "amaral"):
        stages.append("types")
    if language == "lamb":
        stages.append("lambasic")
    return stages


def _compile(shape: str, language: str, size: int, settings: Settings,
             every_stage: bool) -> Cost:
    """Compiles and runs one generated program; gives the compiler's cost."""
    program = SHAPES[shape].generate(language, size)
    executable = settings.work / "scaling" / f"{shape}-{language}-{size}"
    executable.parent.mkdir(parents=True, exist_ok=True)
    source = executable.with_suffix(SUFFIXES[language])
    source.write_text(program.text)

    l1c: list[str | Path] = [settings.l1c, source, *settings.l1c_flags]
    cost = measure(Command([*l1c, "-O2", "-o", executable]))
    measure(Command([executable, str(ARGUMENT)]), program.output)
    if every_stage:
        measure(Command([*l1c, "--check"]))
        measure(Command([*l1c, "--interpret", "--", str(ARGUMENT)]),
                program.output)
        for stage in _stages(language):
            measure(Command([*l1c, f"--emit={stage}", "-o",
                             executable.with_suffix(".emitted")]))
    return cost


def _row(shape: str, language: str, settings: Settings,
         every_stage: bool) -> list[str]:
    size = SHAPES[shape].size
    small = _compile(shape, language, size // 10, settings, False)
    large = _compile(shape, language, size, settings, every_stage)
    time = large.seconds / small.seconds
    memory = large.kilobytes / small.kilobytes
    return [shape, language, f"{size:,}", f"{small.seconds:.2f}",
            f"{large.seconds:.2f}", f"{time:.1f}", megabytes(small.kilobytes),
            megabytes(large.kilobytes), f"{memory:.1f}",
            "yes" if max(time, memory) <= TARGET else "no"]


def run(names: list[str], settings: Settings,
        every_stage: bool) -> tuple[str, list[str]]:
    """Gives the table for the named shapes and languages, and the failures."""
    shapes = [name for name in names if name in SHAPES] or list(SHAPES)
    languages = [name for name in names if name in SUFFIXES] or list(SUFFIXES)
    rows, failures = [], []
    for shape in shapes:
        for language in SHAPES[shape].languages:
            if language not in languages:
                continue
            try:
                rows.append(_row(shape, language, settings, every_stage))
                print(f"{shape} in {language}: {rows[-1][4]} s",
                      file=sys.stderr)
            except Failure as failure:
                print(failure, file=sys.stderr)
                failures.append(f"{shape} in {language}")
    return table(HEADER, rows, text_columns=2) + "\n", failures
