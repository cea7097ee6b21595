"""Holds optimized IR against the markers in a Java file.

  // GONE    the line had a load, and has none now
  // STAYS   the line has all the loads that it had, and had some
"""

import re
import sys
from collections import Counter
from pathlib import Path

LOAD = re.compile(r'= jvm\.(?:getfield|getstatic|array_load) .*loc\("[^"]*":(\d+):')
MARKER = re.compile(r"// (GONE|STAYS)$")


def count_loads(ir: Path) -> Counter[int]:
    return Counter(int(line) for line in LOAD.findall(ir.read_text()))


def main(source: Path, original: Path, optimized: Path) -> int:
    before, after = count_loads(original), count_loads(optimized)
    markers = {number: match[1] for number, line in enumerate(source.read_text().split("\n"), 1)
               if (match := MARKER.search(line))}
    faults = [number for number, marker in markers.items()
              if not before[number] or after[number] != (marker == "STAYS") * before[number]]
    for number in faults:
        print(f"{source}:{number}: {markers[number]}: {before[number]} loads became "
              f"{after[number]}")
    return 1 if faults or not markers else 0


if __name__ == "__main__":
    sys.exit(main(*map(Path, sys.argv[1:])))
