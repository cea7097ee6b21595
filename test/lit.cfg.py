"""Configuration of the lit suite: what counts as a test, and what RUN lines can use."""

import os
import shlex

import lit.formats

config.name = "JVM"
config.test_format = lit.formats.ShTest(execute_external=False)
config.suffixes = [".mlir", ".java", ".j", ".test"]
config.excludes = ["Inputs", "Scripts"]
config.test_source_root = os.path.join(config.jvm_source_dir, "test")
config.test_exec_root = os.path.join(config.jvm_binary_dir, "test")

path = [os.path.join(config.jvm_binary_dir, "bin"), config.llvm_tools_dir]
if java_home := os.environ.get("JAVA_HOME"):
    # The tests compile and run with the JDK that jvm-opt analyses.
    config.environment["JAVA_HOME"] = java_home
    path.append(os.path.join(java_home, "bin"))
config.environment["PATH"] = os.pathsep.join([*path, config.environment["PATH"]])
config.environment["LANG"] = config.environment["LC_ALL"] = "C.UTF-8"
config.environment["PYTHONPATH"] = os.path.join(config.test_source_root, "Scripts")
config.environment["PYTHONDONTWRITEBYTECODE"] = "1"

# `tools/dev sanitize` sets these. A sanitizer cannot run under a cap on address space.
for name in ["ASAN_OPTIONS", "TSAN_OPTIONS", "UBSAN_OPTIONS"]:
    if name in os.environ:
        config.environment[name] = os.environ[name]
        config.available_features.add("sanitizer")

if os.path.exists(os.path.join(path[0], "jvm-opt-shared")):
    config.available_features.add("static")

# A test's JVM lives for under a second, too short for C2 or a parallel collector to pay.
QUICK_START = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData"]
JAVAC = ["javac", *(f"-J{flag}" for flag in QUICK_START), "-g", "--release", "17",
         "-encoding", "UTF-8", "-proc:none"]
JAVA = ["java", "-Xverify:all", *QUICK_START]


def script(name):
    return [config.python_executable, os.path.join(config.test_source_root, "Scripts", name)]


# Substitutions apply in order, so %javac has to come before %java.
for name, command in [
    ("%javac", JAVAC),
    ("%java", JAVA),
    ("%jasmin", script("assemble.py")),
    ("%facts", script("facts.py")),
    ("%native", script("native.py")),
    ("%probes", script("probes.py")),
    ("%python", [config.python_executable]),
    ("%refusals", script("refusals.py")),
    ("%same_behaviour", script("same_behaviour.py")),
    ("%sites", script("sites.py")),
    ("%markers", script("markers.py")),
    ("%browser", script("browser.py")),
    ("%terminal", script("terminal.py")),
    ("%run_page", script("run_page.py")),
    ("%cmake", [config.cmake]),
    ("%cpack", [config.cpack]),
    ("%{same_toolchain}", config.toolchain),
    ("%{llvm_include_dir}", [config.llvm_include_dir]),
]:
    config.substitutions.append((name, shlex.join(command)))
config.substitutions.append(("%{source_dir}", config.jvm_source_dir))
config.substitutions.append(("%{binary_dir}", config.jvm_binary_dir))
