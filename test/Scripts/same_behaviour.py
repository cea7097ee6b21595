"""Runs a program and its exported form, and fails unless the second keeps the first's behaviour.

Both run in a small heap and must print the same. The second may load no class from the class path
that the first does not. It prints their output.
"""

import argparse
import re
import subprocess
import sys
import tempfile
from pathlib import Path

# C2 would load the classes in the signatures of whatever it happens to compile.
FLAGS = ["-Xverify:all", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData"]
HEAP = "32m"
FROM_CLASS_PATH = re.compile(r"^(\S+) source: (?:jar:)?file:", re.MULTILINE)
CHECKER = "jvmopt."  # The package that check-claims adds.


def run(class_path: str, arguments: list[str], heap: str = HEAP) -> tuple[bytes, set[str]]:
    """What the program prints, and the classes that it loads from the class path."""
    with tempfile.TemporaryDirectory() as folder:
        log = Path(folder) / "classes.log"
        result = subprocess.run(
            ["java", *FLAGS, f"-Xmx{heap}", f"-Xlog:class+load:file={log}:none:filecount=0",
             "-cp", class_path, *arguments], stdout=subprocess.PIPE, check=False)
        if result.returncode:
            sys.stdout.buffer.write(result.stdout)
            sys.exit(f"with {class_path}, java exited with status {result.returncode}")
        names = FROM_CLASS_PATH.findall(log.read_text(errors="replace"))
    return result.stdout, {name for name in names if not name.startswith(CHECKER)}


def expect_no_new_classes(before: set[str], after: set[str]) -> None:
    if after - before:
        sys.exit(f"only the exported program loads {', '.join(sorted(after - before))}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--heap", default=HEAP, help=f"the value of -Xmx (default: {HEAP})")
    parser.add_argument("original", help="the class path of the original")
    parser.add_argument("exported", help="the class path of the exported program")
    parser.add_argument("arguments", nargs=argparse.REMAINDER, help="the main class and arguments")
    options = parser.parse_args()
    expected, before = run(options.original, options.arguments, options.heap)
    actual, after = run(options.exported, options.arguments, options.heap)
    sys.stdout.buffer.write(actual)
    if actual != expected:
        sys.exit(f"the original prints:\n{expected.decode(errors='replace')}")
    expect_no_new_classes(before, after)


if __name__ == "__main__":
    main()
