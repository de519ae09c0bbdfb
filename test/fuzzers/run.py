"""Runs libFuzzer on each reader of text, seeded from the project's tests.

usage: run.py BUILD [SECONDS [NAME...]]

Each target's corpus, log and findings stay in BUILD/fuzzers/NAME.
"""
import hashlib
import json
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
EXTENSIONS = {"l1": ".l1", "sasl-typed": ".sasl", "sasl-lazy": ".sasl",
              "sasl-turner": ".sasl", "reynolds": ".rey", "amaral": ".aml",
              "lamb": ".lamb", "super": ".super"}
LONGEST_INPUT = 2000
# How tests start one of the several programs that they hold.
HEADING = re.compile(r"^(?://)?--- (\S+).*\n", re.M)


def test_texts():
    for folder in "test", "docs/examples":
        for path in sorted((ROOT / folder).rglob("*.*")):
            if path.is_file():
                yield path.name, path.read_text("utf-8", errors="replace")


def programs(extension):
    for name, text in test_texts():
        _, *parts = HEADING.split(text)
        for name, text in [(name, text), *zip(parts[::2], parts[1::2])]:
            if name.endswith(extension):
                yield re.sub(r"^(>> |.*(RUN|CHECK.*):).*\n", "", text,
                             flags=re.M)


def command_lines():
    for name, text in test_texts():
        if name == "ArgumentsTest.cpp":
            for literal in re.findall(r'"((?:[^"\\\n]|\\.)*)"', text):
                yield re.sub(r"\\(.)", r"\1", literal)
        for words in re.findall(r"(?:RUN:|---).* -- ([^|\n]*)", text):
            yield "\n".join(word.strip("'") for word in words.split())


def editing_sessions():
    """Opens each small program, changes it, and asks all there is to ask."""
    features = ["codeAction", "completion", "definition", "documentHighlight",
                "documentSymbol", "hover", "references", "rename",
                "semanticTokens/full"]
    for extension in sorted(set(EXTENSIONS.values())):
        for number, text in enumerate(programs(extension)):
            at = {"line": 0, "character": number % 16}
            span = {"start": at, "end": at}
            about = {"uri": "a" + extension}
            messages = [
                {"method": "textDocument/didOpen",
                 "params": {"textDocument": {**about, "text": text[:1000]}}},
                {"method": "textDocument/didChange", "params": {
                    "textDocument": about,
                    "contentChanges": [{"range": span, "text": ""}]}},
                {"method": "textDocument/" + features[number % len(features)],
                 "id": 1, "params": {"textDocument": about, "position": at,
                                     "range": span, "newName": "x"}}]
            yield "\n".join(map(json.dumps, messages))
    yield 'Content-Length: 17\r\n\r\n{"method":"exit"}'


def fuzz(build, seconds, name):
    """Returns whether the target ran for its time and found nothing."""
    folder = build / "fuzzers" / name
    (folder / "corpus").mkdir(parents=True, exist_ok=True)
    if name == "arguments":
        command = [build / "test/fuzzers/fuzz-arguments", "-close_fd_mask=3"]
        seeds = command_lines()
    elif name == "editor":
        command = [build / "test/fuzzers/fuzz-editor"]
        seeds = editing_sessions()
    else:
        command = [build / "test/fuzzers/fuzz-front-end", f"--lang={name}"]
        seeds = programs(EXTENSIONS[name])
    for seed in map(str.encode, seeds):
        (folder / "corpus" / hashlib.sha1(seed).hexdigest()).write_bytes(seed)

    with open(folder / "log", "w") as log:
        status = subprocess.call(
            [*command, "corpus", f"-max_total_time={seconds}", "-timeout=60",
             f"-max_len={LONGEST_INPUT}"], cwd=folder, stderr=log)
    last = (folder / "log").read_text(errors="replace").splitlines()[-1]
    print(f"{name}: {last}" if status == 0 else
          f"{name}: FAILED, see {folder / 'log'}", flush=True)
    return status == 0


def main():
    build = Path(sys.argv[1]).resolve()
    seconds = int(sys.argv[2]) if sys.argv[2:] else 600
    known = [*EXTENSIONS, "arguments", "editor"]
    names = sys.argv[3:] or known
    if not set(names) <= set(known):
        return "the targets are " + ", ".join(known)
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        passed = list(pool.map(lambda name: fuzz(build, seconds, name), names))
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
