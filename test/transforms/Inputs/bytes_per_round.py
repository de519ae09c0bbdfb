"""Prints how many bytes a program allocates for each round of its loop.

usage: bytes_per_round.py FILE [FLAG...]

The program's argument is the number of rounds.
"""
import re
import subprocess
import sys
import tempfile
from pathlib import Path

ROUNDS = 1000


def allocated(program, rounds):
    done = subprocess.run([program, "--stats", str(rounds)], check=True,
                          capture_output=True, encoding="utf-8")
    return int(re.search(r"bytes allocated: (\d+)", done.stderr)[1])


def main():
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder, "program")
        subprocess.run(["l1c", *sys.argv[1:], "-o", program], check=True)
        extra = allocated(program, 2 * ROUNDS) - allocated(program, ROUNDS)
    print(f"{extra / ROUNDS:g}")


if __name__ == "__main__":
    main()
