"""Checks that an exported jar verifies on HotSpot and behaves as the original does."""

import tempfile
from pathlib import Path

from process import Failure, run
from programs import Program, class_path
from toolchain import Toolchain
from workload import run_workload

LINK_CLASSES = Path(__file__).resolve().with_name("LinkClasses.java")
LINKED = "linked"


def link_classes(java: Path, program: Program, jars: list[Path], scratch: Path) -> dict[str, str]:
    """Maps each class entry of the jars to LINKED, or to the error that linking it threw."""
    listing = scratch / "linked.txt"
    run([java, "-Xverify:all", "-XX:TieredStopAtLevel=1", "-Dfile.encoding=UTF-8", LINK_CLASSES,
         class_path(jars), class_path(program.library_paths)], listing)
    lines = listing.read_bytes().decode(errors="replace").split("\n")[:-1]
    return {entry: verdict for entry, _, verdict in (line.partition("\t") for line in lines)}


def check_linking(java: Path, program: Program, jar: Path) -> str:
    before = link_classes(java, program, program.jar_paths, jar.parent)
    after = link_classes(java, program, [jar], jar.parent)
    # An original class may fail to link because an optional dependency is not installed.
    excused = {entry for entry, verdict in before.items() if verdict != LINKED}
    faults = [f"  {entry}: not in the exported jar" for entry in before if entry not in after]
    faults += [f"  {entry}: {verdict}" for entry, verdict in after.items()
               if verdict != LINKED and entry not in excused]
    if faults:
        raise Failure("\n".join([f"{len(faults)} classes do not link, such as:", *faults[:10]]))
    return (f"{len(after.keys() - excused):,} classes verify"
            + (f" ({len(excused):,} more do not link in the original)" if excused else ""))


def check_behaviour(java: Path, program: Program, jar: Path) -> None:
    expected = run_workload(java, program, program.jar_paths).outputs
    actual = run_workload(java, program, [jar])
    # A Class-Path entry in a manifest can bring the original classes back.
    if stale := actual.loaded_jars & {path.resolve() for path in program.jar_paths}:
        raise Failure(f"the workload loaded classes from the original {min(stale)}")
    if different := [name for name in sorted(expected | actual.outputs)
                     if expected.get(name) != actual.outputs.get(name)]:
        raise Failure(f"the workload's results differ in: {', '.join(different[:10])}")


def check_export(tools: Toolchain, program: Program) -> str:
    java = tools.jdk_tool("java")
    with tempfile.TemporaryDirectory(prefix="jvm-export-") as folder:
        jar = Path(folder) / f"{program.name}-exported.jar"
        run(tools.optimize(*program.jvm_opt_inputs(), "-o", jar))
        summary = check_linking(java, program, jar)
        check_behaviour(java, program, jar)
    return f"same results; {summary}"
