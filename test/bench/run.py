#!/usr/bin/env python3
"""Compares programs compiled by l1c with their twins in other languages.

Times are CPU times, the least of several interleaved runs. The columns "time"
and "memory" are ratios to the fastest peer; "compile" and "--run" are ratios
to the time that ghc -O2 takes to compile the twin.
"""

import argparse
import shlex
import shutil
import sys
from pathlib import Path

import chart
import classroom
import report
import scaling
import shapes
import workloads
from measure import Failure
from race import Result, Settings, race


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("names", nargs="*", metavar="NAME",
        help="workloads to run, or with --scaling shapes and languages "
             "(default: all)")
    add("--l1c", type=Path, required=True, metavar="PATH")
    add("--flags", default="", help="more flags for l1c: --flags='-O3'")
    add("--runs", type=int, metavar="N",
        help="runs of each program (default: 5, or 2 with --quick)")
    add("--work", type=Path, metavar="DIR",
        default=workloads.HERE.parents[1] / "build" / "bench",
        help="where programs and the peers' figures are kept")
    add("--quick", action="store_true",
        help="for tuning: reuse the peers' last figures, run l1c alone, and "
             "skip the held-out workloads")
    add("--scaling", action="store_true",
        help="measure how compile time grows with a program's size")
    add("--classroom", action="store_true",
        help="measure the REPL, the language server and the grader")
    add("--every-stage", action="store_true",
        help="with --scaling, try --check, --interpret and each --emit too")
    add("--markdown", type=Path, metavar="FILE", help="write the tables")
    add("--svg", type=Path, metavar="FILE", help="write the chart")
    return parser


def _check(parser: argparse.ArgumentParser,
           options: argparse.Namespace) -> None:
    known = ([*shapes.SHAPES, *shapes.SUFFIXES] if options.scaling
             else list(workloads.load()))
    for name in options.names:
        if name not in known:
            parser.error(f"no '{name}': choose from {', '.join(known)}")
    if options.runs is not None and options.runs < 1:
        parser.error("--runs must be at least 1")
    if options.scaling and options.svg:
        parser.error("--scaling draws no chart")
    if not options.l1c.is_file():
        parser.error(f"no compiler at {options.l1c}")
    if not shutil.which("time"):
        parser.error("GNU time is missing: 'tools/dev bench' installs it")


def _compare(options: argparse.Namespace,
             settings: Settings) -> tuple[str, list[str]]:
    every = workloads.load()
    names = options.names or [
        name for name, workload in every.items()
        if not (workload.held_out and options.quick)]
    results: list[Result] = []
    failures = []
    for name in names:
        try:
            results.append(race(every[name], settings))
            print(f"{name}: {results[-1].time_ratio:.2f}", file=sys.stderr)
        except Failure as failure:
            print(failure, file=sys.stderr)
            failures.append(name)
    if options.svg and results:
        options.svg.write_text(chart.svg(results, options.quick))
    return report.markdown(results, options.quick), failures


def main() -> int:
    parser = _parser()
    options = parser.parse_intermixed_args()
    _check(parser, options)
    settings = Settings(options.l1c.resolve(), shlex.split(options.flags),
                        options.work.resolve(),
                        options.runs or (2 if options.quick else 5),
                        options.quick)
    if options.classroom:
        print(classroom.run(settings.l1c, settings.work, settings.quick),
              end="")
        return 0
    text, failures = (
        scaling.run(options.names, settings, options.every_stage)
        if options.scaling else _compare(options, settings))
    if failures:
        text += f"\nFailed, and so left out: {', '.join(failures)}.\n"
    print(text, end="")
    if options.markdown:
        options.markdown.write_text(text)
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
