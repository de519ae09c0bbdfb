"""Plays the guessing game on a terminal. Each question must come first."""
import sys

from terminal import Terminal

for mode in "--run", "--interpret":
    with Terminal("l1c", sys.argv[1], mode) as terminal:
        for question, answer in (4, "y"), (6, "y"), (7, "n"):
            terminal.expect(rf"Is it above {question}\? $")
            terminal.type(answer + "\n")
        status, rest = terminal.finish()
        assert (status, rest) == (0, "n\nIt is 7.\n"), (status, rest)
