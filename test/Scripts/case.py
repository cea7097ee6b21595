"""Runs jvm-opt on one folder of test/Cases, whose classes are compiled into a work folder."""

import argparse
import json
import shlex
import subprocess
import sys
import zipfile
from pathlib import Path

import same_behaviour
from markers import Demand, find_faults, read_markers
from sites import read_report

LATE = "late"  # Sources in this subfolder are loaded at run time, unseen by jvm-opt.
LOADED = "loaded.json"  # The classes that the original loads.
# The cases that need what an executable lacks.
UNSUPPORTED = {"deserialization": "serialization", "proxy-and-for-name": "dynamic proxies"}
# The cases that watch a weak reference, which in an executable is strong.
WEAK = {"dead-slot-keeps-object", "reused-load-keeps-object"}


def run(*command: object) -> bytes:
    words = [str(word) for word in command]
    print("$", shlex.join(words), flush=True)
    result = subprocess.run(words, stdout=subprocess.PIPE, check=False)
    if result.returncode:
        sys.stdout.buffer.write(result.stdout)
        sys.exit(f"{words[0]} exited with status {result.returncode}")
    return result.stdout


def visible_sources(case: Path) -> list[Path]:
    return sorted(path for path in case.rglob("*.java") if path.relative_to(case).parts[0] != LATE)


def build(case: Path, work: Path, javac: list[str]) -> None:
    """Compiles the case into work/app.jar, and its late sources into work/late."""
    classes = work / "classes"
    classes.mkdir(parents=True)
    if assembly := sorted(case.rglob("*.j")):
        run(sys.executable, Path(__file__).with_name("assemble.py"), "-d", classes, *assembly)
    run(*javac, "-cp", classes, "-d", classes, *visible_sources(case))
    if late := sorted((case / LATE).rglob("*.java")):
        run(*javac, "-cp", classes, "-d", work / LATE, *late)
    with zipfile.ZipFile(work / "app.jar", "w", zipfile.ZIP_DEFLATED) as jar:
        for path in sorted(classes.rglob("*.class")):
            jar.write(path, path.relative_to(classes))
    _, loaded = same_behaviour.run(f"{work / 'app.jar'}:{work / LATE}", ["Main"])
    (work / LOADED).write_text(json.dumps(sorted(loaded)))


def check(case: Path, work: Path, options: argparse.Namespace) -> None:
    if options.world == "closed" and (case / LATE).exists():
        print("skipped: the case loads code at run time, so its world is not closed")
        return
    report, jar = work / "report.json", work / "out.jar"
    metadata = work / "metadata.json"
    if options.traced:
        run("jvm-trace", "-o", metadata, "--", "java", *same_behaviour.FLAGS,
            "-cp", work / "app.jar", "Main")
    run("jvm-opt", f"--pass-pipeline={options.pipeline}", f"--world={options.world}",
        *([f"--reflection-config={metadata}"] if options.traced else []),
        "--main-class=Main", work / "app.jar", f"--report={report}",
        *(["-o", jar] if options.run else ["--no-output"]))

    markers = [marker for source in visible_sources(case) for marker in read_markers(source)]
    if faults := list(find_faults(markers, read_report(report), options.demand)):
        sys.exit("\n".join(faults))

    if options.run:
        printed, loaded = same_behaviour.run(f"{jar}:{work / LATE}", ["Main"])
        expect_output(case, work, printed)
        same_behaviour.expect_no_new_classes(set(json.loads((work / LOADED).read_text())), loaded)


def expect_output(case: Path, work: Path, printed: bytes) -> None:
    output = work / "output.txt"
    output.write_bytes(printed)
    run("diff", "--unified", "--text", case / "expected.txt", output)


def check_native(case: Path, work: Path, optimized: list[str]) -> None:
    if (case / LATE).exists():
        print("skipped: the case loads code at run time, which an executable cannot")
        return
    if case.name in WEAK:
        print("skipped: an executable never clears a weak reference")
        return
    for flags in [["-O0"], []] if {"all", case.name} & set(optimized) else [["-O0"]]:
        run("jvm-aot", *flags, "--main-class=Main", work / "app.jar", "-o", work / "app")
        if feature := UNSUPPORTED.get(case.name):
            result = subprocess.run([work / "app"], capture_output=True, text=True, check=False)
            if result.returncode != 1 or f"native executable: {feature}" not in result.stderr:
                sys.exit(f"expected an error that names {feature}, and got: {result.stderr}")
        else:
            expect_output(case, work, run(work / "app"))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("case", type=Path, help="the case's folder")
    parser.add_argument("work", type=Path, help="the folder for its classes and results")
    steps = parser.add_subparsers(dest="step", required=True)

    add = steps.add_parser("build", help="compile the case").add_argument
    add("javac", nargs=argparse.REMAINDER, help="the compiler and its flags")

    add = steps.add_parser("check", help="run a pipeline and check the markers").add_argument
    add("pipeline", help="the value of --pass-pipeline")
    add("--world", default="open", help="the value of --world (default: open)")
    add("--demand", type=Demand, choices=list(Demand), default=Demand.NONE,
        help="the facts that the pipeline must find (default: none); wrong claims always fail")
    add("--traced", action="store_true", help="give jvm-opt what jvm-trace records of a run")
    add("--run", action="store_true",
        help="also export a jar, and compare its output and the classes that it loads")

    add = steps.add_parser("native", help="compile with jvm-aot -O0 and run").add_argument
    add("optimized", nargs="*", help="the cases to compile with optimization too, or 'all'")

    options = parser.parse_args()
    if options.step == "build":
        build(options.case, options.work, options.javac)
    elif options.step == "native":
        check_native(options.case, options.work, options.optimized)
    else:
        check(options.case, options.work, options)


if __name__ == "__main__":
    main()
