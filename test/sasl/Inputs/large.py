"""Writes SASL programs that are large in one way, each of which prints 1."""
from sizes import numbered, write


def programs(divisor):
    n, long, deep = 20_000 // divisor, 100_000 // divisor, 5_000 // divisor
    yield "lets", ("LET x0 = 1 IN\n" + numbered("LET x{j} = -x{i} IN\n", n)
                   + f"x{n}" + " END" * (n + 1) + " ?")
    yield "wheres", ("x0" + numbered(" where x{i} = -x{j}\n", n)
                     + f" where x{n} = 1")
    yield "ring", ("DEF " + numbered("FUN f{i}; f{i} x = f{j} x ENDFUN\n", n)
                   + f"FUN f{n}; f{n} x = IF x > 0 THEN x ELSE f0 1 ENDFUN\n"
                   + "END. f0 0 ?")
    yield "chain", (numbered("def f{i} x = f{j} x\n", n)
                    + f"def f{n} x = x . f0 1")
    yield "list", "HD [" + numbered("{j},\n", long) + "0] ?"
    yield "conses", "hd (" + numbered("id {j} :\n", long) + "nil)"
    yield "sum", "1" + " + 0\n" * (long // 2) + "?"
    yield "parentheses", "(0 + " * deep + "1" + ")" * deep
    yield "nested-type", ("HD " * (deep // 2) + "(" + "w (" * (deep // 2) + "1"
                          + ")" * (deep // 2) + ") WHERE w x = [x] ?")
    yield "continuations", (
        "LET step x k = k x; x0 = 1 IN "
        + numbered("step x{i} LET k x{j} =\n", deep // 2) + f"x{deep // 2}"
        + " IN k END" * (deep // 2) + " END ?")
    yield "digits", "{0} / {0} ?".format("7" * (1_000_000 // divisor))


write(programs, ".sasl")
