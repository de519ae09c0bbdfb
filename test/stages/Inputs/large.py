"""Writes programs that each have one very large function, and their results.

usage: large.py FOLDER SIZE

Each NAME.rey takes the argument 1, and must print NAME.out.
"""
import sys
from pathlib import Path


def programs(size):
    steps = range(size)
    lets = "".join(f"let x{i + 1} = (x{i} * 3 + {i}) mod 1009 in\n"
                   for i in steps)
    values = [1]
    for i in steps:
        values.append((values[-1] * 3 + i) % 1009)
    yield "lets", f"\\x0. {lets} x{size} + x{size // 2} + x1", \
        values[size] + values[size // 2] + values[1]

    elements = ", ".join(f"x + {i}" for i in steps)
    yield "list", f"\\x. [{elements}]", [1 + i for i in steps]

    # The last arm goes round again, which must still take no stack.
    arms = "".join(f"if n = {-i} then n * {i} else\n" for i in steps)
    yield "arms", f"letrec f = \\n. {arms} f (n - 1) in \\x. f (x * 99999)", 0


def main():
    folder = Path(sys.argv[1])
    folder.mkdir(exist_ok=True)
    for name, source, result in programs(int(sys.argv[2])):
        (folder / f"{name}.rey").write_text(source + "\n")
        (folder / f"{name}.out").write_text(f"{result}\n".replace(" ", ""))


if __name__ == "__main__":
    main()
