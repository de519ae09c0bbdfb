"""What the scripts that write very large programs share."""
import sys
from pathlib import Path


def numbered(text, n):
    """Repeats text, with {i} from 0 and {j} from 1."""
    return "".join(text.format(i=i, j=i + 1) for i in range(n))


def write(programs, suffix):
    """Reads `FOLDER [DIVISOR]`, and writes programs(DIVISOR) there."""
    folder = Path(sys.argv[1])
    folder.mkdir(exist_ok=True)
    for name, text in programs(int(sys.argv[2]) if sys.argv[2:] else 1):
        (folder / (name + suffix)).write_text(text + "\n", encoding="utf-8")
