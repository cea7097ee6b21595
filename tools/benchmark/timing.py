"""Measures jvm-opt's time, memory and results on the corpus, beside the time of javap."""

import json
import os
import sys
import tempfile
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from statistics import median

from markdown_table import format_table
from process import Command, Cost, run
from programs import Program, class_path
from toolchain import Toolchain

MEGABYTE = 1024 * 1024


@dataclass(frozen=True)
class Results:
    calls: int
    open_calls: int  # Those that final, private and sealed do not decide.
    direct_calls: int  # The open ones that were made direct.
    casts: int
    removed_casts: int


@dataclass(frozen=True)
class Measurement:
    cost: Cost
    baseline: Cost | None
    results: Results


@dataclass(frozen=True)
class Column:
    heading: str
    format: str
    value: Callable[[Measurement], float | None]


def ratio(part: float, whole: float) -> float | None:
    return part / whole if whole else None


COLUMNS = [
    Column("Time (s)", ".2f", lambda m: m.cost.seconds),
    Column("Peak (MB)", ",.0f", lambda m: m.cost.peak_bytes / MEGABYTE),
    Column("javap (s)", ".2f", lambda m: m.baseline.seconds if m.baseline else None),
    Column("javap (MB)", ",.0f",
           lambda m: m.baseline.peak_bytes / MEGABYTE if m.baseline else None),
    Column("Time / javap", ".2f",
           lambda m: ratio(m.cost.seconds, m.baseline.seconds) if m.baseline else None),
    Column("Calls", ",.0f", lambda m: m.results.calls),
    Column("Left open", ",.0f", lambda m: m.results.open_calls),
    Column("Made direct", ",.0f", lambda m: m.results.direct_calls),
    Column("Of open", ".1%", lambda m: ratio(m.results.direct_calls, m.results.open_calls)),
    Column("Casts", ",.0f", lambda m: m.results.casts),
    Column("Removed", ",.0f", lambda m: m.results.removed_casts),
    Column("Of casts", ".1%", lambda m: ratio(m.results.removed_casts, m.results.casts)),
]


def median_costs(commands: list[Command], repetitions: int) -> list[Cost]:
    """Runs the commands in turn, so that a change in the machine's load affects them alike."""
    rounds = [[run(command) for command in commands] for _ in range(repetitions)]
    return [Cost(median(cost.seconds for cost in costs),
                 int(median(cost.peak_bytes for cost in costs))) for costs in zip(*rounds)]


def count_results(command: Command) -> Results:
    with tempfile.TemporaryDirectory(prefix="jvm-benchmark-") as folder:
        path = Path(folder) / "report.json"
        run([*command, f"--report={path}"])
        report = json.loads(path.read_bytes())
    left_open = [call for call in report["calls"] if call["proof"] != "declaration"]
    return Results(calls=len(report["calls"]), open_calls=len(left_open),
                   direct_calls=sum(call["rewrite"] == "direct" for call in left_open),
                   casts=len(report["casts"]),
                   removed_casts=sum(cast["removed"] for cast in report["casts"]))


def measure(tools: Toolchain, program: Program, repetitions: int, baseline: bool) -> Measurement:
    print(f"measuring {program.name}", file=sys.stderr)
    commands = [tools.optimize("--no-output", *program.jvm_opt_inputs())]
    if baseline:
        commands.append([tools.jdk_tool("javap"), "-c", "-p", "-cp", class_path(program.jar_paths),
                         *program.class_names()])
    # Writing the report is not timed. This run comes first, and so also warms the file cache.
    # Linux starts a child's peak memory at its parent's, so another process reads the report.
    with ProcessPoolExecutor(1) as reader:
        results = reader.submit(count_results, commands[0]).result()
    costs = median_costs(commands, repetitions)
    return Measurement(costs[0], costs[1] if baseline else None, results)


def tabulate(measurements: dict[str, Measurement]) -> str:
    rows = {name: {"Program": name} for name in measurements}
    medians = {"Program": "**Median**"}
    for column in COLUMNS:
        values = {name: value for name, measurement in measurements.items()
                  if (value := column.value(measurement)) is not None}
        if not values:
            continue
        for name, row in rows.items():
            row[column.heading] = format(values[name], column.format) if name in values else "-"
        medians[column.heading] = format(median(values.values()), column.format)
    return format_table([*rows.values(), *([medians] if len(rows) > 1 else [])])


def describe_import(tools: Toolchain, repetitions: int) -> str:
    jmod = tools.jmods().get("java.base")
    if jmod is None:
        return f"Importing `java.base` was not measured: {tools.jdk} has no jmods."
    [cost] = median_costs([[tools.jvm_opt, "--no-output", jmod]], repetitions)
    return (f"Importing `java.base` takes {cost.seconds:.2f} s "
            f"and {cost.peak_bytes / MEGABYTE:,.0f} MB.")


def print_benchmark(tools: Toolchain, programs: list[Program], repetitions: int, baseline: bool,
                    java_base: bool) -> None:
    measurements = {program.name: measure(tools, program, repetitions, baseline)
                    for program in programs}
    runs = "one run" if repetitions == 1 else f"the median of {repetitions} runs"
    print(f"`jvm-opt --pass-pipeline={tools.pipeline} --world={tools.world} --no-output`, "
          f"{runs} on {len(os.sched_getaffinity(0))} cores.\n")
    print(tabulate(measurements), flush=True)
    if java_base:
        print(f"\n{describe_import(tools, repetitions)}")
