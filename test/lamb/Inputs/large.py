"""Writes long and deep programs, each of which prints 1, into a folder."""
import sys
from pathlib import Path

folder = Path(sys.argv[1])
scale = int(sys.argv[2])


def each(text, count=scale, separator="\n"):
    return separator.join(text.format(i=i, before=i - 1)
                          for i in range(1, count + 1))


PROGRAMS = {
    "lets.lamb": "LET x0 = 1 IN " + each("LET x{i} = 2 MINUS x{before} IN")
    + f" x{scale}",
    "tested-lets.lamb": "DEF s0 = 1 PRE s0 IN "
    + each("LET 1 PRE s{i} = s{before} IN") + " 1",
    "arms.lamb": "(LAM n. " + each("n IS <{i}> -> {i},") + " 0) <1>",
    "sum.lamb": "1 " + each("PLUS 0"),
    "semicolons.lamb": "LET f = LAM x. x IN " + each("f ;", scale // 4) + " 1",
    "pattern.lamb": "LET <" + each("x{i}", separator=",") + "> = <1> IN x1",
    "sequence.lamb": "HEAD <" + each("{i}", 5 * scale, ",") + ">",
    "parentheses.lamb": "(0 PLUS " * (scale // 4) + "1" + ")" * (scale // 4),
    # Each function needs one more variable than the one before it.
    "locals.lamb": "(LAM f0. "
    + each("LET y{i} = 2 ALSO f{i} = LAM x. y{i} MINUS f{before} x IN")
    + f" f{scale} 1) (LAM x. x)",
    "group.lamb": "(LAM y. DEF f0 = LAM x. y "
    + each("WITH f{i} = LAM x. f{before} x") + f" IN f{scale} 0) 1",
    "operators.super": "$MOD_LAMB = " + each("PLUS 0") + " 1",
}

folder.mkdir(parents=True, exist_ok=True)
for name, text in PROGRAMS.items():
    (folder / name).write_text(text + "\n")
