"""Runs programs in a mock control group, and checks how and when they end."""
import os
import subprocess
from pathlib import Path

MEGABYTES = 128
# The pages of the compiler's own file are resident too, but can be dropped.
COMPILER_MEGABYTES = 60

Path("mock/proc/self").mkdir(parents=True)
Path("mock/sys/fs/cgroup").mkdir(parents=True)
Path("mock/proc/self/cgroup").write_text("0::/\n")
Path("mock/sys/fs/cgroup/memory.max").write_text(f"{MEGABYTES << 20}\n")


def run(*command):
    """Gives the status, what was said, and the peak in megabytes."""
    process = subprocess.Popen(
        command, env={**os.environ, "LD_PRELOAD": "./mock.so"}, text=True,
        stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    said = process.stdout.read()
    _, status, usage = os.wait4(process.pid, 0)
    return os.waitstatus_to_exitcode(status), said, usage.ru_maxrss >> 10


RUNAWAYS = {
    "both.sasl": "def f n = f (n + 1) + n . f 0",
    "heap.sasl": "def f l = f (l : l) . f nil",
    "digits.l1": r"letrec sq = \n. sq (* n (+ n 1)) in sq 3",
}
for name, text in RUNAWAYS.items():
    Path(name).write_text(text)
    subprocess.run(["l1c", name, "-o", "program"], check=True)
    for command, extra in ((["./program"], 0),
                           (["./program", "--max-heap=4G"], 0),
                           (["l1c", name, "--interpret"], COMPILER_MEGABYTES)):
        status, said, peak = run(*command)
        assert status == 3 and "control group allows" in said, (command, said)
        assert peak < MEGABYTES + extra, (name, command, peak)

# The heap and the stacks may each have more than a fixed share would give.
Path("deep.l1").write_text(
    r"letrec f = \n. if = n 0 then 0 else - 1 (f (- n 1)) in f 2500000")
subprocess.run(["l1c", "deep.l1", "-O0"], check=True)
assert run("./deep")[:2] == (0, "0\n")
