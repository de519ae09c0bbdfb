"""Lays the benchmark's results out as Markdown, which reads well raw too."""

from collections.abc import Callable, Sequence
from statistics import geometric_mean

from race import Result
from workloads import GROUPS

QUICK_NOTICE = ("Quick run: the peers' figures come from an earlier run, so "
                "this is not a one-run comparison.")
PEERS = ("GHC", "GHC -fllvm", "OCaml", "Chez")


def table(header: Sequence[str], rows: Sequence[Sequence[str]],
          text_columns: int) -> str:
    """Aligns the first `text_columns` to the left, the others to the right."""
    widths = [max(3, *map(len, column)) for column in zip(header, *rows)]
    rule = ["-" * width if index < text_columns else "-" * (width - 1) + ":"
            for index, width in enumerate(widths)]

    def line(cells: Sequence[str]) -> str:
        padded = (cell.ljust(width) if index < text_columns
                  else cell.rjust(width)
                  for index, (cell, width) in enumerate(zip(cells, widths)))
        return "| " + " | ".join(padded) + " |"

    return "\n".join(map(line, [header, rule, *rows]))


def megabytes(kilobytes: int) -> str:
    return f"{kilobytes / 1024:.1f}"


def _peer_seconds(result: Result, peer: str) -> str:
    times = [cost.seconds for name, cost in result.peers.running.items()
             if name.partition(",")[0] == peer]
    return f"{min(times):.3f}" if times else ""


def _workloads(results: list[Result]) -> str:
    header = ["workload", "language", "l1c s",
              *(f"{peer} s" for peer in PEERS), "time", "against C", "l1c MB",
              "memory", "compile", "--run"]
    rows = [[result.workload.name, result.workload.language,
             f"{result.running.seconds:.3f}",
             *(_peer_seconds(result, peer) for peer in PEERS),
             f"{result.time_ratio:.2f}",
             f"{result.limit_ratio:.2f}" if result.limit_ratio else "",
             megabytes(result.running.kilobytes),
             f"{result.memory_ratio:.2f}", f"{result.compile_ratio:.2f}",
             f"{result.jit_ratio:.2f}"] for result in results]
    filled = [index for index, column in enumerate(zip(*rows)) if any(column)]
    return table([header[index] for index in filled],
                 [[row[index] for index in filled] for row in rows],
                 text_columns=2)


def _summary(results: list[Result]) -> str:
    figures: dict[str, Callable[[Result], float | None]] = {
        "time, against the fastest peer": lambda result: result.time_ratio,
        "time, against C": lambda result: result.limit_ratio,
        "peak memory, against the fastest peer":
            lambda result: result.memory_ratio,
        "`l1c -O2`, against `ghc -O2`": lambda result: result.compile_ratio,
        "`l1c --run` to a trivial result, against `ghc -O2`":
            lambda result: result.jit_ratio,
    }
    rows = []
    for figure, ratio_of in figures.items():
        ratios = {result.workload.name: ratio for result in results
                  if (ratio := ratio_of(result))}
        if ratios:
            worst = max(ratios, key=lambda name: ratios[name])
            rows.append([figure, f"{geometric_mean(ratios.values()):.2f}",
                         f"{ratios[worst]:.2f} ({worst})"])
    return table(["figure", "geometric mean", "worst"], rows, text_columns=1)


def markdown(results: list[Result], quick: bool) -> str:
    parts = [QUICK_NOTICE] if quick else []
    for group in GROUPS:
        members = [each for each in results if each.workload.group == group]
        if members:
            parts += [f"## {group}", _workloads(members), _summary(members)]
    return "\n\n".join(parts) + "\n"
