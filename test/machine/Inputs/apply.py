"""Writes a program that applies functions of every arity, in every grouping.

usage: apply.py FOLDER

`apply.rey` takes 1 as its argument, and must print `apply.out`. Functions and
partial applications pass through lists and loops, so that no call is known.
"""
import sys
from pathlib import Path

# Two more than one call can pass in registers.
WIDTH = 8


def lambdas(first, last):
    return "".join(f"\\a{i}. " for i in range(first, last))


def function(arity):
    """Takes so many arguments, allocates, and returns what takes the rest."""
    digits = " + ".join(f"a{i} * {10 ** i}" for i in range(WIDTH))
    return (f"({lambdas(0, arity)}let l = [one] in listcase l of (0, "
            f"\\h. \\t. {lambdas(arity, WIDTH)}h * ({digits})))")


def application(count):
    """Gives `f` its arguments so many at a time."""
    text = "f"
    for first in range(0, WIDTH, count):
        group = range(first + 1, min(first + count, WIDTH) + 1)
        text = f"hide ({text} {' '.join(map(str, group))})"
    return f"(\\f. {text})"


def main():
    sizes = range(1, WIDTH + 1)
    folder = Path(sys.argv[1])
    folder.mkdir(exist_ok=True)
    (folder / "apply.rey").write_text(f"""\\one.
letrec map = \\f. \\l. listcase l of (nil, \\h. \\t. f h :: map f t),
       wait = \\n. \\x. if n = 0 then x else wait (n - 1) x in
let hide = \\x. wait one x in
let functions = [{", ".join(map(function, sizes))}] in
let callers = [{", ".join(map(application, sizes))}] in
map (\\f. map (\\call. call f) callers) functions
""")
    row = "[" + ",".join(["87654321"] * WIDTH) + "]"
    (folder / "apply.out").write_text("[" + ",".join([row] * WIDTH) + "]\n")


if __name__ == "__main__":
    main()
