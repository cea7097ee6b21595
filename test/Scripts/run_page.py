"""Runs the commands of a Markdown page in one shell, and checks the output that the page shows.

Each `sh` block runs in turn, in the current folder. A `text` block after it shows some of its
output: those lines must appear in that order, and `...` stands for any text. A comment on the line
before a block can hold it back:

    <!-- builds -->     it builds or installs the project, and runs only with --build
    <!-- the suite -->  it is the command that runs this test
"""

import argparse
import re
import subprocess
import sys
from dataclasses import dataclass, field
from pathlib import Path

BLOCK = re.compile(r"^(?:<!-- ([a-z ]+) -->\n)?```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
SEPARATOR = "=== end of block ==="
# Root needs no sudo, and may not have it.
PRELUDE = 'set -eo pipefail; ((EUID)) || sudo() { "$@"; }\n'


@dataclass
class Block:
    commands: str
    shown: list[str] = field(default_factory=list)


def read_blocks(page: Path, build: bool) -> list[Block]:
    blocks: list[Block] = []
    latest = None
    for note, language, text in BLOCK.findall(page.read_text(encoding="utf-8")):
        if language == "sh" and note in ["", "builds", "the suite"]:
            latest = Block(text)
            if not note or (build and note == "builds"):
                blocks.append(latest)
        elif language == "text" and latest:
            latest.shown += text.splitlines()
        elif language not in ["java", "c++", "cmake", "mlir"]:
            sys.exit(f"{page}: no test can tell what to do with this block:\n{text}")
    return blocks


def find_missing_line(shown: list[str], output: str) -> str | None:
    lines = iter(output.splitlines())
    for line in shown:
        pattern = re.compile(".*".join(map(re.escape, line.strip().split("..."))))
        if line.strip(". ") and not any(pattern.fullmatch(other.strip()) for other in lines):
            return line
    return None


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("page", type=Path)
    parser.add_argument("--build", action="store_true")
    options = parser.parse_args()
    blocks = read_blocks(options.page, options.build)
    script = PRELUDE + "".join(f"{block.commands}echo '{SEPARATOR}'\n" for block in blocks)
    run = subprocess.run(["bash", "-c", script], stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                         stderr=subprocess.STDOUT, text=True, check=False)
    outputs = run.stdout.split(SEPARATOR)
    if run.returncode:
        sys.exit(f"{options.page}: this failed:\n{blocks[len(outputs) - 1].commands}{outputs[-1]}")
    for block, output in zip(blocks, outputs):
        if line := find_missing_line(block.shown, output):
            sys.exit(f"{options.page} shows\n{line}\nbut\n{block.commands}prints{output}")
    print(f"blocks run: {len(blocks)}")


if __name__ == "__main__":
    main()
