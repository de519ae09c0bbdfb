"""Types at the REPL, and checks what it shows."""
from terminal import Terminal

PROMPT, MORE = r"sasl-lazy> $", r" +\| $"
UP, LEFT, HOME, RUB_OUT = "\x1b[A", "\x1b[D", "\x01", "\x7f"
CTRL_C, CTRL_D = "\x03", "\x04"
COMMAND = ["l1c", "--repl", "--lang=sasl-lazy"]


def enter(keys, prompt=PROMPT):
    """Types a line, and gives what is shown between it and the prompt."""
    terminal.edit(keys + "\r")
    terminal.expect("\n")
    return terminal.expect(prompt).rpartition("\n")[0]


with Terminal(*COMMAND, NO_COLOR="1") as terminal:
    assert ":help" in terminal.expect(PROMPT)
    assert enter("def sq x =", MORE) == ""
    assert enter("  x * x") == ""
    assert enter("sq 12") == "144"

    assert enter(UP + RUB_OUT + "3") == "169"
    assert enter("q 2" + LEFT + "1" + HOME + "s") == "144"
    assert enter('"olá"') == '"olá"'

    assert "run-time error" in enter("hd nil")
    assert enter("def spin n = spin n") == ""
    terminal.edit("1 : spin 0\r")
    terminal.expect(r"\n\[1")
    terminal.type(CTRL_C)
    assert "\ninterrupted\n" in terminal.expect(PROMPT)
    assert enter("sq 5") == "25"

    # At the prompt, Ctrl-C abandons the whole entry.
    assert enter("(1 +", MORE) == ""
    terminal.edit("2")
    terminal.expect("2")
    terminal.edit(CTRL_C)
    terminal.expect(PROMPT)
    assert enter("sq 6") == "36"

    terminal.edit(CTRL_D)
    assert terminal.finish()[0] == 0

# The history outlasts the session.
with Terminal(*COMMAND) as terminal:
    terminal.expect(PROMPT)
    assert enter("def sq x = 0 - x") == ""
    assert enter(UP + UP) == "-6"
    terminal.edit(":quit\r")
    assert terminal.finish()[0] == 0
