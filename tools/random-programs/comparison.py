"""Runs a batch of programs before and after jvm-opt, and compares their traces."""

import json
from collections import Counter
from dataclasses import dataclass, field
from itertools import zip_longest
from pathlib import Path

from batch import CommandError, Run, check_call, compile_programs, on_jvm, pack, run_programs
from generator.program import generate

# Other identity hashes.
OTHER_JVM = ("-XX:+UnlockExperimentalVMOptions", "-XX:hashCode=3")
# The flags of jvm-aot.
NATIVE_VARIANTS: dict[str, list[str]] = {"native": [], "native-O0": ["-O0"]}


@dataclass(frozen=True)
class Plan:
    jvm_opt: Path
    world: str
    pipelines: dict[str, str]  # By the name of the variant that each one makes.
    repeat_original: bool
    native: bool


@dataclass
class Findings:
    passed: int = 0
    skipped: int = 0  # Programs that do not respect the world.
    unchecked: int = 0  # Programs that shared a batch with one on which jvm-opt failed.
    faults: dict[int, str] = field(default_factory=dict)  # The first of each failing seed.
    counts: dict[str, Counter[str]] = field(default_factory=dict)  # Of sites, by variant.

    def merge(self, other: "Findings") -> None:
        self.passed += other.passed
        self.skipped += other.skipped
        self.unchecked += other.unchecked
        self.faults |= other.faults
        for variant, counts in other.counts.items():
            self.counts.setdefault(variant, Counter()).update(counts)


def count_sites(report_path: Path) -> Counter[str]:
    """A claim is what an analysis proved, beyond what declarations give."""
    report = json.loads(report_path.read_bytes())
    calls, casts = report["calls"], report["casts"]
    return Counter({
        "calls": len(calls),
        "call claims": sum(call["complete"] and call["proof"] != "declaration" for call in calls),
        "casts": len(casts),
        "cast claims": sum(cast["safe"] and cast["proof"] != "declaration" for cast in casts),
    })


def first_difference(expected: str, actual: str) -> str:
    """A trace has a line for each run of a scenario: its name, then SITE=VALUE for each event."""
    for old, new in zip_longest(expected.splitlines(), actual.splitlines(), fillvalue="(none)"):
        for left, right in zip_longest(old.split(), new.split(), fillvalue="nothing"):
            if left != right:
                return f"{old.partition(' ')[0]} logged {right} where the original logged {left}"
    return "the traces differ in white space"


def compare(variant: str, expected: Run, actual: Run, findings: Findings) -> None:
    faults = {seed: first_difference(expected.traces[seed], trace)
              for seed, trace in actual.traces.items() if trace != expected.traces[seed]}
    for seed, fault in (faults | actual.crashes).items():
        findings.faults.setdefault(seed, f"{variant}: {fault}")


def optimize(plan: Plan, variant: str, jar: Path) -> Path:
    output = jar.with_name(f"{variant}.jar")
    check_call([str(plan.jvm_opt), f"--pass-pipeline={plan.pipelines[variant]}",
                f"--world={plan.world}", "--main-class=Driver", str(jar), "-o", str(output),
                f"--report={output.with_suffix('.json')}"])
    return output


def find_culprit(plan: Plan, variant: str, folder: Path, seeds: list[int]) -> int | None:
    """Bisects a batch on which jvm-opt fails, for a program on which it fails alone."""
    while len(seeds) > 1:
        for half in seeds[:len(seeds) // 2], seeds[len(seeds) // 2:]:
            pack(folder, half, folder / "part.jar")
            try:
                optimize(plan, variant, folder / "part.jar")
            except CommandError:
                seeds = half
                break
        else:
            return None
    return seeds[0]


def check_batch(plan: Plan, requested: list[int], folder: Path) -> Findings:
    programs = [program for program in map(generate, requested)
                if plan.world == "open" or not program.breaks_private]
    findings = Findings(skipped=len(requested) - len(programs))
    if not programs:
        return findings
    seeds, jar = [program.seed for program in programs], folder / "original.jar"
    compile_programs(programs, folder)
    pack(folder, seeds, jar)

    expected = run_programs(on_jvm(jar), seeds)
    findings.faults = {seed: f"original: {crash}" for seed, crash in expected.crashes.items()}
    runnable = list(expected.traces)
    if plan.repeat_original:
        again = run_programs(on_jvm(jar, OTHER_JVM), runnable)
        compare("original, again", expected, again, findings)
    for variant, flags in NATIVE_VARIANTS.items() if plan.native else []:
        executable = str(folder / variant)
        check_call([str(plan.jvm_opt.with_name("jvm-aot")), *flags, "--main-class=Driver", str(jar),
                    "-o", executable])
        compare(variant, expected, run_programs([executable], runnable), findings)

    for variant in plan.pipelines:
        try:
            output = optimize(plan, variant, jar)
        except CommandError as error:
            culprit = find_culprit(plan, variant, folder, seeds)
            if culprit is None:
                raise
            findings.faults.setdefault(culprit, f"{variant}: {error}")
            findings.unchecked = len(seeds) - len(findings.faults)
            return findings
        findings.counts[variant] = count_sites(output.with_suffix(".json"))
        compare(variant, expected, run_programs(on_jvm(output), runnable), findings)
    findings.passed = len(seeds) - len(findings.faults)
    return findings
