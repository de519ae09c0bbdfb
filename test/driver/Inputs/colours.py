"""Checks when messages and steps are coloured."""
from terminal import Terminal

ESCAPE = "\x1b["
MISTAKE = ["l1c", "--lang=l1", "-e", "oops", "--check"]
STEPS = ["l1c", "--lang=l1", "-e", "+ (* 2 3) 4", "--step"]


def shown(*command, **variables):
    with Terminal(*command, **variables) as terminal:
        return terminal.finish()[1]


assert "\x1b[0;1;31merror: " in shown(*MISTAKE)
assert "+ (\x1b[0;1;33m* 2 3\x1b[0m) 4\n" in shown(*STEPS)
for command in MISTAKE, STEPS:
    assert ESCAPE not in shown(*command, "-fno-color-diagnostics")
    assert ESCAPE not in shown(*command, NO_COLOR="1")
    assert ESCAPE not in shown(*command, TERM="dumb")
    assert ESCAPE in shown(*command, NO_COLOR="")
    assert ESCAPE in shown(*command, "-fcolor-diagnostics", NO_COLOR="1")
assert ESCAPE not in shown(*MISTAKE, "--diagnostics-format=json")
