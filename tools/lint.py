"""Runs the format and style checkers, on the files named or on all of them."""
import os
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SHELL_SCRIPTS = ("tools/dev", ".ci/run", ".sh", ".bash")
PLAYGROUND = "tools/playground"
NODE_TOOLS = f"{PLAYGROUND}/node_modules/.bin"


def project_files() -> list[str]:
    listing = subprocess.check_output(
        ["git", "ls-files", "-z", "--cached", "--others",
         "--exclude-standard"], cwd=ROOT, text=True)
    return [name for name in listing.split("\0") if (ROOT / name).is_file()]


def typed_programs(scripts: list[str]) -> list[list[str]]:
    """Groups the Python that must be typed, which is all but the tests'."""
    groups = defaultdict(list)
    for script in scripts:
        for folder in ("tools/", "test/bench/"):
            if script.startswith(folder):
                groups[folder].append(script)
    return list(groups.values())


def llvm_tool(name: str) -> str:
    """That of the LLVM which tools/dev has chosen, if it has."""
    version = os.environ.get("L1C_LLVM")
    return f"{name}-{version}" if version else name


def commands(files: list[str]) -> Iterator[tuple[list[str], list[str]]]:
    """Yields each checker, with the files to run it on."""
    def ending(*suffixes: str) -> list[str]:
        return [name for name in files if name.endswith(suffixes)]

    yield [llvm_tool("clang-format"), "--dry-run", "-Werror"], \
        ending(".h", ".cpp")
    yield ["flake8"], ending(".py")
    yield ["shellcheck"], ending(*SHELL_SCRIPTS)
    yield [f"{NODE_TOOLS}/eslint", "--max-warnings=0", "--config",
           f"{PLAYGROUND}/eslint.config.js"], ending(".ts", ".js", ".mjs")
    yield [f"{NODE_TOOLS}/prettier", "--check", "--print-width=100"], \
        [name for name in ending(".ts", ".js", ".mjs", ".css", ".html")
         if "playground" in name]
    if ending(".ts"):
        yield [f"{NODE_TOOLS}/tsc", "--project"], [PLAYGROUND]
    for scripts in typed_programs(ending(".py")):
        yield ["mypy", "--strict", "--cache-dir", os.devnull], scripts
    for source in ending(".cpp"):
        yield [llvm_tool("clang-tidy"), "--quiet", "-p", "build"], [source]


def passes(command: list[str]) -> bool:
    done = subprocess.run(command, cwd=ROOT, text=True, errors="replace",
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    if done.returncode != 0:
        print(f"{command[0]}:\n{done.stdout}", flush=True)
    return done.returncode == 0


def main() -> int:
    named = tuple(os.path.relpath(name, ROOT) for name in sys.argv[1:])
    files = [name for name in project_files() if name.startswith(named or "")]
    jobs = [tool + names for tool, names in commands(files) if names]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(passes, jobs))
    print(f"lint: {results.count(True)} passed, {results.count(False)} failed")
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
