"""Prints a program of loops that add to two lists, and reverse or show them.

usage: accumulators.py SEED

The loops are drawn at random. So some use each list just once on every path,
and others share, swap or look at their lists.
"""
import random
import sys

NUM_LOOPS = 12
REVERSAL = ("(letrec onto = \\l. \\r. "
            "listcase l of (r, \\h. \\t. onto t (h :: r)) in onto {} {})")


def extended(draw, name):
    """A list that is most likely `name` with a few more elements."""
    if draw.random() < 0.08:
        name = draw.choice(["a", "b", "nil"])
    heads = draw.choice([[], ["n"], ["n"], ["k", "n"]])
    return "(" + " :: ".join([*heads, name]) + ")"


def finish(draw):
    first = REVERSAL.format(extended(draw, "a"),
                            draw.choice(["nil", "[k]", "b"]))
    second = draw.choice(["b", "nil", REVERSAL.format("b", "nil")])
    return f"({first}, {second})"


def turn(draw, depth):
    if depth and draw.random() < 0.7:
        test = draw.choice(["n mod 2 = 0", "n < k", "n mod 3 = 1 or n = k"])
        return (f"(if {test} then {turn(draw, depth - 1)} "
                f"else {turn(draw, depth - 1)})")
    if draw.random() < 0.1:
        return finish(draw)
    lists = [extended(draw, "a"), extended(draw, "b")]
    if draw.random() < 0.1:
        lists.reverse()
    return f"go (n - 1) {' '.join(lists)}"


def main():
    draw = random.Random(int(sys.argv[1]))
    loops = [
        f"(letrec go = \\n. \\a. \\b. if n = 0 then {finish(draw)}\n"
        f"  else {turn(draw, 2)} in go (2 * k) nil nil)"
        for _ in range(NUM_LOOPS)]
    print("\\k. [" + ",\n".join(loops) + "]")


if __name__ == "__main__":
    main()
