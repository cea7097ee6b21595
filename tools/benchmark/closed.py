"""Measures what the closed world proves, with a trace of the workload and without."""

import sys
import tempfile
from collections import defaultdict
from dataclasses import replace
from pathlib import Path
from statistics import median

from markdown_table import format_table
from process import run
from programs import Program, class_path
from timing import MEGABYTE, median_costs
from toolchain import Toolchain
from whole_program import Site, read_report, run_checked

PIPELINES = {"hierarchy": "hierarchy,devirt", "pta": "jvm-optimize-closed"}


def find_single_target_calls(tools: Toolchain, program: Program, folder: Path) -> set[Site]:
    """The calls that declarations leave open, and that the workload runs with one target."""
    report, events = run_checked(tools, program, "", folder)
    targets = defaultdict(set)
    for event in events:
        if event["kind"] == "call" and event["target"]:
            targets[event["method"], event["bci"]].add(event["target"])
    return {site for site, seen in targets.items() if len(seen) == 1
            and (report.calls[site]["proof"], len(report.calls[site]["targets"]))
            != ("declaration", 1)}


def measure_shares(tools: Toolchain, program: Program) -> dict[str, float]:
    print(f"measuring {program.name}", file=sys.stderr)
    with tempfile.TemporaryDirectory(prefix="jvm-closed-") as name:
        folder, shares = Path(name), {}
        calls = find_single_target_calls(tools, program, folder)
        for mode, given in [("", replace(program, metadata=None)), (", traced", program)]:
            for label, pipeline in PIPELINES.items():
                closed = replace(tools, pipeline=pipeline, world="closed")
                run(closed.optimize("--no-output", f"--report={folder / 'report.json'}",
                                    *given.jvm_opt_inputs()))
                sites = read_report(folder / "report.json").calls
                shares[label + mode] = (sum(sites[site]["rewrite"] == "direct" for site in calls)
                                        / len(calls))
    return {"Calls": len(calls), **shares}


def print_shares(tools: Toolchain, programs: list[Program]) -> None:
    rows = {program.name: measure_shares(tools, program) for program in programs}
    rows["**Median**"] = {key: median(row[key] for row in rows.values())
                          for key in rows[programs[0].name]}
    print(format_table([{"Program": name,
                         **{key: f"{value:,.0f}" if key == "Calls" else f"{value:.1%}"
                            for key, value in row.items()}} for name, row in rows.items()]))


def measure_auto(tools: Toolchain, program: Program, repetitions: int) -> dict[str, str]:
    print(f"measuring {program.name}", file=sys.stderr)
    with tempfile.TemporaryDirectory(prefix="jvm-closed-") as name:
        arguments = ["--no-output", *program.jvm_opt_inputs()]
        commands = [replace(tools, pipeline=pipeline, world="closed").optimize(*arguments)
                    for pipeline in ["pta", "pta{context=auto}"]]
        insens, auto, javap = median_costs(
            [*commands, [tools.jdk_tool("javap"), "-c", "-p", "-cp", class_path(program.jar_paths),
                         *program.class_names()]], repetitions)
        metrics = []
        for command in commands:
            run([*command, f"--report={name}/report.json"])
            metrics.append(read_report(Path(name, "report.json")).metrics)
    before, after = (counts["app_may_fail_casts"] for counts in metrics)
    return {"Program": program.name, "Methods read": f"{metrics[0]['analyzed_methods']:,}",
            "`insens` (s)": f"{insens.seconds:.1f}", "`auto` (s)": f"{auto.seconds:.1f}",
            "Peak (MB)": f"{auto.peak_bytes / MEGABYTE:,.0f}", "javap (s)": f"{javap.seconds:.1f}",
            "`auto` / javap": f"{auto.seconds / javap.seconds:.2f}",
            "May fail: `insens`": f"{before:,}", "`auto`": f"{after:,}",
            "Fewer": f"{1 - after / max(before, 1):.0%}"}


def print_auto(tools: Toolchain, programs: list[Program], repetitions: int) -> None:
    print(format_table([measure_auto(tools, program, repetitions) for program in programs]))
