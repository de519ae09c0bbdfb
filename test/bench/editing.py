"""Measures how long an editor waits for `l1c --lsp` in a long file."""

import statistics
import time
from dataclasses import dataclass
from pathlib import Path

from lsp_client import Client
from measure import Failure

LINES = 2000
CHANGES = 40


@dataclass(frozen=True)
class Shape:
    """Each line defines function i, with a parameter n, by function j."""

    name: str
    suffix: str
    first: str
    line: str
    last: str


SHAPES = [
    Shape("L1", ".l1", "let f0 = \\n. n in",
          "let f{i} = \\n. if < n 2 then n else + (f{j} (- n 1)) {i} in",
          "f{i} 3"),
    Shape("typed SASL", ".sasl", "DEF FUN f0; f0 n = n ENDFUN",
          "FUN f{i}; f{i} n = IF n < 2 THEN n ELSE f{j} (n - 1) + {i} ENDFUN",
          "END f{i} 3 ?"),
    Shape("lazy SASL", ".sasl", "def f0 n = n",
          "def f{i} n = if n < 2 then n else f{j} (n - 1) + {i}", ". f{i} 3"),
    Shape("Turner's SASL", ".sasl", "DEF f0 n = n",
          "    f{i} n = n < 2 -> n; f{j} (n - 1) + {i}", "? f{i} 3?"),
    Shape("Reynolds", ".rey", "let f0 = \\n. n in",
          "let f{i} = \\n. if n < 2 then n else f{j} (n - 1) + {i} in",
          "f{i} 3"),
    Shape("Amaral", ".aml", "f0 n = n;",
          "f{i} n = if n < 2 then n else f{j} (n - 1) + {i};",
          "main = f{i} 3;"),
    Shape("LAMB", ".lamb", "LET f0 = LAM n. n IN",
          "LET f{i} = LAM n. n LS 2 -> n, f{j} (n MINUS 1) PLUS {i} IN",
          "f{i} 3"),
    Shape("SUPER", ".super", "$f0 n = n",
          "$f{i} n = IF LS n 2 n PLUS AP $f{j} MINUS n 1 {i}",
          "$MOD_LAMB = AP $f{i} 3"),
]


def _times(shape: Shape, client: Client, work: Path) -> list[list[float]]:
    """Types a wrong letter in the middle of the file, and takes it back.

    Gives the seconds from each change to its diagnostics, and those for the
    colours that an editor then asks for.
    """
    last = LINES - 2
    lines = [shape.first,
             *(shape.line.format(i=i, j=i - 1) for i in range(1, last + 1)),
             shape.last.format(i=last)]
    uri = (work / ("long" + shape.suffix)).resolve().as_uri()
    client.open(uri, "\n".join(lines) + "\n")
    client.receive()

    middle = LINES // 2
    column = lines[middle].index(f"f{middle - 1}") + 1
    checks, colours = [], []
    for number in range(CHANGES):
        is_wrong = number % 2 == 0
        start = time.perf_counter()
        client.change(uri, {"text": "x" if is_wrong else "", "range": {
            "start": {"line": middle, "character": column},
            "end": {"line": middle, "character": column + (not is_wrong)}}})
        client.receive()
        checks.append(time.perf_counter() - start)
        found = [item["range"]["start"]["line"]
                 for item in client.diagnostics[uri]]
        if found != ([middle] if is_wrong else []):
            raise Failure(f"{shape.name} gave {client.diagnostics[uri]}")
        start = time.perf_counter()
        client.ask("semanticTokens/full", uri)
        colours.append(time.perf_counter() - start)
    client.close(uri)
    return [checks, colours]


def run(l1c: Path, work: Path) -> str:
    rows = [f"| editing {LINES:,} lines | a change to its diagnostics "
            "| the slowest | all its colours |", "| --- | --- | --- | --- |"]
    for shape in SHAPES:
        with Client(str(l1c)) as client:
            checks, colours = _times(shape, client, work)
        rows.append(
            f"| {shape.name} | {1000 * statistics.median(checks):.0f} ms | "
            f"{1000 * max(checks):.0f} ms | "
            f"{1000 * statistics.median(colours):.0f} ms |")
    return "\n".join(rows) + "\n"
