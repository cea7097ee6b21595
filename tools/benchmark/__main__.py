"""Measures and checks jvm-opt on real programs from Debian's packages, installing those missing.

Without a command, it runs "time". Each command has its own --help. Those that measure a
whole-program analysis give it a trace of the workload.
"""

import argparse
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path

from alias import print_alias_benchmark
from closed import print_auto, print_shares
from constraints import ANNOTATIONS, CONSTRAINT_PROGRAMS, print_constraints_benchmark
from demand import DEMAND_PROGRAMS, print_demand_benchmark
from export import JAVA_BASE, check_export, check_java_base
from flavours import FLAVOURS, print_flavours
from installed import check_jar, installed_jars, with_manifest_libraries
from native import REWRITES, kernel_names, print_native_benchmark
from process import Failure
from programs import load_programs, program_names
from recall import print_recall
from round_trip import check_round_trip
from scale import COPIES, SCALE_PROGRAMS, print_cores, print_growth, print_whole_jdk
from timing import print_benchmark
from toolchain import Toolchain, find_jdk
from wala import print_comparison
from whole_program import traced

DEFAULT_PIPELINE = "defensive-pta,devirt,cast-elim"
SMALL_PROGRAMS = ["antlr", "sablecc", "javacc"]
LARGE_PROGRAMS = ["h2", "xalan", "ecj"]
DEFAULT_JVM_OPT = Path(__file__).resolve().parents[2] / "build" / "bin" / "jvm-opt"


def run_checks(checks: dict[str, Callable[[], str]]) -> int:
    failed = 0
    for name, check in checks.items():
        try:
            print(f"{name}: ok: {check()}", flush=True)
        except Failure as failure:
            failed += 1
            print(f"{name}: FAILED: {failure}", flush=True)
    print(f"{len(checks) - failed} passed, {failed} failed")
    return 1 if failed else 0


def time_command(tools: Toolchain, options: argparse.Namespace) -> int:
    print_benchmark(tools, load_programs(options.names or program_names()), options.repetitions,
                    baseline=not options.no_baseline, java_base=not options.no_java_base)
    return 0


def cores_command(tools: Toolchain, options: argparse.Namespace) -> int:
    print_cores(tools, load_programs(options.names or SCALE_PROGRAMS), options.repetitions)
    return 0


def growth_command(tools: Toolchain, options: argparse.Namespace) -> int:
    print_growth(tools, load_programs(options.names or SCALE_PROGRAMS), options.repetitions)
    return 0


def jdk_command(tools: Toolchain, options: argparse.Namespace) -> int:
    print_whole_jdk(tools, options.repetitions)
    return 0


def alias_command(tools: Toolchain, options: argparse.Namespace) -> int:
    print_alias_benchmark(tools, load_programs(options.names or program_names()),
                          options.repetitions, options.depth, options.path_length)
    return 0


def constraints_command(tools: Toolchain, options: argparse.Namespace) -> int:
    with traced(tools, load_programs(options.names or CONSTRAINT_PROGRAMS)) as programs:
        print_constraints_benchmark(tools, programs, options.annotations or ANNOTATIONS,
                                    options.repetitions)
    return 0


def wala_command(tools: Toolchain, options: argparse.Namespace) -> int:
    with traced(tools, load_programs(options.names or SMALL_PROGRAMS)) as programs:
        print_comparison(tools, programs)
    return 0


def flavours_command(tools: Toolchain, options: argparse.Namespace) -> int:
    with traced(tools, load_programs(options.names or SMALL_PROGRAMS)) as programs:
        print_flavours(tools, programs, options.context or FLAVOURS, options.time_limit)
    return 0


def recall_command(tools: Toolchain, options: argparse.Namespace) -> int:
    with traced(tools, load_programs(options.names or program_names())) as programs:
        return print_recall(tools, programs, options.context, options.show_missed)


def closed_command(tools: Toolchain, options: argparse.Namespace) -> int:
    with traced(tools, load_programs(options.names or program_names())) as programs:
        print_shares(tools, programs)
    return 0


