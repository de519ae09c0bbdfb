"""Runs a command until it has worked for a while, and then sends it Ctrl-C."""
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

BUSY_SECONDS = 0.5


def seconds_used(process):
    status = Path(f"/proc/{process.pid}/stat").read_text()
    fields = status.rsplit(")")[-1].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


signal.signal(signal.SIGINT, signal.SIG_DFL)
child = subprocess.Popen(sys.argv[1:])
while child.poll() is None and seconds_used(child) < BUSY_SECONDS:
    time.sleep(0.05)
child.send_signal(signal.SIGINT)
status = child.wait(timeout=60)
print("ended by", signal.Signals(-status).name if status < 0 else status)
