"""Reads a trace in JSON as a tool would, and checks that it holds together.

    replay.py FILE             prints a line for each event
    replay.py --examples DIR   checks the traces of all the examples there
"""
import json
import subprocess
import sys
from pathlib import Path

from examples import runs

PUSHES = {"enter", "push-update"}
POPS = {"return", "tail-call", "update"}


def trace(path, words=(), given=""):
    done = subprocess.run(
        ["l1c", path, "--trace", "--format=json", "-w", *words], check=True,
        input=given, capture_output=True, encoding="utf-8")
    events = [json.loads(line) for line in done.stderr.split("\n")[:-1]]
    check(events)
    return events, done.stdout


def check(events):
    depth = 0
    kinds = {}
    for event in events:
        depth += event["event"] in PUSHES
        assert event["depth"] == depth, event
        depth -= event["event"] in POPS
        if event["event"] == "collect":
            continue
        kinds.update((node["id"], node["kind"]) for node in event["heap"])
        for value in event["values"] + event["variables"]:
            assert "text" in value or value["id"] in kinds, event
        expected = {"force": "thunk", "push-update": "black-hole",
                    "update": "indirection", "reuse": "indirection"}
        if event["event"] in expected:
            thunk = event["values"][0]["id"]
            assert kinds[thunk] == expected[event["event"]], event
    assert events and depth == 0


def spell(value):
    return value.get("id") or value["text"]


def show(event, lines):
    start, end = event["range"]["start"], event["range"]["end"]
    text = ""
    if not event["range"]["file"].startswith("<"):
        text = lines[start["line"] - 1][start["column"] - 1:end["column"] - 1]
    variables = [f"{each['name']}={spell(each)}"
                 for each in event["variables"]]
    nodes = [f"{node['id']}:{node['kind']}"
             f"({','.join(map(spell, node['fields']))})"
             for node in event["heap"]]
    print(event["depth"], event["event"], f"`{text}`", *variables, "|", *nodes)


def check_examples(folder):
    for path in sorted(Path(folder).iterdir()):
        flags, arguments, given, expected = next(runs(path))
        for mode in (["-O0", "--"], ["-O2", "--", "--gc-stress"]):
            _, printed = trace(path, [*flags, *mode, *arguments], given)
            assert printed == expected + "\n", (path, mode, printed)


if sys.argv[1] == "--examples":
    check_examples(sys.argv[2])
else:
    source = Path(sys.argv[1]).read_text(encoding="utf-8").split("\n")
    for each in trace(sys.argv[1])[0]:
        show(each, source)
