"""Tabulates the cost and precision of pta's flavours, and sets defensive-pta beside them."""

import sys
import tempfile
from dataclasses import replace
from pathlib import Path

from markdown_table import format_table
from process import run
from programs import Program
from timing import MEGABYTE
from toolchain import Toolchain
from whole_program import Report, read_report, run_pta

FLAVOURS = ["insens", "1call", "1call+h", "2call+h", "1obj", "u-1obj", "sa-1obj", "sb-1obj",
            "2obj+h", "u-2obj+h", "s-2obj+h", "2type+h", "u-2type+h", "s-2type+h",
            "2obj+h introspect=a", "2obj+h introspect=b", "auto"]
BASELINE = "2obj+h"  # What the thesis compares its defensive analysis with.
COLUMNS = [("Methods", "reachable_methods"), ("Edges", "call_edges"),
           ("Poly calls", "poly_calls"), ("May fail", "may_fail_casts"),
           ("App poly", "app_poly_calls"), ("App may fail", "app_may_fail_casts"),
           ("Facts", "sensitive_points_to")]


def compare_defensive(tools: Toolchain, program: Program, whole: Report, path: Path) -> str:
    defensive = replace(tools, pipeline="defensive-pta", world="open")
    run(defensive.optimize("--no-output", f"--report={path}", *program.jvm_opt_inputs()))
    report = read_report(path)
    single = [report.calls[site] for site, call in whole.calls.items()
              if call["proof"] == "pta" and len(call["targets"]) == 1]
    shared = sum(call["complete"] and len(call["targets"]) == 1 for call in single)
    variables = report.metrics["variables"]
    return (f"defensive-pta bounds {report.metrics['variables_bounded'] / variables:.1%} of the "
            f"variables ({report.metrics['variables_bounded_in_context'] / variables:.1%} in some "
            f"context), and finds the one target of {shared / max(len(single), 1):.1%} of the "
            f"{len(single):,} calls that {BASELINE} devirtualizes and declarations do not.")


def print_flavours(tools: Toolchain, programs: list[Program], flavours: list[str],
                   time_limit: int) -> None:
    with tempfile.TemporaryDirectory(prefix="jvm-flavours-") as folder:
        path = Path(folder) / "report.json"
        for program in programs:
            rows, remark = [], ""
            for flavour in flavours:
                print(f"measuring {program.name}, {flavour}", file=sys.stderr)
                limit = "" if flavour == "auto" else f" time-limit={time_limit}"
                cost = run_pta(tools, program, f"context={flavour}{limit}", path)
                report = read_report(path)
                metrics = report.metrics
                rows.append({program.name: flavour, "Time (s)": f"{report.seconds:.2f}",
                             "Peak (MB)": f"{cost.peak_bytes / MEGABYTE:,.0f}",
                             "Fallbacks": str(metrics["fallbacks"]),
                             "Steps (M)": f"{metrics['steps'] / 1e6:.1f}",
                             "Average set": f"{metrics['avg_points_to']:.1f}",
                             **{heading: f"{metrics[key]:,}" for heading, key in COLUMNS}})
                if flavour == BASELINE:
                    remark = compare_defensive(tools, program, report, path)
            print(f"{format_table(rows)}\n\n{remark}".rstrip() + "\n", flush=True)
