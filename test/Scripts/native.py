"""Compiles classes with jvm-aot, and checks that the executable does what the JVM does."""

import argparse
import difflib
import shutil
import subprocess
import sys
from pathlib import Path

JAVA = ["java", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData",
        "-Dfile.encoding=UTF-8", "-Duser.language=en", "-Duser.country=US"]
INPUT = "first line\nsecond l\u00efne\n".encode()


def observe(command: list[str], folder: Path) -> list[str]:
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    result = subprocess.run([*command, "one", "tw\u00f6"], cwd=folder, input=INPUT,
                            stdout=subprocess.PIPE, timeout=120, check=False)
    return [*result.stdout.decode().splitlines(), f"exit status {result.returncode}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("classes", type=Path, help="a folder or jar with a class Main")
    options, flags = parser.parse_known_args()
    classes, executable = options.classes, options.classes.with_name("app")
    subprocess.run(["jvm-aot", "--main-class=Main", *flags, classes, "-o", executable], check=True)
    expected = observe([*JAVA, "-cp", str(classes), "Main"], classes.with_name("run"))
    actual = observe([str(executable)], classes.with_name("run"))
    if actual != expected:
        sys.exit("\n".join(difflib.unified_diff(expected, actual, "java", "native", lineterm="")))
    print("\n".join(actual))


if __name__ == "__main__":
    main()
