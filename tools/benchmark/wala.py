"""Compares pta with WALA's context-insensitive analysis, in time, memory and precision."""

import os
import sys
import tempfile
import zipfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from markdown_table import format_table
from process import Cost, Failure, run
from programs import SYSTEM_JARS, Program, class_path, install
from timing import MEGABYTE
from toolchain import Toolchain
from whole_program import Site, measure_pta, read_report, run_pta

DRIVER = Path(__file__).resolve().with_name("WalaDriver.java")
JARS = [SYSTEM_JARS / f"com.ibm.wala.{name}.jar" for name in ["core", "util", "shrike"]]
NEWEST_VERSION = 52  # The newest class-file version that WALA reads.
FLAVOURS = ["insens", "s-2obj+h", "auto"]


@dataclass(frozen=True)
class Findings:
    reachable: int
    methods: set[str]  # The reachable ones of the application.
    polymorphic: set[Site]  # Calls with several targets.
    incomplete: set[Site]  # Calls with at most one target that is known, and perhaps others.
    may_fail: set[Site]


def copy_classes(sources: list[Path], copy: Path) -> None:
    """Copies the classes of jars or jmods into one jar, with versions that WALA accepts."""
    with zipfile.ZipFile(copy, "w") as target:
        for path in sources:
            with zipfile.ZipFile(path) as source:
                for name in source.namelist():
                    if not name.endswith(".class") or name.endswith("module-info.class"):
                        continue
                    data = source.read(name)
                    version = min(int.from_bytes(data[6:8], "big"), NEWEST_VERSION)
                    target.writestr(name.removeprefix("classes/"),
                                    data[:6] + version.to_bytes(2, "big") + data[8:])


def prepare(tools: Toolchain, folder: Path) -> None:
    if "java.base" not in tools.jmods():
        raise Failure(f"{tools.jdk} has no jmods, from which WALA would get java.base")
    install([] if all(jar.exists() for jar in JARS) else ["libwala-java"])
    copy_classes([tools.jmods()["java.base"]], folder / "base.jar")
    with zipfile.ZipFile(JARS[0]) as core:
        (folder / "model.jar").write_bytes(core.read("primordial.jar.model"))
    run([tools.jdk_tool("javac"), "-cp", class_path(JARS), "-d", folder, DRIVER])


def run_wala(tools: Toolchain, program: Program, folder: Path) -> Cost:
    """Leaves its findings in folder/wala.tsv."""
    copy_classes(program.jar_paths + program.library_paths, folder / "program.jar")
    cost = run([tools.jdk_tool("java"), "-cp", class_path([*JARS, folder]), DRIVER.stem,
                program.main, *(folder / f"{name}.jar" for name in ["base", "model", "program"])],
               output=folder / "wala.tsv")
    listing = float((folder / "wala.tsv").read_bytes().rpartition(b"\t")[2])
    return Cost(cost.seconds - listing, cost.peak_bytes)


def read_wala(listing: Path) -> Findings:
    rows = {tuple(line.split("\t")) for line in listing.read_text(errors="replace").splitlines()}
    targets = Counter((row[1], int(row[2])) for row in rows if row[0] == "call")
    return Findings(reachable=next(int(row[1]) for row in rows if row[0] == "reachable"),
                    methods={row[1] for row in rows if row[0] == "method"},
                    polymorphic={site for site, count in targets.items() if count > 1},
                    incomplete=set(),
                    may_fail={(row[1], int(row[2])) for row in rows if row[0] == "cast"})


def read_pta(tools: Toolchain, program: Program, flavour: str, folder: Path) -> Findings:
    graph = folder / "graph.tsv"
    run_pta(tools, program, f"context={flavour} call-graph={graph}", folder / "report.json")
    report = read_report(folder / "report.json")
    reached = {line.rpartition("\t")[2] for line in graph.read_text().splitlines()}
    classes = {name.replace("/", ".") for name in program.class_names()}
    return Findings(
        reachable=report.metrics["reachable_methods"],
        methods={name for name in reached if name.partition("(")[0].rpartition(".")[0] in classes},
        polymorphic={site for site, call in report.calls.items() if len(call["targets"]) > 1},
        incomplete={site for site, call in report.calls.items()
                    if len(call["targets"]) <= 1 and not call["complete"]},
        may_fail={site for site, cast in report.casts.items() if not cast["safe"]})


def compare(tools: Toolchain, program: Program, costs: dict[str, Cost],
            folder: Path) -> list[dict[str, str]]:
    findings = {"WALA": read_wala(folder / "wala.tsv")}
    findings |= {flavour: read_pta(tools, program, flavour, folder) for flavour in FLAVOURS}
    common = findings["WALA"].methods & findings["insens"].methods

    def count(sites: set[Site], found: Findings) -> str:
        return f"{sum(method in common and method in found.methods for method, _ in sites):,}"

    return [{"Analysis": f"{program.name}, {name}",
             "Time (s)": f"{costs[name].seconds:.2f}",
             "Peak (MB)": f"{costs[name].peak_bytes / MEGABYTE:,.0f}",
             "Methods": f"{found.reachable:,}",
             "In application": f"{len(found.methods):,}",
             "Polymorphic": count(found.polymorphic, found),
             "Incomplete": "-" if name == "WALA" else count(found.incomplete, found),
             "May fail": count(found.may_fail, found)} for name, found in findings.items()]


def print_comparison(tools: Toolchain, programs: list[Program]) -> None:
    rows = []
    with tempfile.TemporaryDirectory(prefix="jvm-wala-") as name:
        folder = Path(name)
        prepare(tools, folder)
        for program in programs:
            print(f"measuring {program.name}", file=sys.stderr)
            costs = {"WALA": run_wala(tools, program, folder)}
            costs |= {flavour: measure_pta(tools, program, f"context={flavour}")
                      for flavour in FLAVOURS}
            # A child's peak memory starts at its parent's, so another process reads the findings.
            with ProcessPoolExecutor(1) as reader:
                rows += reader.submit(compare, tools, program, costs, folder).result()
    print(f"One run on {len(os.sched_getaffinity(0))} cores. The last three columns count sites in "
          "the application methods that both WALA and insens reach.\n")
    print(format_table(rows))
