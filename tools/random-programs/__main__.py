"""Tests jvm-opt on random Java programs that are made to trap an unsound pointer analysis.

Each program runs unchanged, optimized, and with its claims checked, and has to print the same
trace every time. An event SITE=VALUE in a trace comes from Trace.log(SITE, ...) in the source.
The optimized program must also let go of the objects that the original does, in a small heap, and
load no other class. A seed always gives the same program.
"""

import argparse
import re
import shlex
import shutil
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from textwrap import indent

from batch import CommandError
from comparison import CHECKED, Findings, Plan, check_batch
from generator.program import generate

DEFAULT_JVM_OPT = Path(__file__).resolve().parents[2] / "build" / "bin" / "jvm-opt"
# The options that a failure's command line has to repeat.
REPRODUCING = ["optimize", "check", "world", "jvm_opt", "collect_every"]


def seed_range(text: str) -> range:
    match = re.fullmatch(r"(\d+)(?:-(\d+))?", text)
    if not match or int(match[2] or match[1]) < int(match[1]):
        raise argparse.ArgumentTypeError(f"'{text}' is neither a seed nor a range such as 1-100")
    return range(int(match[1]), int(match[2] or match[1]) + 1)


def positive(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError("must be at least 1")
    return int(text)


def natural(text: str) -> int:
    if int(text) < 0:
        raise argparse.ArgumentTypeError("must not be negative")
    return int(text)


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="python3 tools/random-programs", description=__doc__)
    add = parser.add_argument
    add("seeds", type=seed_range, nargs="*", default=[range(1, 101)], metavar="SEEDS",
        help="seeds, or ranges such as 1-2000 (default: 1-100)")
    add("--optimize", default="defensive-pta,devirt,cast-elim", metavar="PIPELINE",
        help="the passes of the optimized variant, or '' to leave it out (default: %(default)s)")
    add("--check", default="defensive-pta,check-claims", metavar="PIPELINE",
        help="the passes of the checked variant, or '' to leave it out (default: %(default)s)")
    add("--world", choices=["open", "encapsulated", "closed"], default="open",
        help="jvm-opt's world; all but open skip programs that break private (default: open)")
    add("--jvm-opt", type=Path, default=DEFAULT_JVM_OPT, metavar="FILE",
        help="the executable (default: build/bin/jvm-opt)")
    add("--batch", type=positive, default=100, metavar="N",
        help="programs that share one run of javac, jvm-opt and java (default: 100)")
    add("--jobs", type=positive, default=1, metavar="N", help="batches run at once (default: 1)")
    add("--keep", type=Path, metavar="DIR",
        help="leave the sources, jars and reports in DIR/seeds-FIRST-LAST")
    add("--print", action="store_true", help="only print the programs' source")
    add("--native", action="store_true",
        help="instead of running jvm-opt, compile with jvm-aot, with and without optimization")
    add("--collect-every", type=natural, default=1, metavar="N",
        help="with --native, collect at every Nth allocation, or as usual if 0 (default: 1)")
    add("--self-test", action="store_true",
        help="instead of running jvm-opt, check that the programs are deterministic")
    return parser


def reproduction(parser: argparse.ArgumentParser, options: argparse.Namespace, seed: int) -> str:
    words = [f"--{name.replace('_', '-')}={getattr(options, name)}" for name in REPRODUCING
             if getattr(options, name) != parser.get_default(name)]
    words += ["--self-test"] * options.self_test + ["--native"] * options.native
    return shlex.join(["python3", sys.argv[0], str(seed), *words, "--keep=build/random"])


def run_batch(plan: Plan, seeds: list[int], keep: Path | None) -> Findings:
    name = f"seeds-{seeds[0]}-{seeds[-1]}"
    try:
        if keep:
            shutil.rmtree(keep / name, ignore_errors=True)
            return check_batch(plan, seeds, keep / name)
        with tempfile.TemporaryDirectory(prefix="jvm-random-") as folder:
            return check_batch(plan, seeds, Path(folder))
    except (CommandError, OSError) as error:
        raise CommandError(f"{name}: {error}") from error


def print_summary(findings: Findings) -> None:
    for variant, counts in findings.counts.items():
        print(f"{variant}: {counts['call claims']} claims on {counts['calls']} calls, "
              f"{counts['cast claims']} claims on {counts['casts']} casts")
    if findings.unchecked:
        print(f"{findings.unchecked} not checked, as jvm-opt failed on their batch")
    skipped = f", {findings.skipped} skipped" if findings.skipped else ""
    print(f"{findings.passed} passed, {len(findings.faults)} failed{skipped}")


def main() -> int:
    parser = make_parser()
    options = parser.parse_args()
    seeds = sorted({seed for seeds in options.seeds for seed in seeds})
    if options.print:
        sys.stdout.writelines(generate(seed).text for seed in seeds)
        return 0

    runs_jvm_opt = not options.self_test and not options.native
    variants = {"optimized": options.optimize, CHECKED: options.check} if runs_jvm_opt else {}
    pipelines = {variant: pipeline for variant, pipeline in variants.items() if pipeline}
    if runs_jvm_opt and not pipelines:
        parser.error("--optimize and --check are both empty, so there is nothing to compare")
    if not options.self_test and not shutil.which(options.jvm_opt):
        parser.error(f"cannot run {options.jvm_opt}; 'tools/dev run' builds it")
    plan = Plan(options.jvm_opt, options.world, pipelines, options.self_test, options.native,
                options.collect_every)

    batches = [seeds[start:start + options.batch] for start in range(0, len(seeds), options.batch)]
    total = Findings()
    pool = ThreadPoolExecutor(options.jobs)
    try:
        results = pool.map(lambda batch: run_batch(plan, batch, options.keep), batches)
        for batch, findings in zip(batches, results):
            for seed, fault in sorted(findings.faults.items()):
                details = f"{fault}\nreproduce with: {reproduction(parser, options, seed)}"
                print(f"seed {seed} failed\n{indent(details, '  ')}", flush=True)
            total.merge(findings)
            if len(batches) > 1:
                print(f"done up to seed {batch[-1]}", file=sys.stderr)
    except CommandError as error:
        print(f"random-programs: {error}", file=sys.stderr)
        return 1
    finally:
        pool.shutdown(cancel_futures=True)
    print_summary(total)
    return 1 if total.faults else 0


if __name__ == "__main__":
    sys.exit(main())
