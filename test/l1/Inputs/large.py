"""Writes L1 programs that are large in one way, each of which prints 1."""
import sys
from pathlib import Path


def numbered(text, n):
    return "".join(text.format(i=i, j=i + 1) for i in range(n))


PROGRAMS = {
    "lets": "let x0 = 1 in\n" + numbered("let x{j} = - 0 x{i} in\n", 20_000)
            + "x20000",
    "calls": "let f0 = \\x. x in\n"
             + numbered("letrec f{j} = \\x. f{i} x in\n", 20_000) + "f20000 1",
    "parentheses": "(+ 0 " * 5_000 + "1" + ")" * 5_000,
    "continuations": "let step = \\x. \\k. k x in let x0 = 1 in\n"
                     + numbered("step x{i} (\\x{j}.\n", 2_500) + "x2500"
                     + ")" * 2_500,
    "digits": "/ {0} {0}".format("7" * 1_000_000),
}

folder = Path(sys.argv[1])
folder.mkdir()
for name, text in PROGRAMS.items():
    (folder / f"{name}.l1").write_text(text + "\n")
