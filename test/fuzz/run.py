#!/usr/bin/env python3
"""Runs random programs in every mode, and shrinks those that disagree."""

import argparse
import itertools
import multiprocessing
import random
import shlex
import shutil
import sys
import time
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

import streams
from compare import (
    LINKED_MODES,
    MODES,
    UNLINKED_MODES,
    Disagreement,
    TooCostly,
    compare,
)
from costs import compare_costs
from languages import LANGUAGES, Language
from programs import Program, generate
from shrink import shrink
from terms import Term

ENDINGS = {0: "printed a value", 1: "failed", 3: "did not end"}
DISAGREED = "disagreed"
TOO_COSTLY = "were too costly to judge"
COSTED_LEVELS = ("-O2", "-O2", "-O3", "-O2", "-O1")


def shrunk(
    options: argparse.Namespace, program: Program, found: Disagreement
) -> tuple[Program, Disagreement]:
    """A smaller program on which the same mode disagrees in the same way."""
    modes = [found.mode] if found.mode in MODES else []

    def still_disagrees(term: Term) -> bool:
        nonlocal found
        try:
            result = compare(options.l1c, replace(program, term=term), modes)
        except TooCostly:
            return False
        if not isinstance(result, Disagreement) or result.what != found.what:
            return False
        found = result
        return True

    return (
        replace(
            program, term=shrink(program.term, still_disagrees, options.shrink)
        ),
        found,
    )


def save(folder: Path, seed: int, program: Program, found: Disagreement) -> str:
    """Writes the program and an account of the fault, which it returns."""
    language = program.language
    path = folder / f"{language.name}-{seed}{language.suffix}"
    command = [
        "l1c",
        str(path),
        *language.flags,
        "--interpret",
        "--",
        *language.run_flags,
        *program.arguments,
    ]
    account = f"{shlex.join(command)}\n{found}\n"
    folder.mkdir(parents=True, exist_ok=True)
    path.write_text(program.source(), encoding="utf-8")
    path.with_suffix(".txt").write_text(account, encoding="utf-8")
    return account


def language_of(options: argparse.Namespace, seed: int) -> Language:
    chosen = [
        language
        for language in LANGUAGES
        if f"{language.name}-".startswith(
            f"{options.lang}-" if options.lang else ""
        )
    ]
    if not chosen:
        sys.exit(
            "--lang is one of, or the start of: "
            + " ".join(x.name for x in LANGUAGES)
        )
    return chosen[seed % len(chosen)]


def judge_costs(options: argparse.Namespace, seed: int) -> str:
    program = streams.generate(seed)
    level = COSTED_LEVELS[seed % len(COSTED_LEVELS)]
    fault = compare_costs(options.l1c, program, level)
    if not fault:
        return ENDINGS[0]
    path = options.save / f"costs-{seed}{program.suffix}"
    options.save.mkdir(parents=True, exist_ok=True)
    path.write_text(program.text, encoding="utf-8")
    print(f"{path} ({', '.join(program.rules)}) at {level}: {fault}",
          flush=True)
    return DISAGREED


def judge(options: argparse.Namespace, seed: int) -> str:
    if options.costs:
        return judge_costs(options, seed)
    program = generate(language_of(options, seed), seed)
    modes = options.mode or LINKED_MODES
    # By a number of its own, so that the share does not favour a language.
    if random.Random(seed).randrange(options.share) != 0:
        modes = UNLINKED_MODES
    try:
        result = compare(options.l1c, program, modes)
    except TooCostly:
        return TOO_COSTLY
    if not isinstance(result, Disagreement):
        return ENDINGS[result.status]
    print(
        save(options.save, seed, *shrunk(options, program, result)), flush=True
    )
    return DISAGREED


def seeds(options: argparse.Namespace, worker: int) -> Iterator[int]:
    if options.seconds is None:
        return iter(
            range(
                options.seed + worker,
                options.seed + options.count,
                options.jobs,
            )
        )
    deadline = time.monotonic() + options.seconds
    return itertools.takewhile(
        lambda _: time.monotonic() < deadline,
        itertools.count(options.seed + worker, options.jobs),
    )


def work(options: argparse.Namespace, worker: int) -> Counter[str]:
    return Counter(judge(options, seed) for seed in seeds(options, worker))


def read_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--l1c", required=True, metavar="PATH", help="the compiler to test"
    )
    length = parser.add_mutually_exclusive_group()
    length.add_argument(
        "--count", type=int, default=100, help="how many programs (100)"
    )
    length.add_argument(
        "--seconds", type=float, help="go on for this long instead"
    )
    parser.add_argument(
        "--seed", type=int, default=0, help="the first program's seed (0)"
    )
    parser.add_argument(
        "--costs",
        action="store_true",
        help="compare heap, stack and work with -O0, on programs made for it",
    )
    parser.add_argument(
        "--lang", help="one language, such as l1 or reynolds-lazy"
    )
    parser.add_argument(
        "--mode", action="append", choices=MODES, help="only these modes"
    )
    parser.add_argument(
        "--share",
        type=int,
        default=1,
        metavar="N",
        help="link one program in N, and give the rest each level under --run",
    )
    parser.add_argument(
        "-j", "--jobs", type=int, default=1, help="programs at a time (1)"
    )
    parser.add_argument(
        "--shrink",
        type=int,
        default=400,
        metavar="N",
        help="attempts to shrink each disagreement (400)",
    )
    parser.add_argument(
        "--save",
        type=Path,
        default=Path("build/fuzz"),
        metavar="FOLDER",
        help="where disagreements go (build/fuzz)",
    )
    parser.add_argument(
        "--show", action="store_true", help="only print the first program"
    )
    options = parser.parse_args()
    if options.jobs < 1 or options.share < 1:
        parser.error("-j and --share need at least 1")
    if not (compiler := shutil.which(options.l1c)):
        parser.error(f"cannot run {options.l1c}")
    options.l1c = str(Path(compiler).absolute())
    return options


def main() -> int:
    options = read_options()
    first = language_of(options, options.seed)
    if options.show and options.costs:
        print(streams.generate(options.seed).text, end="")
        return 0
    if options.show:
        print(generate(first, options.seed).source(), end="")
        return 0
    with multiprocessing.Pool(options.jobs) as pool:
        tally = sum(
            pool.map(partial(work, options), range(options.jobs)),
            Counter[str](),
        )
    counts = (
        f"{tally[end]} {end}"
        for end in [*ENDINGS.values(), TOO_COSTLY, DISAGREED]
    )
    print(f"{tally.total()} programs: {', '.join(counts)}")
    return 1 if tally[DISAGREED] else 0


if __name__ == "__main__":
    sys.exit(main())
