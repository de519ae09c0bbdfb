"""Saves a program of each language in many ways, and runs every copy."""
import subprocess
import sys
import unicodedata
from pathlib import Path

# Each has a comment, an accented name, a minus and a product, and prints 40.
PROGRAMS = {
    "a.l1": "-- ação\nlet fiança = \\x. - x 2 in\nfiança (* 6 7)\n",
    "typed.sasl": "DEF -- ação\nFUN fiança; fiança x = x - 2 ENDFUN END.\n"
                  "fiança (6 * 7) ?\n",
    "lazy.sasl": "use módulo || ação\n"
                 'if "a" = "a" then fiança (6 * 7) else 0\n',
    "a.rey": "-- ação\nlet fiança = \\x. x - 2 in\nfiança (6 * 7)\n",
    "a.aml": "// ação\nfiança :: Integer -> Integer;\nfiança x = x - 2;\n"
             "main = fiança (6 * 7);\n",
    "a.lamb": "! ação\nLET fiança = LAM x. x PLUS -2 IN\n"
              "TT -> fiança (6 MULT 7), 0\n",
    "a.super": "! ação\nfiança x = PLUS x -2\n$MOD_LAMB = AP fiança MULT 6 7\n",
}
MODULE = "|| ação\ndef fiança x = x - 2\n"


def pasted(text):
    for plain, fancy in [("->", "→"), ("- ", "− "), ("-2", "–2"), ("*", "×"),
                         ("\\", "λ"), ('"a"', "“a”"), ("fi", "ﬁ"),
                         (" ", "\N{NO-BREAK SPACE}"), ("\n", "\n\f")]:
        text = text.replace(plain, fancy)
    return text


def half_decomposed(text):
    """Only the first spelling of the name has a separate cedilla."""
    return text.replace("fiança", unicodedata.normalize("NFD", "fiança"), 1)


WAYS = {
    "clean": lambda text: text.encode(),
    "mark": lambda text: text.encode("utf-8-sig"),
    "utf-16le": lambda text: f"\ufeff{text}".encode("utf-16le"),
    "utf-16be": lambda text: f"\ufeff{text}".encode("utf-16be"),
    "windows": lambda text: text.replace("\n", "\r\n").encode("cp1252"),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "unended": lambda text: text.rstrip().encode(),
    "script": lambda text: f"#!/usr/bin/l1c --run\n{text}".encode(),
    "pasted": lambda text: pasted(text).encode(),
    "decomposed": lambda text: half_decomposed(text).encode(),
    "all-decomposed": lambda text: unicodedata.normalize("NFD", text).encode(),
}


def faults(root):
    for way, save in WAYS.items():
        folder = root / f"lição {way}"
        folder.mkdir(parents=True)
        (folder / "módulo.sasl").write_bytes(save(MODULE))
        for name, text in PROGRAMS.items():
            (folder / name).write_bytes(save(text))
            done = subprocess.run(["l1c", folder / name, "--interpret"],
                                  capture_output=True, encoding="utf-8")
            if (done.stdout, done.stderr) != ("40\n", ""):
                yield f"{way}, {name}: {done.stdout}{done.stderr}"


sys.exit("\n".join(faults(Path(sys.argv[1]))) or 0)
