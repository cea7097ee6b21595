"""Runs a command on a pseudo-terminal, and prints what a person would be left looking at.

With --feed, standard input is a pipe that stays empty until a progress line has appeared, and then
gets the file. So a run is as long as it needs to be, on any machine.
"""

import argparse
import os
import pty
import re
import subprocess
import sys
from pathlib import Path

ERASE = "\x1b[K"


def render(text: str) -> str:
    """Applies colours and erasures. Any other control character is left for the test to find."""
    lines = re.sub(r"\x1b\[[0-9;]*m", "", text).split("\r\n")
    return "\n".join(line.rpartition("\r" + ERASE)[2] for line in lines)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--feed", type=Path)
    parser.add_argument("--stdout", type=Path, help="a file to take the place of the terminal")
    parser.add_argument("command", nargs=argparse.REMAINDER)
    options = parser.parse_args()
    screen, device = pty.openpty()
    process = subprocess.Popen(
        ["timeout", "120", *options.command], stdin=subprocess.PIPE, stderr=device,
        stdout=options.stdout.open("wb") if options.stdout else device,
        env={**os.environ, "TERM": "xterm"})
    os.close(device)
    assert process.stdin
    seen = b""
    try:
        while chunk := os.read(screen, 1 << 16):
            seen += chunk
            if options.feed and ERASE.encode() in seen and not process.stdin.closed:
                print("while waiting:", seen.decode().split(ERASE)[0].strip())
                process.stdin.write(options.feed.read_bytes())
                process.stdin.close()
    except OSError:  # Linux's way to say that the other end has closed.
        pass
    print(render(seen.decode(errors="replace")), end="")
    sys.exit(process.wait())


if __name__ == "__main__":
    main()
