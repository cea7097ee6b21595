"""Compiles and runs many programs at once, since starting javac or a JVM costs more than one."""

import os
import re
import subprocess
import tempfile
import zipfile
from dataclasses import dataclass
from pathlib import Path

from generator.optional import ABSENT, LIBRARY
from generator.program import GeneratedProgram, package_of

QUICK_START = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData"]
# A lazy sequence (generator/lifetimes.py) does not fit if its head is held.
SMALL_HEAP = "-Xmx24m"
# A class of a program in the JVM's log. That of a lambda has a slash in its name.
LOADED = re.compile(r"^(seed(\d+)\.[\w$]+) source:", re.MULTILINE)
TRACE = re.compile(r"^begin (\d+)\n(.*?)^end \1\n", re.MULTILINE | re.DOTALL)

# The calls are direct, so that a whole-program analysis reaches every program.
DRIVER = """\
public class Driver {
  public static void main(String[] seeds) {
    for (String seed : seeds) {
      System.out.println("begin ".concat(seed));
      switch (seed) {
%s
        default -> throw new IllegalArgumentException(seed);
      }
      System.out.println("end ".concat(seed));
    }
  }
}
"""


class CommandError(Exception):
    """A command failed. The message has what it printed."""


@dataclass(frozen=True)
class Run:
    traces: dict[int, str]  # Of the programs that ran to their end.
    crashes: dict[int, str]  # Why each of the others did not.
    loaded: dict[int, set[str]]  # The classes of each that a JVM loaded.


def jdk_tool(name: str) -> str:
    home = os.environ.get("JAVA_HOME")
    return os.path.join(home, "bin", name) if home else name


def execute(command: list[str], seconds: int,
            environment: dict[str, str] | None = None) -> tuple[str, str | None]:
    """Gives the standard output, and what went wrong if the command failed."""
    try:
        result = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True,
                                env=os.environ | (environment or {}), timeout=seconds, check=False)
    except subprocess.TimeoutExpired as timeout:
        return (timeout.stdout or b"").decode(errors="replace"), f"still ran after {seconds} s"
    messages = result.stderr.decode(errors="replace").splitlines()[:15]
    problem = "\n".join([f"exited with status {result.returncode}", *messages])
    return result.stdout.decode(errors="replace"), problem if result.returncode else None


def check_call(command: list[str]) -> None:
    if problem := execute(command, seconds=1200)[1]:
        raise CommandError(f"{Path(command[0]).name} {problem}")


def compile_programs(programs: list[GeneratedProgram], folder: Path) -> None:
    """Writes the sources to folder/src and their classes to folder/classes."""
    files = {f"{package_of(program.seed)}/Main.java": program.text for program in programs}
    files["Driver.java"] = DRIVER % "\n".join(
        f'        case "{program.seed}" -> {package_of(program.seed)}.Main.main(seeds);'
        for program in programs)
    for name, text in files.items():
        path = folder / "src" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
    check_call([jdk_tool("javac"), *(f"-J{flag}" for flag in QUICK_START), "-g", "--release", "17",
                "-proc:none", "-nowarn", "-d", str(folder / "classes"),
                *(str(folder / "src" / name) for name in files)])


def pack(folder: Path, seeds: list[int], jar: Path, stems: tuple[str, ...] = ()) -> None:
    """Puts classes from folder/classes in a jar: the driver and what these programs have at run
    time, or else those of their classes whose names start with one of the stems."""
    classes = folder / "classes"
    with zipfile.ZipFile(jar, "w") as archive:
        if not stems:
            archive.write(classes / "Driver.class", "Driver.class")
        for seed in seeds:
            for path in sorted((classes / package_of(seed)).iterdir()):
                if (path.name.startswith(stems) if stems
                        else not path.name.startswith((LIBRARY, ABSENT))):
                    archive.write(path, path.relative_to(classes))


def run_on_jvm(jar: Path, seeds: list[int], flags: tuple[str, ...] = ()) -> Run:
    with tempfile.TemporaryDirectory(prefix="jvm-random-") as logs:
        # The interpreter is the judge. JDK 17's C1 can miss a store that reaches a new object
        # through a static field, so with it some programs differ from themselves.
        run = run_programs(
            [jdk_tool("java"), "-Xint", *QUICK_START, SMALL_HEAP, *flags,
             f"-Xlog:class+load:file={logs}/%p.log:none:filecount=0", "-cp", str(jar), "Driver"],
            seeds)
        for log in Path(logs).iterdir():
            for name, seed in LOADED.findall(log.read_text(encoding="utf-8")):
                run.loaded.setdefault(int(seed), set()).add(name)
    return run


def run_natively(executable: Path, seeds: list[int], collect_every: int) -> Run:
    # Threads that help to mark would cost more to wake than they save.
    return run_programs([str(executable)], seeds,
                        {"JVM_COLLECT_EVERY": str(collect_every), "GC_MARKERS": "1"})


def run_programs(driver: list[str], seeds: list[int],
                 environment: dict[str, str] | None = None) -> Run:
    """When a program stops the driver, another run goes on with the rest."""
    run = Run({}, {}, {})
    while seeds:
        output, problem = execute([*driver, *map(str, seeds)], 60 + 10 * len(seeds), environment)
        run.traces.update((int(seed), trace) for seed, trace in TRACE.findall(output))
        seeds = [seed for seed in seeds if seed not in run.traces]
        if seeds:
            run.crashes[seeds.pop(0)] = f"{Path(driver[0]).name} {problem or 'exited early'}"
    return run
