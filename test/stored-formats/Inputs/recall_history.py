"""Recalls each entry of the stored history, and checks its value."""
from terminal import Terminal

UP = "\x1b[A"

with Terminal("l1c", "--repl", "--lang=sasl-lazy") as terminal:
    # A recalled entry is added to the history, unless it is the last.
    for steps, value in (1, "[1,2]"), (2, r'"olá \\ mundo"'), (4, "42"):
        terminal.expect("sasl-lazy> $")
        terminal.edit(UP * steps + "\r")
        shown = terminal.expect(r"\n.*\n")
        assert shown.endswith(f"\n{value}\n"), shown
