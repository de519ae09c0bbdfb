"""Lists the options that the driver parses and some guide leaves out."""
import re
import sys
from pathlib import Path

root = Path(sys.argv[1])
parser = (root / "lib/Driver/Options.cpp").read_text()
options = set(re.findall(r'(?:is\(|flag\(|valued\(|passList\(|\{)"(-[\w-]+)"',
                         parser))
assert len(options) > 30

missing = []
for guide in (["tools/l1c/l1c.1"], ["tools/l1c/completion.bash"],
              ["docs/command-line.md", "docs/install.md"]):
    text = "".join((root / name).read_text() for name in guide)
    words = set(re.findall(r"-[\w-]+", text.replace("\\-", "-")))
    missing += [f"{guide[0]} lacks {option}" for option in options - words]
sys.exit("\n".join(sorted(missing)) or 0)
