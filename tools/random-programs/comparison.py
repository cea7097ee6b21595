"""Runs a batch of programs before and after jvm-opt, and compares their traces."""

import json
from collections import Counter
from dataclasses import dataclass, field
from itertools import zip_longest
from pathlib import Path

from batch import CommandError, Run, check_call, compile_programs, pack, run_natively, run_on_jvm
from generator.optional import ABSENT, LIBRARY
from generator.program import generate

# Other identity hashes.
OTHER_JVM = ("-XX:+UnlockExperimentalVMOptions", "-XX:hashCode=3")
# The variant that checks claims, for which it may load classes.
CHECKED = "checked"
# The flags of jvm-aot.
NATIVE_VARIANTS: dict[str, list[str]] = {"native": [], "native-O0": ["-O0"]}


@dataclass(frozen=True)
class Plan:
    jvm_opt: Path
    world: str
    pipelines: dict[str, str]  # By the name of the variant that each one makes.
    repeat_original: bool
    native: bool
    collect_every: int  # Allocations from one collection to the next, or 0 for no stress.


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


def first_difference(expected: str, actual: str, clears_references: bool) -> str | None:
    """A trace has a line for each run of a scenario: its name, then SITE=VALUE for each event.

    The value `live` or `dead` tells of a weak reference. An object may die sooner than in the
    original, whose frames can hold what it never uses again, but not later.
    """
    for old, new in zip_longest(expected.splitlines(), actual.splitlines(), fillvalue="(none)"):
        for left, right in zip_longest(old.split(), new.split(), fillvalue="nothing"):
            allowed = (left.replace("=live", "=dead") if clears_references
                       else left.replace("=dead", "=live"))
            if right not in (left, allowed):
                return f"{old.partition(' ')[0]} logged {right} where the original logged {left}"
    return None


def compare(variant: str, expected: Run, actual: Run, findings: Findings) -> None:
    faults = dict(actual.crashes)
    for seed, trace in actual.traces.items():
        extra = actual.loaded.get(seed, set()) - expected.loaded[seed]
        # In an executable, weak references are strong.
        if fault := first_difference(expected.traces[seed], trace,
                                     clears_references=variant not in NATIVE_VARIANTS):
            faults[seed] = fault
        elif extra and variant != CHECKED:
            faults[seed] = f"loaded {', '.join(sorted(extra))}, which the original did not"
    for seed, fault in faults.items():
        findings.faults.setdefault(seed, f"{variant}: {fault}")


def optimize(plan: Plan, variant: str, jar: Path) -> Path:
    output = jar.with_name(f"{variant}.jar")
    check_call([str(plan.jvm_opt), f"--pass-pipeline={plan.pipelines[variant]}",
                f"--world={plan.world}", "--main-class=Driver", str(jar), "-o", str(output),
                f"--classpath={jar.with_name('library.jar')}",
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
    # In a closed world, one missing class would be unknown code for all the batch.
    pack(folder, seeds, folder / "library.jar",
         (LIBRARY, ABSENT) if plan.world == "closed" else (LIBRARY,))

    expected = run_on_jvm(jar, seeds)
    findings.faults = {seed: f"original: {crash}" for seed, crash in expected.crashes.items()}
    runnable = list(expected.traces)
    if plan.repeat_original:
        again = run_on_jvm(jar, runnable, OTHER_JVM)
        compare("original, again", expected, again, findings)
    for variant, flags in NATIVE_VARIANTS.items() if plan.native else []:
        executable = folder / variant
        check_call([str(plan.jvm_opt.with_name("jvm-aot")), *flags, "--main-class=Driver", str(jar),
                    "-o", str(executable)])
        compare(variant, expected, run_natively(executable, runnable, plan.collect_every), findings)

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
        compare(variant, expected, run_on_jvm(output, runnable), findings)
    findings.passed = len(seeds) - len(findings.faults)
    return findings
