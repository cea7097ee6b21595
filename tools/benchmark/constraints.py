"""Measures constraint-pta, and what its results are worth to casts, side effects and loads."""

import json
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

from markdown_table import format_table
from process import run
from programs import Program
from timing import median_costs
from toolchain import Toolchain

ANNOTATIONS = ["none", "fields", "objects", "objects-full"]
CONSTRAINT_PROGRAMS = ["antlr", "sablecc", "javacc"]
BANDS = {"1-3": "modify_1_to_3", "4-9": "modify_4_to_9", "10 or more": "modify_10_or_more"}


def read_metrics(tools: Toolchain, program: Program, pipeline: str) -> dict[str, dict[str, int]]:
    with tempfile.TemporaryDirectory(prefix="jvm-benchmark-") as folder:
        path = Path(folder) / "report.json"
        run(replace(tools, pipeline=pipeline).optimize(
            "--no-output", f"--report={path}", *program.jvm_opt_inputs()))
        return {step["name"]: step["metrics"] for step in json.loads(path.read_bytes())["passes"]}


def share(part: int, whole: int) -> str:
    return f"{part / whole:.0%}" if whole else "-"


def measure(tools: Toolchain, program: Program, annotations: str,
            repetitions: int) -> dict[str, str]:
    print(f"measuring {program.name} with {annotations}", file=sys.stderr)
    analysis = f"constraint-pta{{annotations={annotations}}}"
    [cost] = median_costs(
        [replace(tools, pipeline=analysis).optimize("--no-output", *program.jvm_opt_inputs())],
        repetitions)
    without = read_metrics(tools, program, f"{analysis},must-alias,load-elim")["load-elim"]
    metrics = read_metrics(tools, program, f"{analysis},side-effects,must-alias,load-elim")
    pointers, effects = metrics["constraint-pta"], metrics["side-effects"]
    casts, statements = pointers["app_casts"], sum(effects[key] for key in BANDS.values())
    return {
        "Program": program.name,
        "Annotations": annotations + (" (fell back)" if pointers["fallbacks"] else ""),
        "Time (s)": f"{cost.seconds:.1f}",
        "Peak (MB)": f"{cost.peak_bytes / 1e6:,.0f}",
        "Casts proved": share(casts - pointers["app_may_fail_casts"], casts),
        **{band: share(effects[key], statements) for band, key in BANDS.items()},
        "Unbounded": share(effects["modify_unbounded"], statements),
        "Read-only": share(effects["read_only_methods"], effects["methods"]),
        "More loads": f"{metrics['load-elim']['loads_removed'] - without['loads_removed']:+,}",
    }


def print_constraints_benchmark(tools: Toolchain, programs: list[Program], annotations: list[str],
                                repetitions: int) -> None:
    closed = replace(tools, world="closed")
    print(format_table([measure(closed, program, kind, repetitions)
                        for program in programs for kind in annotations]))
