"""Runs small programs with the claims of the closed world checked, with a trace and without.

A probe starts with `=== name`, and has members of its class Main, a line `---`, and statements. It
must get a B to `use` or into `current`, in a way that no call of its own shows. Classes after a
line `+++` are kept from jvm-opt: `Made` as the bytes of Made.bin, and `Forgotten` in a folder that
only the JVM has. A word after the name may be `refused`, if a trace must be; `provides`, to list
the class Offer for the service S; or a flag for the JVM.
"""

import re
import shutil
import subprocess
import sys
from pathlib import Path

from same_behaviour import FLAGS

PIPELINE = "hierarchy,pta{jdk=summary},pta{context=auto},side-effects,check-claims"
PACKAGES = ["io", "lang.constant", "lang.invoke", "lang.reflect", "nio.file", "util",
            "util.function"]
PROGRAM = """package {name};
{imports}
public class Main {{
    public interface S {{ String name(); }}
    public static class A implements S {{ public String name() {{ return "A"; }} }}
    public static class B implements S {{ public String name() {{ return "B"; }} }}
    public static S current = new A();
    public static void use(Object o) {{ if (o instanceof S) current = (S) o; }}
    static String hidden(String name) {{ return Main.class.getPackageName() + "." + name; }}
{members}
    public static void main(String[] args) throws Throwable {{
{statements}
        System.out.println(current.name());
    }}
}}
{others}"""


def run(folder, *command):
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)


def write_sources(text):
    """Gives the words after each probe's name."""
    probes = {}
    for section in re.split(r"^=== ", text, flags=re.MULTILINE)[1:]:
        head, _, rest = section.partition("\n")
        name, *probes[name] = head.split()
        rest, _, others = rest.partition("+++\n")
        members, _, statements = rest.partition("---\n")
        Path(name).mkdir()
        Path(name, "Main.java").write_text(PROGRAM.format(
            name=name, members=members, statements=statements, others=others,
            imports=" ".join(f"import java.{package}.*;" for package in PACKAGES)))
    return probes


def arrange(name, words):
    shutil.copytree(Path("classes", name), Path(name, "app", name))
    for simple, place in [("Made", "Made.bin"), ("Forgotten", f"library/{name}/Forgotten.class")]:
        if (compiled := Path(name, "app", name, f"{simple}.class")).exists():
            Path(name, place).parent.mkdir(parents=True, exist_ok=True)
            compiled.rename(Path(name, place))
    if "provides" in words:
        Path(name, "app/META-INF/services").mkdir(parents=True)
        Path(name, f"app/META-INF/services/{name}.Main$S").write_text(f"{name}.Main$Offer\n")


def find_fault(name, words, is_traced):
    def java(application):
        return ["java", *FLAGS, *(word for word in words if word.startswith("-")),
                "-cp", f"{application}:library", f"{name}.Main"]

    if is_traced:
        run(name, "jvm-trace", "-o", "trace.json", "--", *java("app"))
    done = run(name, "jvm-opt", "app", "--world=closed", f"--main-class={name}.Main",
               f"--pass-pipeline={PIPELINE}", "-o", "checked.jar",
               *(["--reflection-config=trace.json"] if is_traced else []))
    if is_traced and "refused" in words:
        is_refused = done.returncode == 1 and f"loaded {name}.Forgotten" in done.stderr
        return "" if is_refused else f"the trace is not refused: {done.stderr}"
    if done.returncode == 0:
        done = run(name, *java("checked.jar"))
    return "" if (done.returncode, done.stdout) == (0, "B\n") else f"{done.stdout}{done.stderr}."


def main():
    probes = write_sources(Path(sys.argv[1]).read_text())
    subprocess.run(["javac", "-J-XX:TieredStopAtLevel=1", "-g", "-nowarn", "-d", "classes",
                    "--add-exports=java.base/jdk.internal.misc=ALL-UNNAMED",
                    *(f"{name}/Main.java" for name in probes)], check=True)
    faults = []
    for name, words in probes.items():
        arrange(name, words)
        faults += [f"{name}{', traced' * is_traced}: {fault}" for is_traced in [False, True]
                   if (fault := find_fault(name, words, is_traced))]
    sys.exit("\n".join(faults) or None)


if __name__ == "__main__":
    main()
