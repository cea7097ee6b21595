"""Holds pta's claims and call graph against what the workloads really do."""

import sys
import tempfile
from pathlib import Path

from markdown_table import format_table
from process import Failure
from programs import Program
from toolchain import Toolchain
from whole_program import run_checked

LIBRARY_LAMBDA = "$$Lambda"


def measure_recall(tools: Toolchain, program: Program, flavour: str,
                   show_missed: bool) -> dict[str, str]:
    """Fails if a claim is violated, since that stops the workload."""
    print(f"measuring {program.name}", file=sys.stderr)
    with tempfile.TemporaryDirectory(prefix="jvm-recall-") as name:
        report, events = run_checked(tools, program, f"pta{{context={flavour}}}", Path(name))

    calls = report.calls
    taken = {(event["method"], event["bci"], event["target"]) for event in events
             if event["kind"] == "call" and event["target"]}
    # The trace knows a library's lambda only by the class that made it.
    missed = {(method, bci, target) for method, bci, target in taken
              if not any(known == target or (target.endswith(LIBRARY_LAMBDA) and known.startswith(
                  target.removesuffix(LIBRARY_LAMBDA) + ".lambda$"))
                  for known in calls[method, bci]["targets"])}
    if show_missed:
        for method, bci, target in sorted(missed):
            print(f"missed: {method}@{bci} -> {target}", file=sys.stderr)
    checked = {(event["method"], event["bci"]) for event in events if "pta" in event["checked"]}
    classes = {name.replace("/", ".") for name in program.class_names()}
    own = sum(target.partition("(")[0].rpartition(".")[0] in classes for _, _, target in missed)
    return {"Program": program.name, "Edges taken": f"{len(taken):,}",
            "Missed": f"{len(missed):,}", "Into the application": f"{own:,}",
            "Recall": f"{1 - len(missed) / len(taken):.2%}",
            "Claims checked": f"{len(checked):,}"}


def print_recall(tools: Toolchain, programs: list[Program], flavour: str,
                 show_missed: bool) -> int:
    rows = []
    for program in programs:
        try:
            rows.append(measure_recall(tools, program, flavour, show_missed))
        except Failure as failure:
            print(f"{program.name}: FAILED: {failure}", flush=True)
    if rows:
        print(format_table(rows))
    return 0 if len(rows) == len(programs) else 1
