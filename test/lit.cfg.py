"""The lit suite. docs/testing.md explains how to write and run its tests."""
import os
import platform
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import lit.formats

config = globals()["config"]
tests = Path(__file__).resolve().parent
build = Path(config.build_root)

config.name = "l1c"
config.test_format = lit.formats.ShTest(execute_external=True)
config.test_source_root = str(tests)
config.test_exec_root = str(build / "test")
config.suffixes = {".test", ".core", ".l1", ".sasl", ".rey", ".aml", ".lamb",
                   ".lambasic", ".super"}
config.excludes = {"Inputs", "bench", "fuzz", "utils"}

config.environment["PATH"] = os.pathsep.join(
    [str(build / "bin"), config.llvm_tools, os.environ["PATH"]])
config.environment["L1C_VERIFY_EACH"] = "1"
# The modes explain a failure each in its own way. test/explain turns that on.
config.environment["L1C_NO_CHAIN"] = "1"
config.environment["PYTHONDONTWRITEBYTECODE"] = "1"
config.environment["PYTHONPATH"] = str(tests / "utils")
# A sanitizer's usual status, 1, is one that many tests expect.
config.environment.update(ASAN_OPTIONS="exitcode=98",
                          UBSAN_OPTIONS="exitcode=98")
for variable in ("L1C_MODES", "L1C_TARGET", "ASAN_OPTIONS", "UBSAN_OPTIONS"):
    if variable in os.environ:
        config.environment[variable] = os.environ[variable]

config.available_features.add(platform.machine())
if (shutil.which("qemu-aarch64")
        and (build / "lib/l1c/aarch64-linux-gnu/libl1crt.a").exists()):
    config.available_features.add("qemu-aarch64")
if config.sanitizers:
    config.available_features.add("sanitizers")
for tool in ("dot", "dpkg-deb", "gdb", "make", "man", "ninja", "nvim"):
    if shutil.which(tool):
        config.available_features.add(tool)
if shutil.which("emacs") and any(
        Path("/usr/share/emacs/site-lisp/elpa").glob("eglot-*")):
    config.available_features.add("eglot")
if shutil.which("kpsewhich") and subprocess.run(
        ["kpsewhich", "bussproofs.sty"], capture_output=True).stdout:
    config.available_features.add("bussproofs")


def command(*words):
    return shlex.join(map(str, words))


config.substitutions += [
    ("%all-modes", command(sys.executable, tests / "utils/all_modes.py")),
    ("%diagnose", command(sys.executable, tests / "utils/diagnose.py")),
    ("%programs", command(sys.executable, tests / "utils/programs.py")),
    ("%check-pass", command(sys.executable, tests / "utils/check_pass.py")),
    ("%transcript", command(sys.executable, tests / "utils/transcript.py")),
    ("%round-trip", command(sys.executable,
                            tests.parent / "tools/round_trip.py", "l1c")),
    ("%exits", command("sh", tests / "utils/exits.sh")),
    ("%python", command(sys.executable)),
    ("%cmake", command(config.cmake)),
    ("%cpack", command(Path(config.cmake).with_name("cpack"))),
    ("%build", command(build)),
    ("%root", command(tests.parent)),
]
