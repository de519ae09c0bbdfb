"""Lists the diagnostics whose messages no test expects.

include/l1c/Basic/Diagnostics.h states the rule.
"""
import ast
import re
import sys
from pathlib import Path

LITERAL = r'"(?:[^"\\]|\\.)*"'
DECLARATION = re.compile(
    rf"^L1C_(ERROR|WARNING)\(\s*(\w+),\s*((?:{LITERAL}\s*)+)\)", re.M)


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


def main():
    root = Path(sys.argv[1])
    expected = "\n".join(
        line for _, text in texts(root / "test") for line in text.split("\n")
        if "error: " in line or "warning: " in line)
    return "\n".join(f"{path}: {name} has no test"
                     for path, name, pattern in declarations(root)
                     if not pattern.search(expected)) or 0


if __name__ == "__main__":
    sys.exit(main())
