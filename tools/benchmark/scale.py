"""Measures how the time and memory of a pipeline grow with the cores and with the input."""

import os
import re
import string
import tempfile
import zipfile
from pathlib import Path
from statistics import harmonic_mean

from markdown_table import format_table
from process import Cost, Failure
from programs import Program
from timing import MEGABYTE, median_costs
from toolchain import Toolchain

SCALE_PROGRAMS = ["h2", "ecj", "xalan"]
COPIES = 10


def print_cores(tools: Toolchain, programs: list[Program], repetitions: int) -> None:
    cores = [str(core) for core in sorted(os.sched_getaffinity(0))]
    if len(cores) < 2:
        raise Failure("this needs two cores")
    rows = []
    for program in programs:
        command = tools.optimize("--no-output", *program.jvm_opt_inputs())
        first, second, both = (cost.seconds for cost in median_costs(
            [["taskset", "--cpu-list", chosen, *command]
             for chosen in (*cores[:2], ",".join(cores[:2]))], repetitions))
        # A virtual machine's cores can differ, so this compares with their mean speed.
        rows.append({"Program": program.name, "First core (s)": f"{first:.2f}",
                     "Second core (s)": f"{second:.2f}", "Both (s)": f"{both:.2f}",
                     "Speed-up": f"{harmonic_mean([first, second]) / both:.2f}"})
    print(format_table(rows))


def write_copies(program: Program, folder: Path) -> list[Path]:
    """Writes the program's classes several times, each time in packages of their own.

    Only the first letter of a package changes, so a class file's lengths stay right.
    """
    packages = {name.rpartition("/")[0] for name in program.class_names()} - {""}
    # A package's name, followed by a class's and not by a further package's.
    pattern = re.compile(b"(?:%s)/(?![a-z0-9_]+/)" % b"|".join(
        re.escape(package.encode()) for package in sorted(packages, reverse=True)))
    classes: dict[str, bytes] = {}
    for path in reversed(program.jar_paths):
        with zipfile.ZipFile(path) as jar:
            classes |= {name: jar.read(name) for name in jar.namelist() if name.endswith(".class")
                        and not name.startswith("META-INF/") and name.rpartition("/")[0]}

    copies = []
    for letter in string.ascii_uppercase[:COPIES]:
        copies.append(folder / f"{letter}.jar")
        with zipfile.ZipFile(copies[-1], "w", zipfile.ZIP_DEFLATED, compresslevel=1) as jar:
            for name, content in classes.items():
                jar.writestr(letter + name[1:],
                             pattern.sub(lambda match: letter.encode() + match[0][1:], content))
    return copies


def describe(cost: Cost, label: str) -> dict[str, str]:
    return {f"{label} (s)": f"{cost.seconds:.2f}",
            f"{label} (MB)": f"{cost.peak_bytes / MEGABYTE:,.0f}"}


def print_growth(tools: Toolchain, programs: list[Program], repetitions: int) -> None:
    rows = []
    for program in programs:
        with tempfile.TemporaryDirectory(prefix="jvm-benchmark-") as folder:
            copies = write_copies(program, Path(folder))
            small, large = median_costs(
                [tools.optimize("--no-output", *program.library_flags(), *jars)
                 for jars in (copies[:1], copies)], repetitions)
        rows.append({"Program": program.name, **describe(small, "Once"),
                     **describe(large, f"{COPIES} times"),
                     "Growth in time": f"{large.seconds / small.seconds:.1f}",
                     "In memory": f"{large.peak_bytes / small.peak_bytes:.1f}"})
    print(format_table(rows))


def print_whole_jdk(tools: Toolchain, repetitions: int) -> None:
    jmods = list(tools.jmods().values())
    if not jmods:
        raise Failure(f"{tools.jdk} has no jmods")
    [cost] = median_costs([tools.optimize("--no-output", *jmods)], repetitions)
    print(f"The {len(jmods)} modules of {tools.jdk} as the application take "
          f"{cost.seconds:.1f} s and {cost.peak_bytes / MEGABYTE:,.0f} MB.")
