"""Lists the diagnostics that are declared twice, or that no test expects.

include/l1c/Basic/Diagnostics.h states the rule.
"""
import ast
import re
import sys
from pathlib import Path

LITERAL = r'"(?:[^"\\]|\\.)*"'
DECLARATION = re.compile(
    rf"^L1C_(ERROR|WARNING)\(\s*(\w+),\s*((?:{LITERAL}\s*)+)\)", re.M)
# A front end's messages count as tested only by the tests of its languages.
TEST_FOLDERS = {"Amaral": ["amaral"], "L1": ["l1"], "Lamb": ["lamb", "super"],
                "Reynolds": ["reynolds"], "Sasl": ["sasl"],
                "Turner": ["turner"]}


def texts(folder):
    for path in sorted(folder.rglob("*")):
        if path.is_file():
            yield path, path.read_text(encoding="utf-8", errors="replace")


def declarations(root):
    """Yields the place and name of each, and a pattern for its message."""
    for path, text in [*texts(root / "lib"), *texts(root / "include")]:
        found = DECLARATION.findall(text)
        if len(found) != len(re.findall(r"^L1C_(ERROR|WARNING)", text, re.M)):
            sys.exit(f"{path}: a diagnostic's message is no plain literal")
        for severity, name, literals in found:
            message = f"{severity.lower()}: " + ast.literal_eval(
                f"({literals})")
            pieces = map(re.escape, re.split(r"\{\d\}", message))
            yield path.relative_to(root), name, re.compile(".*".join(pieces))


def front_ends_using(root, name):
    """The front ends that report the diagnostic with this name in JSON."""
    return {path.parent.name for path, text in texts(root / "lib/Frontend")
            if re.search(rf"[(,]\s*{name}\s*[,)]|[?:] {name}\b", text)}


def expected_messages(folders):
    return "\n".join(
        line for folder in folders for _, text in texts(folder)
        for line in text.split("\n")
        if "error: " in line or "warning: " in line)


def main():
    root = Path(sys.argv[1])
    anywhere = expected_messages([root / "test"])
    by_front_end = {
        name: expected_messages(root / "test" / folder for folder in folders)
        for name, folders in TEST_FOLDERS.items()}
    rows = (root / "lib/Basic/Warnings.cpp").read_text(encoding="utf-8")
    faults = []
    first_places = {}
    for path, name, pattern in declarations(root):
        if first_places.setdefault(name, path) != path:
            faults.append(f"{path}: {name} is also in {first_places[name]}")
        if pattern.pattern.startswith("warning") and f'"{name}"' not in rows:
            faults.append(f"{path}: {name} has no row in Warnings.cpp")
        if not pattern.search(anywhere):
            faults.append(f"{path}: {name} has no test")
        faults += [f"{path}: {name} has no test for {front_end}"
                   for front_end in sorted(front_ends_using(root, name))
                   if not pattern.search(by_front_end[front_end])]
    return "\n".join(faults) or 0


if __name__ == "__main__":
    sys.exit(main())
