"""Writes a program that compares two integers twice, in every way there is.

usage: orders.py FOLDER

`orders.l1` takes two integers. For each line of `cases`, which holds those two
and a number, it must print that number.
"""
import itertools
import operator
import sys
from pathlib import Path

TESTS = {"<": operator.lt, "<=": operator.le, ">": operator.gt,
         ">=": operator.ge, "=": operator.eq, "!=": operator.ne}
COMPARISONS = list(itertools.product(TESTS, ("a b", "b a")))
# The arms that are alike, and the one that is not, in each of their places.
ARMS = [("(- a b)", "(- b a)", "(* a 7)"), ("(- a b)", "(* a 7)", "(- b a)")]
CHOICES = list(itertools.product(COMPARISONS, COMPARISONS, ARMS))


def source(first, second, arms):
    return (f"if {' '.join(first)} then {arms[0]} "
            f"else if {' '.join(second)} then {arms[1]} else {arms[2]}")


def value(first, second, arms, a, b):
    def holds(name, operands):
        return TESTS[name](*((a, b) if operands == "a b" else (b, a)))
    arm = arms[0] if holds(*first) else arms[1] if holds(*second) else arms[2]
    return {"(- a b)": a - b, "(- b a)": b - a, "(* a 7)": a * 7}[arm]


def main():
    folder = Path(sys.argv[1])
    folder.mkdir(exist_ok=True)
    # Each choice has operands of its own, or they would share comparisons.
    terms = [f"+ (* {weight} ((\\a. \\b. {source(*choice)}) "
             f"(+ a {weight}) (+ b {weight}))) ("
             for weight, choice in enumerate(CHOICES, 1)]
    (folder / "orders.l1").write_text(
        "\\a. \\b.\n" + "\n".join(terms) + "0" + ")" * len(terms) + "\n")
    with open(folder / "cases", "w") as cases:
        for a, b in ((3, 10), (10, 3), (5, 5), (2**70, 2**70), (1, 2**70)):
            total = sum(weight * value(*choice, a + weight, b + weight)
                        for weight, choice in enumerate(CHOICES, 1))
            print(a, b, total, file=cases)


if __name__ == "__main__":
    main()
