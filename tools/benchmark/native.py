"""Compares native executables with HotSpot, and with themselves without each rewrite."""

import shutil
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean, median

from markdown_table import format_table
from process import Command, Failure, run
from programs import Program, class_path
from toolchain import Toolchain
from workload import SETTINGS, read_outputs, read_tree

KERNELS = Path(__file__).resolve().parent / "kernels"
REWRITES = ["devirt", "cast-elim", "load-elim"]
START_UPS, WORKLOAD_RUNS, TIMED_RUNS = 40, 11, 15
WARM_UP_SECONDS = {"java": 4, "native": 0}


def kernel_names() -> list[str]:
    return sorted(path.stem for path in KERNELS.glob("*.java")
                  if path.stem not in ("Hello", "Kernel"))


@dataclass(frozen=True)
class Bench:
    tools: Toolchain
    work: Path
    rewrites: list[str]  # Each gets a build without it.
    rounds: int

    def build(self, name: str, inputs: list[str], without: str = "") -> tuple[Path, float]:
        """Gives the executable and the seconds that it took to make."""
        output = self.work / f"{name}{without and '-'}{without}"
        flags = [f"--disable={without}"] if without else []
        cost = run([self.tools.jvm_opt.with_name("jvm-aot"), *flags, *inputs, "-o", output])
        return output, cost.seconds

    def build_all(self, name: str, inputs: list[str]) -> tuple[dict[str, Path], float]:
        whole, seconds = self.build(name, inputs)
        others = {rewrite: self.build(name, inputs, rewrite)[0] for rewrite in self.rewrites}
        return {"native": whole, **others}, seconds

    def kernel_inputs(self, name: str) -> list[str]:
        return [f"--main-class={name}", str(self.work / "classes" / name)]

    def kernel_on_jvm(self, name: str) -> Command:
        return [self.tools.jdk_tool("java"), "-cp", self.work / "classes" / name, name]

    def compile_kernel(self, name: str) -> None:
        run([self.tools.jdk_tool("javac"), "-d", self.work / "classes" / name,
             "-sourcepath", KERNELS, KERNELS / f"{name}.java"])


def alternate(commands: dict[str, Command], rounds: int,
              measure: Callable[[Command], float]) -> dict[str, float]:
    """The median of each. They take turns, so that a slow spell of the machine hits all."""
    times: dict[str, list[float]] = {name: [] for name in commands}
    for _ in range(rounds):
        for name, command in commands.items():
            times[name].append(measure(command))
    return {name: median(values) for name, values in times.items()}


def time_start_up(bench: Bench) -> str:
    bench.compile_kernel("Hello")
    executable, seconds = bench.build("Hello", bench.kernel_inputs("Hello"))
    times = alternate({"java": bench.kernel_on_jvm("Hello"), "native": [executable]}, START_UPS,
                      lambda command: run(command).seconds)
    return (f"Hello World builds in {seconds:.1f} s and has "
            f"{executable.stat().st_size / 1e6:.1f} MB. It runs in {times['native'] * 1e3:.1f} ms, "
            f"and java takes {times['java'] * 1e3:.1f} ms: "
            f"{times['java'] / times['native']:.0f} times as long.")


def time_workload(bench: Bench, program: Program) -> tuple[float, dict[str, float]]:
    executables, seconds = bench.build_all(program.name, program.jvm_opt_inputs())
    commands: dict[str, Command] = {"java": [
        bench.tools.jdk_tool("java"), *SETTINGS, *program.jvm,
        "-cp", class_path(program.jar_paths + program.library_paths), program.main, *program.args]}
    commands |= {name: [path, *program.args] for name, path in executables.items()}
    expected: list[dict[str, bytes]] = []

    def measure(command: Command) -> float:
        scratch, printed = bench.work / "scratch", bench.work / "printed"
        shutil.rmtree(scratch, ignore_errors=True)
        shutil.copytree(program.folder, scratch)
        inputs = read_tree(scratch)
        cost = run(command, printed, folder=scratch)
        outputs = read_outputs(program, scratch, inputs, printed.read_bytes())
        if not expected:
            expected.append(outputs)
        if outputs != expected[0]:
            raise Failure(f"{command[0]} prints or writes something else than java does")
        return cost.seconds

    return seconds, alternate(commands, WORKLOAD_RUNS, measure)


def time_kernel(bench: Bench, name: str) -> tuple[float, dict[str, float]]:
    bench.compile_kernel(name)
    executables, seconds = bench.build_all(name, bench.kernel_inputs(name))
    commands: dict[str, Command] = {
        "java": [*bench.kernel_on_jvm(name), str(WARM_UP_SECONDS["java"]), str(TIMED_RUNS)]}
    commands |= {variant: [path, str(WARM_UP_SECONDS["native"]), str(TIMED_RUNS)]
                 for variant, path in executables.items()}
    checksums = set()

    def measure(command: Command) -> float:
        run(command, bench.work / "printed")
        checksum, nanoseconds = (bench.work / "printed").read_text().split()
        checksums.add(checksum)
        if len(checksums) > 1:
            raise Failure(f"{command[0]} computes something else than java does")
        return int(nanoseconds) / 1e9

    return seconds, alternate(commands, bench.rounds, measure)


def print_table(title: str, results: dict[str, tuple[float, dict[str, float]]],
                rewrites: list[str]) -> None:
    if not results:
        return
    ratios = {"Native / java": ("native", "java"),
              **{f"No {rewrite}": (rewrite, "native") for rewrite in rewrites}}
    rows = [{title: name, "Build (s)": f"{seconds:.0f}", "java (ms)": f"{times['java'] * 1e3:.1f}",
             "Native (ms)": f"{times['native'] * 1e3:.1f}",
             **{heading: f"{times[a] / times[b]:.2f}" for heading, (a, b) in ratios.items()}}
            for name, (seconds, times) in results.items()]
    rows.append({title: "Geometric mean", **{
        heading: f"{geometric_mean(times[a] / times[b] for _, times in results.values()):.2f}"
        for heading, (a, b) in ratios.items()}})
    print(f"\n{format_table(rows)}", flush=True)


def print_native_benchmark(tools: Toolchain, programs: list[Program], kernels: list[str],
                           rewrites: list[str], rounds: int) -> None:
    with tempfile.TemporaryDirectory(prefix="jvm-native-") as folder:
        bench = Bench(tools, Path(folder).resolve(), rewrites, rounds)
        print(time_start_up(bench), flush=True)
        print_table("Whole run", {program.name: time_workload(bench, program)
                                  for program in programs}, rewrites)
        print_table("Steady state", {name: time_kernel(bench, name) for name in kernels}, rewrites)
