"""Checks that an exported jar verifies on HotSpot and behaves as the original does."""

import json
import tempfile
from pathlib import Path

from process import Failure, run
from programs import Program, class_path
from toolchain import Toolchain
from workload import Outcome, run_workload

LINK_CLASSES = Path(__file__).resolve().with_name("LinkClasses.java")
LINKED = "linked"
JAVA_BASE = "java.base"
# In a small heap, objects that are held too long show. C2 would load the classes in the signatures
# of whatever it happens to compile.
STRICT = ("-Xmx64m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1")
CHECKER = "jvmopt."  # The package that check-claims adds.


def export(tools: Toolchain, inputs: list[str], jar: Path) -> str:
    """Writes the jar, and describes its code."""
    report = jar.with_suffix(".json")
    run(tools.optimize(*inputs, "-o", jar, f"--report={report}"))
    counts = json.loads(report.read_bytes())["export"]
    return (f"{counts['fallbacks']} fallbacks in {counts['methods']:,} methods; "
            f"code size {counts['code_bytes'] / counts['input_code_bytes'] - 1:+.1%}")


def link_classes(java: Path, arguments: list[str], scratch: Path,
                 flags: tuple[str, ...] = ()) -> dict[str, str]:
    """Maps each class entry of the jars to LINKED, or to the error that linking it threw."""
    listing = scratch / "linked.txt"
    run([java, "-Xverify:all", "-XX:TieredStopAtLevel=1", "-Dfile.encoding=UTF-8", *flags,
         LINK_CLASSES, *arguments], listing)
    lines = listing.read_bytes().decode(errors="replace").split("\n")[:-1]
    return {entry: verdict for entry, _, verdict in (line.partition("\t") for line in lines)}


def compare_linking(before: dict[str, str], after: dict[str, str]) -> str:
    # An original class may fail to link because an optional dependency is not installed.
    excused = {entry for entry, verdict in before.items() if verdict != LINKED}
    faults = [f"  {entry}: not in the exported jar" for entry in before if entry not in after]
    faults += [f"  {entry}: {verdict}" for entry, verdict in after.items() if verdict != LINKED
               and (entry not in excused or "VerifyError" in verdict and verdict != before[entry])]
    if faults:
        raise Failure("\n".join([f"{len(faults)} classes do not link, such as:", *faults[:10]]))
    return (f"{len(after.keys() - excused):,} classes verify"
            + (f" ({len(excused):,} more do not link in the original)" if excused else ""))


def compare_behaviour(expected: Outcome, actual: Outcome) -> None:
    if different := [name for name in sorted(expected.outputs | actual.outputs)
                     if expected.outputs.get(name) != actual.outputs.get(name)]:
        raise Failure(f"the workload's results differ in: {', '.join(different[:10])}")


def compare_loading(expected: Outcome, actual: Outcome, jars: list[Path]) -> str:
    """Takes the jars of the exported program and of its libraries."""
    paths = {path.resolve() for path in jars}
    loaded = {name for name, source in actual.sources.items() if source in paths}
    if new := sorted(loaded - expected.sources.keys()):
        raise Failure(f"only the exported jar loads {len(new)} classes: {', '.join(new[:10])}")
    return f"loads {len(loaded):,} classes, none that the original does not"


def check_export(tools: Toolchain, program: Program) -> str:
    java = tools.jdk_tool("java")
    with tempfile.TemporaryDirectory(prefix="jvm-export-") as folder:
        jar = Path(folder) / f"{program.name}-exported.jar"
        code = export(tools, program.jvm_opt_inputs(), jar)
        linking = compare_linking(*(
            link_classes(java, [class_path(jars), class_path(program.library_paths)], jar.parent)
            for jars in (program.jar_paths, [jar])))
        actual = run_workload(java, program, [jar], STRICT)
    # A Class-Path entry in a manifest can bring the original classes back.
    if stale := actual.loaded_jars & {path.resolve() for path in program.jar_paths}:
        raise Failure(f"the workload loaded classes from the original {min(stale)}")
    expected = run_workload(java, program, program.jar_paths, STRICT)
    compare_behaviour(expected, actual)
    # The checks find a call's target by reflection, which loads the classes of its neighbours.
    is_checked = any(name.startswith(CHECKER) for name in actual.sources)
    loading = ("its checks may load classes" if is_checked
               else compare_loading(expected, actual, [jar, *program.library_paths]))
    return f"same results; {loading}; {linking}; {code}"


def check_java_base(tools: Toolchain, program: Program) -> str:
    java = tools.jdk_tool("java")
    if JAVA_BASE not in tools.jmods():
        raise Failure(f"{tools.jdk} has no jmods")
    with tempfile.TemporaryDirectory(prefix="jvm-export-") as folder:
        jar = Path(folder).resolve() / f"{JAVA_BASE}.jar"
        code = export(tools, [str(tools.jmods()[JAVA_BASE])], jar)
        patch = (f"--patch-module={JAVA_BASE}={jar}",)
        linking = compare_linking({}, link_classes(java, [str(jar)], jar.parent, patch))
        actual = run_workload(java, program, program.jar_paths, patch)
    if jar not in actual.loaded_jars:
        raise Failure("the workload loaded no class from the exported jar")
    compare_behaviour(run_workload(java, program, program.jar_paths), actual)
    return f"same results of {program.name}; {linking}; {code}"
