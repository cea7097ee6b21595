"""Measures demand-pta against its pre-analysis and against one level of object sensitivity."""

import json
import statistics
import sys
import tempfile
from dataclasses import dataclass, replace
from pathlib import Path

from markdown_table import format_table
from process import run
from programs import Program
from toolchain import Toolchain

DEMAND_PROGRAMS = ["antlr", "javacc", "jflex", "sablecc"]


@dataclass(frozen=True)
class Result:
    metrics: dict[str, int]
    cpu_seconds: float
    peak_bytes: float


def analyze(tools: Toolchain, program: Program, pipeline: str, repetitions: int = 1) -> Result:
    with tempfile.TemporaryDirectory(prefix="jvm-benchmark-") as folder:
        path = Path(folder) / "report.json"
        command = replace(tools, pipeline=pipeline, world="closed").optimize(
            "--no-output", f"--report={path}", *program.jvm_opt_inputs())
        costs = [run(command) for _ in range(repetitions)]
        return Result(json.loads(path.read_bytes())["passes"][0]["metrics"],
                      statistics.median(cost.cpu_seconds for cost in costs),
                      statistics.median(cost.peak_bytes for cost in costs))


def print_demand_benchmark(tools: Toolchain, programs: list[Program], client: str, options: str,
                           repetitions: int) -> None:
    left_open = {"casts": "app_may_fail_casts", "calls": "app_poly_calls"}[client]
    counts: list[tuple[str, int, int, int, float, float]] = []
    for program in programs:
        print(f"measuring {program.name}", file=sys.stderr)
        base = analyze(tools, program, "pta{context=insens}", repetitions)
        objects = analyze(tools, program, "pta{context=1obj}")
        demand = analyze(tools, program, f"demand-pta{{clients={client} {options}}}", repetitions)
        queries = base.metrics[left_open]
        counts.append((program.name + (" (1obj fell back)" if objects.metrics["fallbacks"] else ""),
                       queries, queries - objects.metrics[left_open],
                       queries - demand.metrics[left_open], demand.cpu_seconds - base.cpu_seconds,
                       demand.peak_bytes - base.peak_bytes))
    columns = list(zip(*counts))
    counts.append(("all", sum(columns[1]), sum(columns[2]), sum(columns[3]), sum(columns[4]),
                   max(columns[5])))
    print(format_table([{
        "Program": name,
        "Left open": f"{queries:,}",
        "1obj proves": f"{by_objects:,}",
        "demand-pta proves": f"{on_demand:,}",
        "Ratio": f"{on_demand / by_objects:.1f}" if by_objects else "-",
        "CPU ms a query": f"{1000 * seconds / queries:.1f}" if queries else "-",
        "More memory (MB)": f"{more_bytes / 1e6:,.0f}",
    } for name, queries, by_objects, on_demand, seconds, more_bytes in counts]))
