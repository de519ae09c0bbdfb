"""Pipes malformed messages and odd texts through `l1c --lsp`."""
import io
import json
import subprocess
import unittest

from lsp_client import Client, frame, read_message

URI = "file:///nowhere/a.l1"
FEATURES = ["codeAction", "completion", "definition", "documentHighlight",
            "documentSymbol", "hover", "prepareRename", "references",
            "rename", "semanticTokens/full"]


def message(method, params=None, **fields):
    return frame(json.dumps({"jsonrpc": "2.0", "method": method,
                             "params": params, **fields}).encode())


def opening(text, uri=URI, **fields):
    return message("textDocument/didOpen",
                   {"textDocument": {"uri": uri, "text": text, **fields}})


START = message("initialize", {}, id="start")
STOP = message("shutdown", id="stop") + message("exit")


def serve(stream):
    done = subprocess.run(["l1c", "--lsp"], input=stream, capture_output=True,
                          timeout=300)
    assert done.stderr == b"", done.stderr
    output = io.BytesIO(done.stdout)
    return done.returncode, list(iter(lambda: read_message(output), None))


class Protocol(unittest.TestCase):
    def between(self, stream):
        """What the server says to this, in a session that ends well."""
        status, (first, *said, last) = serve(START + stream + STOP)
        self.assertEqual((status, first["id"], last["id"]),
                         (0, "start", "stop"))
        return said

    def errors(self, stream):
        return [(reply["id"], reply["error"]["code"])
                for reply in self.between(stream)]

    def ranges(self, stream):
        """Where the diagnostics that were published last start."""
        return [(found["code"], found["range"]["start"]["line"],
                 found["range"]["start"]["character"])
                for found in self.between(stream)[-1]["params"]["diagnostics"]]

    def test_life_cycle(self):
        self.assertEqual(serve(message("exit") + START), (1, []))
        self.assertEqual(serve(START + b"Content-Length: 9\r\n\r\n{")[0], 1)
        _, said = serve(opening("x") + message("shutdown", id=1) + START +
                        START + message("shutdown", id=2) +
                        message("shutdown", id=3))
        self.assertEqual(
            [reply.get("error", {}).get("code") for reply in said],
            [-32002, None, -32600, None, -32600])

    def test_bodies(self):
        for body in [b"", b"{", b"\xff\x00", b'{"a": 1} x', b"[" * 3_000_000]:
            self.assertEqual(self.errors(frame(body)), [(None, -32700)])
        for body in [b"1", b"[]", b"{}", b'{"id": [], "method": "a"}']:
            self.assertEqual(self.errors(frame(body)), [(None, -32600)])
        self.assertEqual(self.errors(frame(b'{"id": 4, "method": 5}')),
                         [(4, -32600)])
        self.assertEqual(self.errors(message("nothing", id=7)), [(7, -32601)])
        self.assertEqual(self.errors(message("$/cancelRequest", {"id": 7}) +
                                     frame(b'{"id": 1, "result": 2}')), [])

    def test_headers(self):
        for noise in [b"\r\n\r\n", b"x" * 3_000_000, b"Content-Type: a\r\n\r\n",
                      b"Content-Length: -1\r\n\r\n{}",
                      b"Content-Length: x\r\n\r\n",
                      b"Content-Length: 99999999999999999999999\r\n\r\n{}",
                      b"Content-Length: 9999999999\r\n\r\n{}"]:
            self.assertEqual(self.errors(noise), [])
        body = b'{"id": 1, "method": "a"}'
        self.assertEqual(
            self.errors(b"content-length:24\nContent-Type: a\n\n" + body),
            [(1, -32601)])
        self.assertEqual(self.errors(b"Content-Length: 5\r\n\r\n" + body),
                         [(None, -32700)])

    def test_a_byte_at_a_time(self):
        with Client("l1c") as client:
            for byte in opening("é"):
                client.server.stdin.write(bytes([byte]))
                client.server.stdin.flush()
            client.receive()
            self.assertEqual(client.diagnostics[URI][0]["message"],
                             "'é' is not defined")

    def test_parameters(self):
        about = {"textDocument": {"uri": URI}}
        for params in [None, [], {"textDocument": 1}, about,
                       {"textDocument": {"uri": "file:///other.l1"}},
                       {**about, "position": {"line": -1, "character": 0}},
                       {**about, "position": {"line": 1e99, "character": "a"}}]:
            *_, reply = self.between(
                opening("1") + message("textDocument/hover", params, id=1))
            self.assertEqual(reply["error"]["code"], -32602)
        far = {"line": 2 ** 62, "character": 2 ** 62}
        changes = [1, {}, {"text": 1}, {"text": "?", "range": {"start": 0}},
                   {"text": " y", "range": {"start": far, "end": far}}]
        self.assertEqual(
            self.ranges(opening("\\x. x") + message(
                "textDocument/didChange",
                {**about, "contentChanges": changes})),
            [("UnboundName", 0, 6)])

    def test_columns(self):
        for text, line, column in [
                ("\\𝑥. 𝑥 y", 0, 8), ("\ufeff\\x. y", 0, 5),
                ("\\x.\r\n\r\n y", 2, 1), ("\\x.\r\r y", 2, 1),
                ("λe\u0301.\ty", 0, 5), ("#!l1c\ny", 1, 0)]:
            self.assertEqual(self.ranges(opening(text)),
                             [("UnboundName", line, column)], text)
        self.assertEqual(
            self.ranges(opening("-- ab\ny").replace(b"ab", b"\xe9\xe8")),
            [("UnboundName", 1, 0)])

    def test_names_of_documents(self):
        for uri, language in [("untitled:Untitled-1", "l1"),
                              ("file:///a%20b/%C3%A9%ff%.L1", "plaintext"),
                              ("file://localhost/a.l1", "amaral"),
                              ("file:///a%00.l1", ""), ("-", "l1")]:
            said, = self.between(opening("y", uri, languageId=language))
            self.assertEqual(said["params"]["uri"], uri)
            self.assertEqual(said["params"]["diagnostics"][0]["code"],
                             "UnboundName")

    def test_texts(self):
        at = {"line": 0, "character": 1}
        texts = ["", "\0", "\ud800", "%PDF-", "ﬁﬂ", "/*", '"', "(" * 20_000,
                 "\\x. " * 9_000 + "x", "é " * 5_000]
        for extension in "l1 sasl rey aml lamb super core".split():
            uri = "file:///a." + extension
            asking = b"".join(
                message("textDocument/" + feature, {
                    "textDocument": {"uri": uri}, "position": at,
                    "range": {"start": at, "end": at}, "newName": "z"},
                    id=feature) for feature in FEATURES)
            said = self.between(
                b"".join(opening(text, uri) + asking for text in texts))
            self.assertEqual([reply["id"] for reply in said if "id" in reply],
                             FEATURES * len(texts))


if __name__ == "__main__":
    unittest.main()
