"""Plays each editing session in a file, and checks the server's answers.

usage: edit.py FILE

`--- NAME [FLAG...]` starts a session, and the text of the document that it
opens. `+++ NAME` starts a file on disk. A line `?? COMMAND` does one of the
methods of Session, and the `>> ` lines after it are all of its answer.

A place is LINE:COLUMN, both from 1, with the column in UTF-16 code units.
"""
import difflib
import re
import shlex
import sys
import tempfile
from pathlib import Path
from urllib.parse import unquote

from lsp_client import Client, Refusal

EVERYWHERE = {"start": {"line": 0, "character": 0},
              "end": {"line": 1 << 30, "character": 0}}


def position(place):
    line, column = map(int, place.split(":"))
    return {"line": line - 1, "character": column - 1}


def show_range(span):
    return "-".join(f"{span[end]['line'] + 1}:{span[end]['character'] + 1}"
                    for end in ("start", "end"))


def offset(text, at):
    lines = re.findall(r"[^\r\n]*(?:\r\n|\r|\n|$)", text)
    units = lines[at["line"]].encode("utf-16-le")[:2 * at["character"]]
    return sum(map(len, lines[:at["line"]])) + len(units.decode("utf-16-le"))


def apply_edits(text, edits):
    spans = [(offset(text, edit["range"]["start"]),
              offset(text, edit["range"]["end"]), edit["newText"])
             for edit in edits]
    for start, end, new in sorted(spans, reverse=True):
        text = text[:start] + new + text[end:]
    return text


def coloured_words(client, uri, text):
    """Yields the position, text, type and modifiers of each token."""
    legend = client.capabilities["semanticTokensProvider"]["legend"]
    data = iter(client.ask("semanticTokens/full", uri)["data"])
    lines = re.split(r"\r\n|\r|\n", text)
    line = column = 0
    for down, right, length, kind, bits in zip(*[data] * 5):
        line += down
        column = right if down else column + right
        units = lines[line].encode("utf-16-le")[2 * column:][:2 * length]
        assert length > 0 and len(units) == 2 * length
        yield ({"line": line, "character": column}, units.decode("utf-16-le"),
               legend["tokenTypes"][kind],
               [name for bit, name in enumerate(legend["tokenModifiers"])
                if bits >> bit & 1])


