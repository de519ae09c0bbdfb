"""Plays the editor's side of `l1c --lsp`, for the benchmark and the tests."""

import json
import subprocess
from collections.abc import Sequence
from typing import IO, Any


class Refusal(Exception):
    """The server has answered a request with an error."""


def frame(body: bytes) -> bytes:
    return b"Content-Length: %d\r\n\r\n%b" % (len(body), body)


def read_message(stream: IO[bytes]) -> Any:
    """The next message, or None at the end of the stream."""
    header = stream.readline()
    if not header:
        return None
    name, length = header.split()
    assert name == b"Content-Length:" and stream.readline() == b"\r\n"
    return json.loads(stream.read(int(length)).decode("utf-8"))


class Client:
    def __init__(self, l1c: str, flags: Sequence[str] = ()) -> None:
        self.server = subprocess.Popen(
            [l1c, "--lsp", *flags], stdin=subprocess.PIPE,
            stdout=subprocess.PIPE)
        # What the server has last published, by URI.
        self.diagnostics: dict[str, list[Any]] = {}
        self._count = 0
        self.capabilities = self.request("initialize", {})["capabilities"]

    def __enter__(self) -> "Client":
        return self

    def __exit__(self, failure: object, *details: object) -> None:
        with self.server:
            if failure:
                self.server.kill()
                return
            self.request("shutdown", None)
            self.notify("exit", None)
        assert self.server.returncode == 0

    def _send(self, **fields: Any) -> None:
        assert self.server.stdin
        self.server.stdin.write(
            frame(json.dumps({"jsonrpc": "2.0", **fields}).encode()))
        self.server.stdin.flush()

    def receive(self) -> Any:
        assert self.server.stdout
        message = read_message(self.server.stdout)
        assert message, f"the server ended with {self.server.wait()}"
        if message.get("method") == "textDocument/publishDiagnostics":
            published = message["params"]
            self.diagnostics[published["uri"]] = published["diagnostics"]
        return message

    def notify(self, method: str, params: Any) -> None:
        self._send(method=method, params=params)

    def request(self, method: str, params: Any) -> Any:
        self._count += 1
        self._send(id=self._count, method=method, params=params)
        reply = self.receive()
        while reply.get("id") != self._count:
            reply = self.receive()
        if "error" in reply:
            raise Refusal(reply["error"]["message"])
        return reply["result"]

    def ask(self, feature: str, uri: str, **params: Any) -> Any:
        return self.request("textDocument/" + feature,
                            {"textDocument": {"uri": uri}, **params})

    def open(self, uri: str, text: str, language: str = "l1c") -> None:
        self.notify("textDocument/didOpen", {"textDocument": {
            "uri": uri, "languageId": language, "version": 0, "text": text}})

    def change(self, uri: str, *changes: Any) -> None:
        self._count += 1
        self.notify("textDocument/didChange", {
            "textDocument": {"uri": uri, "version": self._count},
            "contentChanges": changes})

    def close(self, uri: str) -> None:
        self.notify("textDocument/didClose", {"textDocument": {"uri": uri}})
