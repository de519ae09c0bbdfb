"""Runs a command on a pseudo-terminal, and types at it as a user would."""
import fcntl
import os
import pty
import re
import select
import signal
import struct
import termios
import time
from pathlib import Path

SECONDS = 120


class Terminal:
    def __init__(self, *command, **variables):
        self.unread = ""
        self.pid, self.device = pty.fork()
        if self.pid == 0:
            fcntl.ioctl(0, termios.TIOCSWINSZ, struct.pack("4H", 24, 200, 0, 0))
            os.execvpe(command[0], command,
                       {**os.environ, "TERM": "xterm", **variables})

    def __enter__(self):
        return self

    def __exit__(self, *_):
        if self.pid:
            os.kill(self.pid, signal.SIGKILL)
            os.waitpid(self.pid, 0)
        os.close(self.device)

    def type(self, keys):
        os.write(self.device, keys.encode())

    def is_editing(self):
        """Whether a line editor has taken over the echo, and awaits a key."""
        threads = Path(f"/proc/{self.pid}/task").glob("*/stat")
        return (not termios.tcgetattr(self.device)[3] & termios.ECHO
                and all(") S " in stat.read_text() for stat in threads))

    def edit(self, keys):
        deadline = time.monotonic() + SECONDS
        while not self.is_editing():
            assert time.monotonic() < deadline, "no editor is reading"
            time.sleep(0.001)
        self.type(keys)

    def read(self):
        """Returns whether the command still has the terminal open."""
        ready, _, _ = select.select([self.device], [], [], SECONDS)
        assert ready, f"nothing follows {self.unread!r}"
        try:
            data = os.read(self.device, 1 << 16)
        except OSError:
            return False
        self.unread += data.decode(errors="replace").replace("\r", "")
        return bool(data)

    def expect(self, pattern):
        """Waits for the pattern, and returns all the text up to its end."""
        while not (found := re.search(pattern, self.unread)):
            assert self.read(), f"no {pattern!r} in {self.unread!r}"
        text = self.unread[:found.end()]
        self.unread = self.unread[found.end():]
        return text

    def finish(self):
        """Waits for the end, and returns the status and the unread text."""
        while self.read():
            pass
        _, status = os.waitpid(self.pid, 0)
        self.pid = 0
        return os.waitstatus_to_exitcode(status), self.unread