def auto_command(tools: Toolchain, options: argparse.Namespace) -> int:
    with traced(tools, load_programs(options.names or LARGE_PROGRAMS)) as programs:
        print_auto(tools, programs, options.repetitions)
    return 0


def demand_command(tools: Toolchain, options: argparse.Namespace) -> int:
    with traced(tools, load_programs(options.names or DEMAND_PROGRAMS)) as programs:
        print_demand_benchmark(tools, programs, options.client, options.options,
                               options.repetitions)
    return 0


def native_command(tools: Toolchain, options: argparse.Namespace) -> int:
    names = options.names or [*SMALL_PROGRAMS, *kernel_names()]
    kernels = [name for name in names if name in kernel_names()]
    print_native_benchmark(tools, load_programs([name for name in names if name not in kernels]),
                           kernels, [] if options.no_rewrites else REWRITES, options.repetitions)
    return 0


def round_trip_command(tools: Toolchain, options: argparse.Namespace) -> int:
    jmods = tools.jmods()
    groups = {"corpus": program_names(), "jdk": list(jmods)}
    requested = options.names or list(groups)
    if "jdk" in requested and not jmods:
        raise Failure(f"{tools.jdk} has no jmods; name the programs to check, or 'corpus'")
    names = [name for request in requested for name in groups.get(request, [request])]
    inputs = {program.name: program.jvm_opt_inputs()
              for program in load_programs([name for name in names if name not in jmods])}
    inputs |= {name: [str(jmods[name])] for name in names if name in jmods}
    return run_checks({name: partial(check_round_trip, tools, arguments)
                       for name, arguments in inputs.items()})


def export_command(tools: Toolchain, options: argparse.Namespace) -> int:
    names = options.names or program_names()
    checks: dict[str, Callable[[], str]] = {
        program.name: partial(check_export, tools, program)
        for program in load_programs([name for name in names if name != JAVA_BASE])}
    if JAVA_BASE in names:
        checks[JAVA_BASE] = partial(check_java_base, tools, *load_programs(["h2"]))
    return run_checks(checks)


def installed_command(tools: Toolchain, options: argparse.Namespace) -> int:
    jars = installed_jars(load_programs(options.names or program_names()))
    everything = with_manifest_libraries(jars)
    return run_checks({str(jar): partial(check_jar, tools, jar, everything) for jar in jars})


