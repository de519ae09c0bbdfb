"""Writes a program that divides sums by many constants.

usage: division.py FOLDER

`division.rey` takes the list in `numbers`, and must print `expected`. It is
large enough for LLVM to select its instructions in the quick way.
"""
import sys
from pathlib import Path

DIVISORS = [*range(1, 60), 641, 1000, 1000003, 2**31 - 1, 2**40, 10**18,
            2**61 - 1, 2**61 + 1, 2**62 - 1, -3, -1000]
MAGNITUDES = [0, 1, 2, 3, 6, 7, 13, 14, 999, 1000, 1999, 2000, 2000005,
              2000006, 2**32, 2**61, 2**62 - 4, 2**62 - 2, 2**62, 10**30]
NUMBERS = [*MAGNITUDES, *(-n for n in MAGNITUDES)]
MAP = "letrec map = \\f. \\l. listcase l of (nil, \\h. \\t. f h :: map f t) in"


def main():
    folder = Path(sys.argv[1])
    folder.mkdir(exist_ok=True)
    parts = ",\n".join(f"(\\n. (n div ({d}), n mod ({d}), (n + 1) mod ({d})))"
                       for d in DIVISORS)
    (folder / "division.rey").write_text(
        f"{MAP} \\numbers. map (\\f. map f numbers) [{parts}]\n")
    expected = [[(n // d, n % d, (n + 1) % d) for n in NUMBERS]
                for d in DIVISORS]
    for name, value in (("numbers", NUMBERS), ("expected", expected)):
        (folder / name).write_text(str(value).replace(" ", "") + "\n")


if __name__ == "__main__":
    main()
