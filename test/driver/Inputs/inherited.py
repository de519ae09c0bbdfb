"""Runs l1c and its programs with odd signals, descriptors and limits."""
import os
import resource
import shutil
import signal
import subprocess
import tempfile
import time
from pathlib import Path

ALL_SIGNALS = signal.valid_signals() - {signal.SIGKILL, signal.SIGSTOP}


def run(command, prepare=None, **options):
    done = subprocess.run(command, preexec_fn=prepare, text=True, timeout=120,
                          capture_output=True, **options)
    return done.returncode, done.stdout, done.stderr


def block_all():
    signal.pthread_sigmask(signal.SIG_BLOCK, ALL_SIGNALS)


def ignore_all():
    for number in ALL_SIGNALS:
        signal.signal(number, signal.SIG_IGN)


Path("deep.l1").write_text(r"letrec f = \n. - 1 (f n) in f 0")
Path("spin.sasl").write_text("def spin n = spin n . [1, spin 0]")
Path("tests").write_text("2 ==> 2\n")
for prepare in block_all, ignore_all:
    for name in "deep.l1", "spin.sasl":
        assert run(["l1c", name], prepare) == (0, "", "")
    for program in ["./deep"], ["l1c", "deep.l1", "--run", "--"]:
        status, _, said = run([*program, "--max-stack=1M"], prepare)
        assert status == 3 and "stack overflow" in said, said
    assert run(["./spin", "--max-time=0.1"], prepare)[:2] == (3, "[1,")
    assert run(["l1c", "deep.l1", "--test=tests", "--strategy=lazy"],
               prepare)[0] == 0
    assert run(["l1c", "--repl", "--lang=l1"], prepare,
               input="/ 1 0\n7\n")[:2] == (0, "7\n")

# An alarm still rings after the program has started to print.
for program in ["./spin"], ["l1c", "spin.sasl", "--interpret"]:
    assert run(program, lambda: signal.alarm(1))[0] == -signal.SIGALRM


def through_non_blocking_pipes(command, first, rest):
    """Gives what the command writes, which is not read until it has waited."""
    given, feed = os.pipe()
    drain, written = os.pipe()
    for end in given, written:
        os.set_blocking(end, False)
    os.write(feed, first)
    with subprocess.Popen(command, stdin=given, stdout=written,
                          stderr=written):
        os.close(written)
        time.sleep(0.3)
        os.write(feed, rest)
        os.close(feed)
        time.sleep(0.3)
        return os.fdopen(drain, "rb").read()


for mode in ["-", "--run"], ["--repl"]:
    assert through_non_blocking_pipes(["l1c", "--lang=l1", *mode], b"+ 10 2",
                                      b"5\n") == b"35\n"
assert through_non_blocking_pipes(
    ["l1c", "--lang=sasl-turner", "-e", "length INTERACTIVE", "--run"],
    b"ab", b"c") == b"3\n"
TRACE = ["l1c", "--lang=l1", "--trace", "-e",
         r"letrec f = \n. if = n 0 then 0 else f (- n 1) in f 20000"]
assert (len(through_non_blocking_pipes(TRACE, b"", b""))
        == len("".join(run(TRACE)[1:])))


def as_ordinary_user():
    """Limits and permissions do not bind root."""
    if os.geteuid() == 0:
        os.setgid(54321)
        os.setuid(54321)


def allow_no_process():
    as_ordinary_user()
    resource.setrlimit(resource.RLIMIT_NPROC, (1, 1))


with tempfile.TemporaryDirectory() as folder:
    # The build may lie where that user cannot go.
    os.chmod(folder, 0o777)
    built = Path(shutil.which("l1c")).parents[1]
    for part in "bin/l1c", "lib/l1c/libl1crt.a":
        Path(folder, part).parent.mkdir(parents=True)
        shutil.copy(built / part, Path(folder, part))
    os.chdir(folder)
    L1C = ["bin/l1c", "--lang=l1", "-e", "* 6 7"]
    assert run([*L1C, "--run"], allow_no_process) == (0, "42\n", "")
    assert "ulimit -u" in run(L1C, allow_no_process)[2]
    assert run([*L1C[:2], "--repl"], allow_no_process, input="7")[1] == "7\n"

    # A file that cannot be replaced is written in place.
    os.mkdir("closed")
    Path("closed/out").write_text("a longer, earlier output\n")
    os.chmod("closed/out", 0o666)
    os.chmod("closed", 0o555)
    assert run([*L1C, "--emit=core", "-o", "closed/out"],
               as_ordinary_user)[0] == 0
    os.chmod("closed", 0o755)
    assert Path("closed/out").read_text() == "return 42\n"