def positive(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError("must be at least 1")
    return int(text)


def parse_arguments(words: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="tools/dev bench", description=__doc__)
    commands = parser.add_subparsers(metavar="COMMAND", required=True)
    corpus = f"{', '.join(program_names())} (default: all)"

    def add_command(name: str, summary: str, details: str, names: str | None,
                    pipeline: str | None) -> argparse.ArgumentParser:
        command = commands.add_parser(name, help=summary, description=details)
        add = command.add_argument
        if names is not None:
            add("names", nargs="*", metavar="PROGRAM", help=names)
        if pipeline is None:
            command.set_defaults(pipeline="")
        else:
            add("--pipeline", default=pipeline,
                help=f"the passes to run, or '' for none (default: {pipeline or 'none'})")
        add("--world", choices=["open", "encapsulated", "closed"], default="open",
            help="what unknown code may do (default: open)")
        add("--jvm-opt", type=Path, default=DEFAULT_JVM_OPT, metavar="FILE",
            help="the executable (default: build/bin/jvm-opt)")
        return command

    command = add_command(
        "time", "print time, peak memory and results beside javap's time",
        "Prints a Markdown table of the wall time and peak memory of jvm-opt --no-output, beside "
        "those of javap -c -p over the same classes. The results come from a separate, untimed "
        "run. 'Left open' counts the virtual calls that declarations alone do not decide, and "
        "'Made direct' those of them that the pipeline rewrote.", corpus, DEFAULT_PIPELINE)
    command.add_argument("--repetitions", type=positive, default=3, metavar="N",
                         help="take the median of N runs (default: 3)")
    command.add_argument("--no-baseline", action="store_true", help="do not run javap")
    command.add_argument("--no-java-base", action="store_true",
                         help="do not time the import of java.base")
    command.set_defaults(run=time_command)

    large = f"programs of the corpus (default: {', '.join(SCALE_PROGRAMS)})"
    for name, summary, details, names, repetitions, run in [
        ("cores", "compare the time on one core and on two",
         "Prints the wall time of jvm-opt --no-output when it is bound to one core and to two.",
         large, 5, cores_command),
        ("growth", f"compare time and memory on {COPIES} times the input",
         f"Runs jvm-opt --no-output on one copy of a program and on {COPIES}, each in packages of "
         "its own. The copies share the JDK and the libraries.", large, 3, growth_command),
        ("jdk", "measure the whole JDK as the application",
         "Prints the wall time and peak memory of jvm-opt --no-output on all the JDK's jmods.",
         None, 3, jdk_command),
    ]:
        command = add_command(name, summary, details, names, DEFAULT_PIPELINE)
        command.add_argument("--repetitions", type=positive, default=repetitions, metavar="N",
                             help=f"take the median of N runs (default: {repetitions})")
        command.set_defaults(run=run)

    command = add_command(
        "alias", "time must-alias against explicit pairs and beside defensive-pta",
        "Prints the loads that load-elim removes, the time of must-alias on graphs and on explicit "
        "pairs (the pass only, on one thread), and the wall time of defensive-pta alone, with "
        "must-alias after it, and joined with must-alias and all the rewrites.", corpus, None)
    for flag, default, meaning in [("--repetitions", 3, "take the median of N runs"),
                                   ("--depth", 2, "the context depth of graphs and pairs"),
                                   ("--path-length", 3, "the longest path in a pair")]:
        command.add_argument(flag, type=positive, default=default, metavar="N",
                             help=f"{meaning} (default: {default})")
    command.set_defaults(run=alias_command)

    command = add_command(
        "constraints", "time constraint-pta, and count safe casts and modified objects",
        "Prints, for the closed world, the wall time and peak memory of constraint-pta, the "
        "application's casts that it proves, the statements by the number of objects that they "
        "may modify, the read-only methods, and the loads that go only with side-effects.",
        f"{', '.join(program_names())} (default: {', '.join(CONSTRAINT_PROGRAMS)})", None)
    command.add_argument("--annotations", action="append", choices=ANNOTATIONS,
                         help="measure only this analysis; it may be repeated")
    command.add_argument("--repetitions", type=positive, default=3, metavar="N",
                         help="take the median of N runs (default: 3)")
    command.set_defaults(run=constraints_command)

    small = f"programs of the corpus (default: {', '.join(SMALL_PROGRAMS)})"
    add_command(
        "wala", "compare pta with WALA in time, memory and precision",
        "Runs WALA's 0-1-CFA without reflection, which takes about a minute for each program, and "
        "then pta with insens, s-2obj+h and auto. Times are those of whole processes.", small, None,
    ).set_defaults(run=wala_command)

    command = add_command(
        "flavours", "tabulate the cost and precision of pta's flavours",
        "Prints a table for each program. The time is that of the pass, which includes the run "
        "without contexts that every flavour starts with.", small, None)
    command.add_argument("--context", action="append", metavar="FLAVOUR",
                         help="a flavour, perhaps with further options; may repeat (default: all)")
    command.add_argument("--time-limit", type=positive, default=20, metavar="SECONDS",
                         help="when a flavour falls back to a cheaper one (default: 20)")
    command.set_defaults(run=flavours_command)

    command = add_command(
        "recall", "check pta's claims and call graph against the workloads",
        "Traces each workload, runs it with pta's claims checked, and prints how many of the "
        "virtual call edges that it takes from application code the analysis found.", corpus, None)
    command.add_argument("--context", default="insens", metavar="FLAVOUR",
                         help="the flavour (default: insens)")
    command.add_argument("--show-missed", action="store_true", help="list the missed edges")
    command.set_defaults(run=recall_command)

    add_command(
        "closed", "count the calls that the closed world makes direct",
        "Of the calls that declarations leave open and that the workload runs with one target, "
        "prints the share that hierarchy and jvm-optimize-closed make direct, without a trace of "
        "the workload and with one.", corpus, None,
    ).set_defaults(run=closed_command)

    command = add_command(
        "auto", "time pta{context=auto} beside javap, and count the casts that it gains",
        "Times whole processes, with a trace of the workload.",
        f"programs of the corpus (default: {', '.join(LARGE_PROGRAMS)})", None)
    command.add_argument("--repetitions", type=positive, default=3, metavar="N",
                         help="take the median of N runs (default: 3)")
    command.set_defaults(run=auto_command)

    command = add_command(
        "demand", "count what demand-pta proves beside 1obj, and the cost of a query",
        "Of the application's casts or calls that pta{context=insens} leaves open, prints how "
        "many 1obj and demand-pta settle. A site that 1obj finds unreachable counts for it. CPU "
        "time, over all threads, and peak memory are what demand-pta takes above insens.",
        f"{', '.join(program_names())} (default: {', '.join(DEMAND_PROGRAMS)})", None)
    command.add_argument("--client", choices=["casts", "calls"], default="casts",
                         help="the sites to query (default: casts)")
    command.add_argument("--options", default="", help="for the pass, such as refine=false")
    command.add_argument("--repetitions", type=positive, default=1, metavar="N",
                         help="take the median of N runs (default: 1)")
    command.set_defaults(run=demand_command)

    command = add_command(
        "native", "compare jvm-aot's executables with HotSpot",
        "Prints the time to start, the time of each workload as a whole process, and the steady "
        "time of each kernel. A column 'No X' is the time without the rewrite X over the time "
        "with it. Every run must give the results of the JVM.",
        f"a program of the corpus or a kernel (default: {', '.join(SMALL_PROGRAMS)}, "
        f"{', '.join(kernel_names())})", None)
    command.add_argument("--repetitions", type=positive, default=3, metavar="N",
                         help="take the median of N processes for each kernel (default: 3)")
    command.add_argument("--no-rewrites", action="store_true",
                         help="do not measure what each rewrite gains")
    command.set_defaults(run=native_command)

    add_command(
        "round-trip", "check that the IR verifies and survives printing and parsing",
        "Checks that each input imports and verifies, that printing then parsing is a fixed point "
        "as text and as MLIR bytecode, and that the output is the same on one thread.",
        f"a JDK module such as java.base, 'jdk', 'corpus', or one of {corpus}", "",
    ).set_defaults(run=round_trip_command)

    add_command(
        "export", "check that exported jars verify and behave as the originals",
        "Exports each program as a jar after the pipeline, has HotSpot verify every class that "
        "links in the original, and compares what the workload prints and writes on the two. "
        "An exported java.base is patched into the JVM that runs h2's workload.",
        f"{JAVA_BASE}, or one of {corpus}", DEFAULT_PIPELINE,
    ).set_defaults(run=export_command)

    add_command(
        "installed", "export every jar that the corpus's packages install",
        "Runs the pipeline on each jar of the programs' Debian packages and of all that they "
        "depend on, exports it, and has HotSpot verify every class that links in the original. "
        "The other jars are its libraries.", corpus, DEFAULT_PIPELINE,
    ).set_defaults(run=installed_command)

    if not words or words[0] not in [*commands.choices, "-h", "--help"]:
        words = ["time", *words]
    return parser.parse_args(words)


def main() -> int:
    options = parse_arguments(sys.argv[1:])
    try:
        if not options.jvm_opt.is_file():
            raise Failure(f"{options.jvm_opt} does not exist; 'tools/dev bench' builds it")
        tools = Toolchain(options.jvm_opt.absolute(), find_jdk(), options.pipeline, options.world)
        status: int = options.run(tools, options)
        return status
    except Failure as failure:
        print(f"benchmark: {failure}", file=sys.stderr)
        return 1


if __name__ == "__main__":
    sys.exit(main())
