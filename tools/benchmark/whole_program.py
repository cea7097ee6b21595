"""Runs pta on a corpus program and reads its report."""

import json
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from process import Cost, run
from programs import Program
from toolchain import Toolchain
from workload import run_workload

Site = tuple[str, int]  # A method and a bytecode offset.


@dataclass(frozen=True)
class Report:
    seconds: float  # Of the first pass, as are the metrics.
    metrics: dict[str, Any]
    calls: dict[Site, dict[str, Any]]
    casts: dict[Site, dict[str, Any]]


def read_report(path: Path) -> Report:
    report = json.loads(path.read_bytes())
    calls, casts = ({(site["method"], site["bci"]): site for site in report[kind]}
                    for kind in ["calls", "casts"])
    return Report(report["passes"][0]["seconds"], report["passes"][0]["metrics"], calls, casts)


def measure_pta(tools: Toolchain, program: Program, options: str, *flags: str) -> Cost:
    closed = replace(tools, pipeline=f"pta{{{options}}}", world="closed")
    return run(closed.optimize("--no-output", *flags, *program.jvm_opt_inputs()))


def run_pta(tools: Toolchain, program: Program, options: str, report: Path) -> Cost:
    return measure_pta(tools, program, options, f"--report={report}")


@contextmanager
def traced(tools: Toolchain, programs: list[Program]) -> Iterator[list[Program]]:
    """Gives the programs with the metadata that jvm-trace records of their workloads."""
    with tempfile.TemporaryDirectory(prefix="jvm-trace-") as folder:
        recorded = [replace(program, metadata=Path(folder, f"{program.name}.json"))
                    for program in programs]
        for program in recorded:
            run_workload(tools.jdk_tool("java"), program, program.jar_paths, wrapper=(
                str(tools.jvm_opt.with_name("jvm-trace")), "-o", str(program.metadata), "--"))
        yield recorded


def run_checked(tools: Toolchain, program: Program, analyses: str,
                folder: Path) -> tuple[Report, list[dict[str, Any]]]:
    """Gives the report and the checker's events. A violated claim stops the workload."""
    jar, report, events = (folder / name for name in ["checked.jar", "checked.json", "events"])
    pipeline = f"{analyses},check-claims{{all-calls}}".lstrip(",")
    run(replace(tools, pipeline=pipeline, world="closed").optimize(
        *program.jvm_opt_inputs(), "-o", jar, f"--report={report}"))
    run_workload(tools.jdk_tool("java"), program, [jar], (f"-Djvmopt.trace={events}",))
    return read_report(report), [json.loads(line) for line in events.read_bytes().splitlines()]
