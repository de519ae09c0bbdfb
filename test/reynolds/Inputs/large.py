"""Writes Reynolds programs that are large in one way, each of which prints 1.

usage: large.py FOLDER [DIVISOR]
"""
from sizes import numbered, write

HEAD = "listcase {} of (0, \\h. \\t. h)"


def programs(divisor):
    n, long, deep = 20_000 // divisor, 100_000 // divisor, 5_000 // divisor
    yield "lets", ("let x0 = 1 in\n" + numbered("let x{j} = -x{i} in\n", n)
                   + f"x{n}")
    yield "chain", ("let f0 = \\x. x in\n"
                    + numbered("let f{j} = \\x. f{i} x in\n", n) + f"f{n} 1")
    yield "ring", ("letrec " + numbered("f{i} = \\x. f{j} x,\n", n)
                   + f"f{n} = \\x. if x > 0 then x else f0 1 in f0 0")
    yield "list", HEAD.format("[" + numbered("{j},\n", long) + "0]")
    yield "conses", HEAD.format(numbered("{j} ::\n", long) + "nil")
    yield "tuple", ("let (" + numbered("x{i},\n", n) + "_) = ("
                    + numbered("{j},\n", n) + "0) in x0")
    yield "branches", ("let f = \\s. sumcase s of (\\_. 0"
                       + numbered(",\n\\x. x + {i}", deep) + ") in f (@2 1)")
    yield "sum", "1" + " + 0\n" * (long // 2)
    yield "parentheses", "(0 + " * deep + "1" + ")" * deep
    yield "fields", "(" * deep + "1" + ",)" * deep + ".1" * deep
    yield "continuations", (
        "let step = \\x. \\k. k x, x0 = 1 in\n"
        + numbered("step x{i} (\\x{j}.\n", deep // 2) + f"x{deep // 2}"
        + ")" * (deep // 2))
    yield "digits", "{0} div {0}".format("7" * (1_000_000 // divisor))


if __name__ == "__main__":
    write(programs, ".rey")
