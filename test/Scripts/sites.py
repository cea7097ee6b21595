"""Prints the sites of a jvm-opt report for FileCheck, one to a line, in the report's order:

  call METHOD:LINE CALLEE -> [TARGET, ...] complete|open PROOF REWRITE
  cast METHOD:LINE TYPE safe|unsafe PROOF removed|kept

Methods are shown without their descriptors, and a null as "-".
"""

import argparse
import json
import sys
from pathlib import Path
from typing import Any

Site = dict[str, Any]
Report = dict[str, list[Site]]


def read_report(path: Path) -> Report:
    report: Report = json.loads(path.read_bytes())
    return report


def without_descriptor(method: str) -> str:
    return method.partition("(")[0]


def target_names(call: Site) -> list[str]:
    return [without_descriptor(target) for target in call["targets"] or []]


def place(site: Site) -> str:
    line = "-" if site.get("line") is None else site["line"]
    return f"{without_descriptor(site['method'])}:{line}"


def format_call(call: Site) -> str:
    return (f"call {place(call)} {without_descriptor(call['callee'])} -> "
            f"[{', '.join(target_names(call))}] {'complete' if call['complete'] else 'open'} "
            f"{call['proof'] or '-'} {call['rewrite'] or '-'}")


def format_cast(cast: Site) -> str:
    return (f"cast {place(cast)} {cast['type']} {'safe' if cast['safe'] else 'unsafe'} "
            f"{cast['proof'] or '-'} {'removed' if cast['removed'] else 'kept'}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("report", type=Path, help="the file that jvm-opt --report wrote")
    report = read_report(parser.parse_args().report)
    for line in [*map(format_call, report["calls"]), *map(format_cast, report["casts"])]:
        # Names in class files can hold lone surrogates.
        sys.stdout.buffer.write(line.encode(errors="backslashreplace") + b"\n")


if __name__ == "__main__":
    main()
