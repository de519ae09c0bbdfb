"""Writes L1 programs that are large in one way, each of which prints 1."""
from sizes import numbered, write


def programs(divisor):
    n, deep = 20_000 // divisor, 5_000 // divisor
    yield "lets", ("let x0 = 1 in\n" + numbered("let x{j} = - 0 x{i} in\n", n)
                   + f"x{n}")
    yield "calls", ("let f0 = \\x. x in\n"
                    + numbered("letrec f{j} = \\x. f{i} x in\n", n) + f"f{n} 1")
    yield "parentheses", "(+ 0 " * deep + "1" + ")" * deep
    yield "continuations", (
        "let step = \\x. \\k. k x in let x0 = 1 in\n"
        + numbered("step x{i} (\\x{j}.\n", deep // 2) + f"x{deep // 2}"
        + ")" * (deep // 2))
    yield "digits", "/ {0} {0}".format("7" * (1_000_000 // divisor))


write(programs, ".l1")
