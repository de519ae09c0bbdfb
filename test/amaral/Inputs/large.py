"""Writes Amaral programs that are large in one way, each of which prints 1.

usage: large.py FOLDER [DIVISOR]
"""
from sizes import numbered, write


def programs(divisor):
    n, long, deep = 20_000 // divisor, 100_000 // divisor, 5_000 // divisor
    yield "assignments", ("main = do { x0 <- 1;\n"
                          + numbered("x{j} <- -x{i};\n", n) + f"x{n} }}")
    yield "statements", ("main = do { x <- 1;\n" + numbered(
        "if x > 1 then {{ x <- {i}; }} else {{ [x] <- [x]; }}\n"
        "while (x < 0) {{ x <- x + 1; }}\n", n // 2) + "x }")
    yield "wheres", ("main = x0 where {\n" + numbered("x{i} = -x{j};\n", n)
                     + f"x{n} = 1; }}")
    yield "chain", (numbered("f{i} x = f{j} x;\n", n)
                    + f"f{n} x = x; main = f0 1;")
    yield "ring", (numbered("f{i} x = f{j} x;\n", n)
                   + f"f{n} x = if x > 0 then x else f0 1; main = f0 0;")
    yield "clauses", (numbered("f {i} = {j};\n", n) + "f _ = 0; main = f 0;")
    yield "list", "main = do { x:_ <- [" + numbered("{j},\n", long) + "0]; x }"
    yield "conses", "main = do { x:_ <- " + numbered("{j} :\n", n) + "[]; x }"
    yield "pattern", ("f [" + numbered("{i},\n", deep) + "_] = 0;"
                      "f _ = 1; main = f [0, 1, 2];")
    yield "sum", "main = 1" + " + 0\n" * (long // 2) + ";"
    yield "parentheses", "main = " + "(0 + " * deep + "1" + ")" * deep + ";"
    yield "else-ifs", ("main = do { x <- 0;\n" + numbered(
        "if x == {j} then {{ x <- 0; }} else\n", deep) + "{ x <- 1; } x }")
    yield "loops", ("main = do { x <- 0;\n" + "while (x < 1) {\n" * deep
                    + "x <- 1;" + "}" * deep + " x }")
    yield "nested-wheres", ("main = f 1" + " where { f x = f x\n" * (deep // 2)
                            + " where { f x = x; }" + "}" * (deep // 2))
    yield "digits", "main = {0} / {0};".format("7" * (1_000_000 // divisor))


if __name__ == "__main__":
    write(programs, ".aml")
