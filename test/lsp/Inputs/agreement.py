"""Holds the server to what the compiler says of the project's programs.

usage: agreement.py ROOT
"""
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from diagnose import programs
from edit import EVERYWHERE, apply_edits, coloured_words
from lsp_client import Client, Refusal

NAMES = ("function", "variable", "parameter")
SOURCES = (".l1", ".sasl", ".rey", ".aml", ".lamb", ".super")


def compiler(path, text, *flags):
    path.write_text(text, "utf-8")
    return subprocess.run(["l1c", path, *flags], capture_output=True,
                          encoding="utf-8")


def published(client, uri):
    client.ask("documentSymbol", uri)
    return client.diagnostics[uri]


def check_example(client, path, text, flags):
    """Renames every definition and parameter, which must change no code."""
    uri = path.as_uri()
    client.open(uri, text)
    assert published(client, uri) == []
    core = compiler(path, text, "--emit=core", "-O0", *flags).stdout
    count = 0
    while True:
        old = [at for at, word, kind, marks in coloured_words(client, uri, text)
               if "declaration" in marks and not word.startswith("renamed")
               and word not in ("main", "$MOD_LAMB")]
        if not old:
            break
        count += 1
        edit = client.ask("rename", uri, position=old[0],
                          newName=f"renamed{count}")
        text = apply_edits(text, edit["changes"][uri])
        client.change(uri, {"text": text})
    renamed = compiler(path, text, "--emit=core", "-O0", *flags)
    assert count > 0 and renamed.stderr == "", renamed.stderr
    assert renamed.stdout.count("\n") == core.count("\n"), text


def check_prelude(client, uri, text):
    """Every name that an empty program may use has a description."""
    client.open(uri, text)
    items = client.ask("completion", uri,
                       position={"line": 0, "character": len(text)})
    bare = [item["label"] for item in items
            if item["kind"] != 14 and "documentation" not in item]
    assert len(items) > 10 and bare in ([], ["main"], ["$MOD_LAMB"]), bare


def check_mistake(client, path, text, language):
    """Returns how many fixes it has. Each must remove its diagnostic."""
    uri = path.as_uri()
    client.open(uri, text, language)
    found = published(client, uri)
    flags = ["--check", "--diagnostics-format=json"]
    if language:
        flags.append("--lang=" + language)
    expected = json.loads(compiler(path, text, *flags).stderr)
    assert [(item["code"], item["range"]["start"]["line"]) for item in found
            ] == [(item["name"], item["range"]["start"]["line"] - 1
                   if "range" in item else 0) for item in expected], found
    for at, _, kind, _ in coloured_words(client, uri, text):
        if kind in NAMES:
            client.ask("hover", uri, position=at)
            client.ask("completion", uri, position=at)
            try:
                client.ask("rename", uri, position=at, newName="other")
            except Refusal:
                pass

    def key(item):
        return item["message"], item["range"]["start"]

    actions = client.ask("codeAction", uri, range=EVERYWHERE)
    for action in actions:
        fixed = apply_edits(text, action["edit"]["changes"][uri])
        client.change(uri, {"text": fixed})
        assert key(action["diagnostics"][0]) not in map(
            key, published(client, uri)), fixed
    client.close(uri)
    return len(actions)


def mistakes(root):
    for test in sorted(root.glob("test/*/*.test")):
        text = test.read_text("utf-8", errors="replace")
        if run := re.search(r"RUN: %diagnose %s(?: --lang=(.*))?\n", text):
            for name, flags, source, _ in programs(text):
                reads_files = "use " in source or "GET" in source
                if (name.endswith(SOURCES) and source.strip() and not flags
                        and not reads_files):
                    yield name, source, run[1] or ""


def main():
    root = Path(sys.argv[1])
    with tempfile.TemporaryDirectory() as name, Client("l1c") as client:
        folder = Path(name).resolve()
        for example in sorted((root / "docs/examples").iterdir()):
            print(example.name)
            text = example.read_text("utf-8")
            flags = ["--untyped"] if "flags: --untyped" in text else []
            with Client("l1c", flags) as own:
                check_example(own, folder / example.name, text, flags)
        for name, text in [("a.sasl", ""), ("b.sasl", "DEF ? 1? "),
                           ("a.aml", "main = "), ("a.lamb", ""),
                           ("a.super", "$MOD_LAMB = ")]:
            check_prelude(client, (folder / name).as_uri(), text)
        fixes = 0
        for name, text, language in mistakes(root):
            print(name)
            fixes += check_mistake(client, folder / name, text, language)
        assert fixes > 50, fixes


if __name__ == "__main__":
    main()
