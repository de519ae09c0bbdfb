"""Pastes, completes and suspends at the REPL, and checks what it leaves."""
import os
import signal
import termios
from pathlib import Path

from terminal import Terminal

PROMPT, MORE = r"sasl-lazy> $", r" +\| $"
UP, CTRL_LEFT, CTRL_RIGHT = "\x1b[A", "\x1b[1;5D", "\x1b[1;5C"
HOME, END, DELETE, F5 = "\x1b[H", "\x1b[4~", "\x1b[3~", "\x1b[15~"
COMMAND = ["l1c", "--repl", "--lang=sasl-lazy"]
HISTORY = Path(os.environ["HOME"], ".l1c-history")


def pasted(text):
    return "\x1b[200~" + text.replace("\n", "\r") + "\x1b[201~"


def enter(keys, prompt=PROMPT):
    """Types a line, and gives what is shown after it."""
    terminal.edit(keys + "\r")
    terminal.expect(r"\x1b\[\?2004l[^\n]*\n")
    return terminal.expect(prompt).rpartition("\n")[0]


with Terminal(*COMMAND, NO_COLOR="1") as terminal:
    terminal.expect(r"\x1b\[\?2004h.*" + PROMPT)
    assert enter(pasted("def f x = y * 7\n\twhere y = x + 1")) == ""
    assert enter(pasted("def a = b\ndef b =\t1\n\nf a\n:t 1\nf 0\n")).split(
        "\n")[::2] == ["14", "7"]
    assert enter("plus 1\t2") == "3"

    assert enter("10 20" + CTRL_LEFT + "- " + F5) == "-10"
    assert enter("99 3" + HOME + DELETE + CTRL_RIGHT + "*" + END + "0") == "270"
    assert enter("1 oops\x17+ 2") == "3"

    terminal.edit("leng\t")
    terminal.expect("th ")
    assert enter("[1]") == "1"
    terminal.edit("take\t")
    terminal.expect(r"\ntake +takeWhile")
    terminal.edit("\x15:loa\t")
    terminal.expect("d ")
    Path("some file.sasl").write_text("def loaded = 5")
    terminal.edit("some\t")
    terminal.expect("file.sasl ")
    assert enter("") == ""

    # Several lines are one entry of the history, which is saved as it goes.
    assert enter("loaded +", MORE) == ""
    assert enter("1") == "6"
    assert enter(UP + "0") == "15"
    assert HISTORY.read_text().endswith("\nloaded\\040+\\01210\n")

# The terminal is restored however the session ends.
for ending in signal.SIGTERM, signal.SIGHUP, signal.SIGKILL:
    script = '"$@" < /dev/tty & echo "pid $!"; wait; exec sleep 999'
    with Terminal("sh", "-c", script, "sh", *COMMAND) as terminal:
        pid = int(terminal.expect(r"pid \d+\n").split()[-1])
        terminal.edit("1")
        os.kill(pid, ending)
        terminal.expect(r"\x1b\[\?2004l")
        assert termios.tcgetattr(terminal.device)[3] & termios.ICANON

# After Ctrl-Z and `fg`, the line is still there to edit.
with Terminal("bash", "--norc", "-i", PS1="shell> ") as terminal:
    terminal.expect("shell> ")
    terminal.edit(" ".join(COMMAND) + "\r")
    terminal.expect(PROMPT)
    terminal.edit("40 + 3")
    terminal.expect(r"40 \+ 3")
    terminal.type("\x1a")
    terminal.expect(r"Stopped[^$]*shell> ")
    terminal.edit("fg\r")
    terminal.expect(r"sasl-lazy> 40 \+ 3")
    assert enter("\x7f2") == "42"
