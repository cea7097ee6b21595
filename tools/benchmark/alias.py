"""Measures must-alias: graphs against explicit pairs, and its cost beside defensive-pta."""

import json
import os
import sys
import tempfile
from dataclasses import replace
from pathlib import Path
from statistics import median
from typing import Any

from markdown_table import format_table
from process import run
from programs import Program
from timing import median_costs
from toolchain import Toolchain

ALONE = "defensive-pta"
AFTER = "defensive-pta,must-alias"
JOINED = "must-alias,load-elim,defensive-pta,devirt,cast-elim"
FORMATS = {"Loads": ",.0f", "Removed": ".1%", "Graph (s)": ".3f", "Pairs (s)": ".3f",
           "Pairs / graph": ".2f", "Alone (s)": ".2f", "After / alone": ".2f",
           "Joined / alone": ".2f"}


def run_passes(tools: Toolchain, program: Program, passes: list[str]) -> list[dict[str, Any]]:
    """What the report says of each pass, run on one thread."""
    with tempfile.TemporaryDirectory(prefix="jvm-benchmark-") as folder:
        path = Path(folder) / "report.json"
        run(replace(tools, pipeline=",".join(passes)).optimize(
            "--no-output", "--mlir-disable-threading", f"--report={path}",
            *program.jvm_opt_inputs()))
        runs: list[dict[str, Any]] = json.loads(path.read_bytes())["passes"]
    return runs


def measure(tools: Toolchain, program: Program, repetitions: int, depth: int,
            path_length: int) -> dict[str, float]:
    print(f"measuring {program.name}", file=sys.stderr)
    graph = f"must-alias{{depth={depth}}}"
    pairs = f"must-alias{{depth={depth} explicit-pairs path-length={path_length}}}"
    # The first two passes resolve calls and load library code, which neither side should pay for.
    _, _, *timed, eliminated = run_passes(
        tools, program, [ALONE, graph, *[pairs, graph] * repetitions, "load-elim"])
    with_pairs, with_graph = (median(run["seconds"] for run in timed[side::2]) for side in (0, 1))
    alone, after, joined = (cost.seconds for cost in median_costs(
        [replace(tools, pipeline=pipeline).optimize("--no-output", *program.jvm_opt_inputs())
         for pipeline in (ALONE, AFTER, JOINED)], repetitions))
    loads, removed = (eliminated["metrics"][name] for name in ("loads", "loads_removed"))
    return dict(zip(FORMATS, [loads, removed / loads, with_graph, with_pairs,
                              with_pairs / with_graph, alone, after / alone, joined / alone]))


def print_alias_benchmark(tools: Toolchain, programs: list[Program], repetitions: int, depth: int,
                          path_length: int) -> None:
    rows = {program.name: measure(tools, program, repetitions, depth, path_length)
            for program in programs}
    if len(rows) > 1:
        rows["**Median**"] = {key: median(row[key] for row in rows.values()) for key in FORMATS}
    print(f"Depth {depth}, pairs up to length {path_length}, the median of {repetitions} on "
          f"{len(os.sched_getaffinity(0))} cores.\n")
    print(format_table([{"Program": name} | {key: format(row[key], FORMATS[key]) for key in row}
                        for name, row in rows.items()]))