class Session:
    def __init__(self, client, folder):
        self.client, self.folder = client, folder
        self.texts = {}
        self.uri = None

    def _name(self, uri):
        return unquote(uri.removeprefix(self.folder.as_uri() + "/"))

    def _ask(self, feature, place=None, **params):
        if place:
            params["position"] = position(place)
        return self.client.ask(feature, self.uri, **params)

    def _locate(self, where):
        return f"{self._name(where['uri'])} {show_range(where['range'])}"

    def _changed_lines(self, edit):
        for uri, edits in sorted(edit["changes"].items()):
            old = self.texts.get(uri) or (
                self.folder / self._name(uri)).read_text("utf-8")
            prefix = "" if uri == self.uri else self._name(uri) + ": "
            for was, line in zip(old.split("\n"),
                                 apply_edits(old, edits).split("\n")):
                if line != was:
                    yield prefix + line

    def open(self, name, text=None):
        """Goes to a document. Its text is the file's, unless one is given."""
        self.uri = (self.folder / name).as_uri()
        if self.uri not in self.texts:
            self.texts[self.uri] = (
                text or (self.folder / name).read_text("utf-8"))
            self.client.open(self.uri, self.texts[self.uri])

    def close(self, name):
        uri = (self.folder / name).as_uri()
        del self.texts[uri]
        self.client.close(uri)

    def save(self, name, text):
        (self.folder / name).write_text(text, "utf-8")
        self.client.notify("workspace/didChangeWatchedFiles", {"changes": [
            {"uri": (self.folder / name).as_uri(), "type": 2}]})

    def type(self, places, text):
        start, end = map(position, places.split("-"))
        span = {"start": start, "end": end}
        self.client.change(self.uri, {"range": span, "text": text})
        self.texts[self.uri] = apply_edits(
            self.texts[self.uri], [{"range": span, "newText": text}])

    def diagnostics(self):
        # Whatever the server has to publish comes before its next answer.
        self._ask("documentSymbol")
        for uri, found in sorted(self.client.diagnostics.items()):
            for item in found:
                level = {1: "error", 2: "warning"}[item["severity"]]
                message = item["message"].replace(f"{self.folder}/", "")
                yield from (f"{self._locate({'uri': uri, **item})} {level}: "
                            f"{message}").split("\n")
                for link in item.get("relatedInformation", []):
                    yield "see " + self._locate(link["location"])

    def fixes(self):
        for action in self._ask("codeAction", range=EVERYWHERE):
            yield f"{action['title']}: " + " / ".join(
                self._changed_lines(action["edit"]))

    def hover(self, place):
        if found := self._ask("hover", place):
            yield from filter(None, found["contents"]["value"].split("\n"))

    def definition(self, place):
        if found := self._ask("definition", place):
            yield self._locate(found)

    def references(self, place, only=""):
        found = self._ask("references", place,
                          context={"includeDeclaration": only != "uses"})
        yield ", ".join(map(self._locate, found))

    def highlight(self, place):
        yield ", ".join(show_range(item["range"]) + "*" * (item["kind"] == 3)
                        for item in self._ask("documentHighlight", place))

    def rename(self, place, name):
        self._ask("prepareRename", place)
        yield from self._changed_lines(
            self._ask("rename", place, newName=name))

    def outline(self):
        def walk(entries, indent):
            for entry in entries:
                kind = {12: "function", 13: "variable"}[entry["kind"]]
                yield (f"{indent}{kind} {entry['name']} "
                       f"{show_range(entry['range'])} "
                       f"{entry.get('detail', '')}").rstrip()
                yield from walk(entry.get("children", []), indent + "  ")
        return walk(self._ask("documentSymbol"), "")

    def complete(self, place, pattern):
        """The labels that match the pattern, best first."""
        for item in sorted(self._ask("completion", place),
                           key=lambda item: item["sortText"]):
            if re.fullmatch(pattern, item["label"]):
                edit = item.get("textEdit")
                yield " | ".join(filter(None, [
                    item["label"], item.get("detail"),
                    item.get("documentation"),
                    edit and show_range(edit["range"])]))

    def colours(self):
        lines = {}
        for at, word, kind, modifiers in coloured_words(
                self.client, self.uri, self.texts[self.uri]):
            marks = {"declaration": "*", "defaultLibrary": "+"}
            lines.setdefault(at["line"], []).append(
                f"{kind[:3]}{''.join(map(marks.get, modifiers))}<{word}>")
        return map(" ".join, lines.values())


def play(part, folder):
    """Yields the lines of a session, with the answers that it gets now."""
    lines = [line for line in part if not line.startswith(">>")]
    commands = [line for line in lines if line.startswith("?? ")]
    heading, *rest = lines[:lines.index(commands[0])]
    text, *others = re.split(r"^\+\+\+ (.*)\n", "\n".join([*rest, ""]),
                             flags=re.M)
    for name, contents in zip(others[::2], others[1::2]):
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(contents, "utf-8")
    _, name, *flags = shlex.split(heading)
    with Client("l1c", flags) as client:
        session = Session(client, folder)
        session.open(name, text)
        for line in lines:
            yield line
            if line in commands:
                verb, *words = shlex.split(line[3:])
                try:
                    answer = list(getattr(session, verb)(*words) or [])
                except Refusal as refusal:
                    answer = [f"refused: {refusal}"]
                yield from (">> " + text for text in answer)


def main():
    expected = Path(sys.argv[1]).read_text("utf-8")
    found, *parts = re.split(r"^(?=--- )", expected, flags=re.M)
    assert parts, "there is no session in the file"
    for part in parts:
        with tempfile.TemporaryDirectory() as folder:
            found += "".join(line + "\n" for line in play(
                part.splitlines(), Path(folder).resolve()))
    return "".join(difflib.unified_diff(
        expected.splitlines(True), found.splitlines(True),
        sys.argv[1], sys.argv[1])) or 0


if __name__ == "__main__":
    sys.exit(main())
