"""Holds a jvm-opt report against the marker comments in Java source.

A marker speaks of every cast, or every call of the named method, on its line:

  // DIRECT name               the call was made direct
  // STAYS-VIRTUAL name        the call was neither made direct nor claimed to have one target
  // CAST-GONE                 the cast was removed
  // STAYS-CAST                the cast was neither removed nor claimed to be safe
  // CALLS name Class.method   the method is among the call's targets
"""

import argparse
import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum
from pathlib import Path

from sites import (Report, Site, format_call, format_cast, read_report, target_names,
                   without_descriptor)

OPERAND_COUNTS = {"DIRECT": 1, "STAYS-VIRTUAL": 1, "CAST-GONE": 0, "STAYS-CAST": 0, "CALLS": 2}
MARKER = re.compile(rf"// ({'|'.join(OPERAND_COUNTS)})(\s.*)?$")
PACKAGE = re.compile(r"^\s*package\s+([\w.$]+)\s*;", re.MULTILINE)


class Demand(Enum):
    """The facts that a pipeline has to find. No pipeline may contradict a marker."""

    ALL = "all"
    REWRITES = "rewrites"  # DIRECT and CAST-GONE
    EDGES = "edges"  # CALLS
    NONE = "none"

    def __str__(self) -> str:
        return self.value


@dataclass(frozen=True)
class Marker:
    source: Path
    file: str  # The source as the report names it: the package's folder and the file's name.
    line: int
    kind: str
    operands: list[str]

    def __str__(self) -> str:
        return f"{self.source}:{self.line}: {' '.join([self.kind, *self.operands])}"

    @property
    def is_about_casts(self) -> bool:
        return "CAST" in self.kind

    def sites(self, report: Report) -> list[Site]:
        on_line = [site for site in report["casts" if self.is_about_casts else "calls"]
                   if (site.get("file"), site.get("line")) == (self.file, self.line)]
        if self.is_about_casts:
            return on_line
        return [call for call in on_line
                if without_descriptor(call["callee"]).endswith("." + self.operands[0])]

    def holds(self, site: Site, demand: Demand) -> bool:
        if self.kind == "STAYS-VIRTUAL":
            claims_one_target = site["complete"] and len(target_names(site)) < 2
            return site["rewrite"] != "direct" and not claims_one_target
        if self.kind == "STAYS-CAST":
            return not site["safe"] and not site["removed"]
        if self.kind == "CALLS":
            required = site["complete"] or demand in (Demand.ALL, Demand.EDGES)
            return self.operands[1] in target_names(site) or not required
        rewritten = site["removed"] if self.is_about_casts else site["rewrite"] == "direct"
        return rewritten or demand not in (Demand.ALL, Demand.REWRITES)


def read_markers(source: Path) -> list[Marker]:
    text = source.read_text(encoding="utf-8")
    package = PACKAGE.search(text)
    file = f"{package[1].replace('.', '/')}/{source.name}" if package else source.name
    return [Marker(source, file, number, match[1], (match[2] or "").split())
            for number, line in enumerate(text.split("\n"), 1) if (match := MARKER.search(line))]


def find_faults(markers: list[Marker], report: Report, demand: Demand) -> Iterator[str]:
    for marker in markers:
        if len(marker.operands) != OPERAND_COUNTS[marker.kind]:
            yield f"{marker}: expected {OPERAND_COUNTS[marker.kind]} operand(s)"
            continue
        sites = marker.sites(report)
        if not sites:
            yield f"{marker}: the report has no such site"
        describe = format_cast if marker.is_about_casts else format_call
        for site in sites:
            if not marker.holds(site, demand):
                yield f"{marker}: does not hold for {describe(site)}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("sources", type=Path, nargs="+", metavar="source", help="a Java file")
    parser.add_argument("report", type=Path, help="the file that jvm-opt --report wrote")
    parser.add_argument("--demand", type=Demand, choices=list(Demand), default=Demand.ALL,
                        help="the facts that must be found: rewrites (DIRECT, CAST-GONE), edges "
                             "(CALLS), all (the default) or none; wrong claims always fail")
    options = parser.parse_args()

    markers = [marker for source in options.sources for marker in read_markers(source)]
    faults = list(find_faults(markers, read_report(options.report), options.demand))
    if not markers:
        faults.append(f"{', '.join(map(str, options.sources))}: no marker found")
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
