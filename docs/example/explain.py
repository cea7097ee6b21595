"""Prints the calls and casts of a jvm-opt report beside their source lines, with the verdicts."""

import argparse
import json
import re
from itertools import groupby
from pathlib import Path
from typing import Any

Site = dict[str, Any]


def short_name(name: str) -> str:
    """Drops the descriptor, the package and the enclosing classes: a.B$C.m()V becomes C.m."""
    owner, _, member = name.partition("(")[0].rpartition(".")
    return f"{short_type(owner)}.{member}"


def short_type(name: str) -> str:
    return re.split(r"[.$](?=\D)", name)[-1]


def explain_call(call: Site) -> str:
    subject = f"call of {short_name(call['callee'])}"
    targets = ", ".join(map(short_name, call["targets"] or []))
    if call["rewrite"] == "direct":
        return f"{subject}: now a direct call of {targets} (proof: {call['proof']})"
    if call["complete"]:
        return f"{subject}: reaches only {targets} (proof: {call['proof']})"
    return f"{subject}: stays virtual, as its receiver may come from unknown code"


def explain_cast(cast: Site) -> str:
    subject = f"cast to {short_type(cast['type'])}"
    if cast["removed"]:
        return f"{subject}: removed, as it cannot fail (proof: {cast['proof']})"
    return f"{subject}: kept"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("report", type=Path, help="the file that jvm-opt --report wrote")
    parser.add_argument("sources", type=Path, help="the root folder of the Java sources")
    options = parser.parse_args()
    report = json.loads(options.report.read_bytes())
    calls, casts = report["calls"], report["casts"]

    verdicts = [(call["file"], call["line"], explain_call(call)) for call in calls]
    verdicts += [(cast["file"], cast["line"], explain_cast(cast)) for cast in casts]
    for (file, line), group in groupby(sorted(verdicts), key=lambda verdict: verdict[:2]):
        source = (options.sources / file).read_text(encoding="utf-8").split("\n")
        print(f"{file}:{line}: {source[line - 1].strip()}")
        for _, _, verdict in group:
            print(f"    {verdict}")

    direct = sum(call["rewrite"] == "direct" for call in calls)
    removed = sum(cast["removed"] for cast in casts)
    print(f"\nCalls made direct: {direct} of {len(calls)}. "
          f"Casts removed: {removed} of {len(casts)}.")


if __name__ == "__main__":
    main()
