"""Runs pta on a corpus program and reads its report."""

import json
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from process import Cost, run
from programs import Program
from toolchain import Toolchain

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
