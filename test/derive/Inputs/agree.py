"""Checks each judgement of an evaluation against the reference evaluator.

usage: agree.py FILE [FLAG...]

Each term must parse, and must have the value that its canonical form has.
"""
import re
import subprocess
import sys

FILE, *FLAGS = sys.argv[1:]


def l1c(*words, source=None):
    return subprocess.run(["l1c", *words, *FLAGS], input=source, check=True,
                          stdout=subprocess.PIPE, encoding="utf-8").stdout


tree, _, where = l1c(FILE, "--derive=eval").partition("where\n")
names = dict(re.findall(r"(#\d+) = (.*)", where))


def expand(term):
    return re.sub(r"#\d+", lambda name: f"({expand(names[name[0]])})", term)


def values(terms):
    source = "[" + ",\n".join(map(expand, terms)) + "]"
    return l1c("-", "--lang=reynolds", "--untyped", "--interpret",
               source=source)


terms, forms = zip(*re.findall(r"^ *\[[\w-]+\] (.*) => (.*)", tree, re.M))
sys.exit(0 if values(terms) == values(forms) else "the values differ")
