"""Writes a program that computes on every pair of integers at the edges.

usage: integers.py FOLDER

`integers.rey` takes the list in `edges`, and must print `expected`. Some right
operands are also written as literals, which are compiled in ways of their own.
"""
import sys
from pathlib import Path

MAGNITUDES = [1, 2, 7, 2**31, 2**32 + 1, 2**62 - 1, 2**62, 2**62 + 1, 2**63,
              2**64 - 1, 2**64, 2**128 - 1, 2**62 // 3, 2**62 // 3 + 1,
              2**62 // 5 + 1, 3**700, 7 * 3**700, 7 * 3**700 - 1]
EDGES = [0, *MAGNITUDES, *(-n for n in MAGNITUDES)]
CONSTANTS = [1, -1, 2, 3, 5, 7, -7, 2**31, 2**62 - 1, -2**62, 2**62]
MAP = "letrec map = \\f. \\l. listcase l of (nil, \\h. \\t. f h :: map f t) in"


def results(a, b):
    return [a + b, a - b, a * b, a // b if b else 0, a % b if b else 0,
            int(a < b), int(a == b), int(a + b - b == a)]


def operations(b):
    return (f"[a + {b}, a - {b}, a * {b}, if {b} = 0 then 0 else a div {b}, "
            f"if {b} = 0 then 0 else a mod {b}, if a < {b} then 1 else 0, "
            f"if a = {b} then 1 else 0, if a + {b} - {b} = a then 1 else 0]")


def main():
    folder = Path(sys.argv[1])
    folder.mkdir(exist_ok=True)
    literal = ", ".join(operations(f"({b})") for b in CONSTANTS)
    expected = [([results(a, b) for b in EDGES],
                 [results(a, b) for b in CONSTANTS]) for a in EDGES]
    (folder / "integers.rey").write_text(
        f"{MAP} \\edges. map (\\a.\n"
        f"  (map (\\b. {operations('b')}) edges,\n   [{literal}])) edges\n")
    for name, value in (("edges", EDGES), ("expected", expected)):
        (folder / name).write_text(str(value).replace(" ", "") + "\n")


if __name__ == "__main__":
    main()
