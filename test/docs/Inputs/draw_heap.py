"""Draws the heap of the tutorial's program as SVG, from its memory under gdb.

usage: draw_heap.py docs/examples/tutorial.l1 > docs/heap.svg
"""
import re
import subprocess
import sys
import tempfile
from html import escape
from pathlib import Path

# The objects in the order of their allocation, with their sizes in words.
OBJECTS = [("t1: square 3", 2), ("t2: adder nine", 2),
           ("adder, applied to t1", 3), ("t3: f v", 3)]
WORDS = sum(size for _, size in OBJECTS)
MOMENTS = ["On entering square", "When the program ends"]
CELL, GAP, MARGIN, HEIGHT, ROW = 88, 18, 16, 40, 180
FILLS = {"table": "#dbe9f6", "value": "#d9f0d3", "hole": "#333333",
         "field": "#ffffff", "dead": "#eeeeee"}
INKS = {"hole": "#ffffff", "dead": "#777777"}

# Compiled code has the heap pointer in r13, and an info table starts with code.
SCRIPT = f"""
import gdb

def read(address):
    return int(gdb.parse_and_eval(f"*(unsigned long *){{address}}"))

def symbol(address):
    return gdb.execute(f"info symbol {{address}}", to_string=True).split()[0]

def show():
    for index in range({WORDS}):
        word = read(start + 8 * index)
        if 0 <= word - start < 8 * {WORDS}:
            print("WORD pointer", (word - start) // 8)
        elif word < 4096:
            print("WORD number", word // 2)
        elif word % 8 == 5:
            print("WORD function", symbol(read(read(word - 5) + 8)))
        else:
            print("WORD table", symbol(read(word & ~7)))

gdb.execute("set print demangle off")
gdb.execute("break *'sc.main'")
gdb.execute("break *'sc.square'")
gdb.execute("catch syscall exit_group")
gdb.execute("run")
start = int(gdb.parse_and_eval("$r13"))
gdb.execute("continue")
assert int(gdb.parse_and_eval("$r13")) == start + 8 * {WORDS}
show()
gdb.execute("continue")
show()
"""


def snapshots(source):
    """The words of the heap at each moment, as pairs of a sort and a text."""
    with tempfile.TemporaryDirectory() as folder:
        program, script = Path(folder, "program"), Path(folder, "dump.py")
        script.write_text(SCRIPT)
        subprocess.run(["l1c", source, "-O0", "--strategy=lazy",
                        "-o", program], check=True)
        dump = subprocess.run(["gdb", "-batch", "-nx", "-x", script, program],
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                              encoding="utf-8").stdout
    words = re.findall(r"^WORD (\w+) (\S+)$", dump, re.M)
    if len(words) != len(MOMENTS) * WORDS:
        sys.exit(f"the heap is not as expected:\n{dump}")
    return words[:WORDS], words[WORDS:]


def text(x, y, words, ink="#000000", anchor="middle", size=13):
    return (f'<text x="{x}" y="{y}" fill="{ink}" text-anchor="{anchor}" '
            f'font-size="{size}">{escape(words)}</text>')


def first_word(sort, content):
    if sort != "table":
        return "value", content if sort == "number" else ""
    if content == "l1c_infinite_loop":
        return "hole", "black hole"
    return "table", content if content.startswith("sc.") else "partial"


def arrow(start, end, top):
    """From within a cell, under the row, and up to another cell."""
    bottom = top + HEIGHT
    dip = bottom + 10 + start // 16
    yield f'<circle cx="{start}" cy="{top + HEIGHT // 2}" r="4"/>'
    yield (f'<path d="M{start} {top + HEIGHT // 2} V{dip} H{end} V{bottom + 8}"'
           ' fill="none" stroke="#000000"/>')
    yield f'<path d="M{end} {bottom} l-5 9 h10 z"/>'


def row(title, words, top):
    yield text(MARGIN, top - 36, title, anchor="start", size=16)
    lefts = [MARGIN + GAP * number
             for number, (_, size) in enumerate(OBJECTS) for _ in range(size)]
    lefts = [left + CELL * index for index, left in enumerate(lefts)]
    first = 0
    for name, size in OBJECTS:
        yield text(lefts[first] + CELL * size // 2, top - 8, name)
        state, label = first_word(*words[first])
        for index in range(first, first + size):
            sort, content = words[index]
            look = state
            if index != first:
                look = "field" if state == "table" else "dead"
                label = "" if sort == "pointer" else content
            middle = lefts[index] + CELL // 2
            yield (f'<rect x="{lefts[index]}" y="{top}" width="{CELL}" '
                   f'height="{HEIGHT}" fill="{FILLS[look]}" stroke="#000000"/>')
            if look != "dead" and sort == "pointer":
                end = lefts[int(content)] + 10 + 2 * index
                yield from arrow(middle, end, top)
            else:
                label = "unused" if look == "dead" else label
                yield text(middle, top + 25, label.removeprefix("sc."),
                           INKS.get(look, "#000000"))
        first += size


def main():
    width = 2 * MARGIN + WORDS * CELL + (len(OBJECTS) - 1) * GAP
    size = f'width="{width}" height="{len(MOMENTS) * ROW}"'
    print(f'<svg xmlns="http://www.w3.org/2000/svg" {size} '
          'font-family="DejaVu Sans, sans-serif">')
    print(f'<rect {size} fill="#ffffff"/>')
    for index, moment in enumerate(zip(MOMENTS, snapshots(sys.argv[1]))):
        print(*row(*moment, 64 + ROW * index), sep="\n")
    print("</svg>")


if __name__ == "__main__":
    main()
