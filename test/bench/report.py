"""Lays the benchmark's results out as Markdown, which reads well raw too."""

from collections.abc import Sequence
from statistics import geometric_mean

from race import Result

QUICK_NOTICE = ("Quick run: the peers' figures come from an earlier run, so "
                "this is not a one-run comparison.")
PEERS = ("GHC", "OCaml", "Chez")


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
             if name.startswith(peer)]
    return f"{min(times):.3f}" if times else ""


def _workloads(results: list[Result]) -> str:
    header = ["workload", "language", "fastest peer", "l1c s",
              *(f"{peer} s" for peer in PEERS), "time", "l1c MB", "memory",
              "compile", "--run"]
    rows = [[result.workload.name, result.workload.language,
             result.peers.fastest, f"{result.running.seconds:.3f}",
             *(_peer_seconds(result, peer) for peer in PEERS),
             f"{result.time_ratio:.2f}", megabytes(result.running.kilobytes),
             f"{result.memory_ratio:.2f}", f"{result.compile_ratio:.2f}",
             f"{result.jit_ratio:.2f}"] for result in results]
    return table(header, rows, text_columns=3)


def _summary(results: list[Result]) -> str:
    worst = max(results, key=lambda result: result.time_ratio)
    figures = [
        ("time against the fastest peer, geometric mean", 0.75,
         [result.time_ratio for result in results]),
        ("the lazy workloads alone, against GHC", 0.9,
         [result.time_ratio for result in results if result.workload.lazy]),
        (f"the worst workload ({worst.workload.name})", 1.2,
         [worst.time_ratio]),
        ("peak memory against the same peer, geometric mean", 1.5,
         [result.memory_ratio for result in results]),
        ("`l1c -O2` to an executable, against `ghc -O2`", 0.35,
         [result.compile_ratio for result in results]),
        ("`l1c --run` to a trivial result, against `ghc -O2`", 0.15,
         [result.jit_ratio for result in results]),
    ]
    rows = [[figure, f"{geometric_mean(ratios):.2f}", f"{target:.2f}",
             "yes" if geometric_mean(ratios) <= target else "no"]
            for figure, target, ratios in figures if ratios]
    return table(["figure", "ratio", "target", "met"], rows, text_columns=1)


def markdown(results: list[Result], quick: bool) -> str:
    tuned = [result for result in results if not result.workload.held_out]
    held_out = [result for result in results if result.workload.held_out]
    parts = [QUICK_NOTICE] if quick else []
    if tuned:
        parts += [_workloads(tuned), _summary(tuned)]
    if held_out:
        parts += ["Held out from tuning:", _workloads(held_out),
                  _summary(held_out)]
    return "\n\n".join(parts) + "\n"
