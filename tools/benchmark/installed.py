"""Exports every jar that some Debian packages install, and checks that its classes still verify."""

import re
import subprocess
import tempfile
import zipfile
from pathlib import Path

from export import compare_linking, link_classes
from process import run
from programs import Program, class_path, install
from toolchain import Toolchain


def query(*command: str) -> list[str]:
    # dpkg-query fails for an alternative that is not installed, and still lists the others.
    return subprocess.run(command, capture_output=True, text=True, check=False).stdout.splitlines()


def installed_jars(programs: list[Program]) -> list[Path]:
    """The jars with classes of the programs' packages and their dependencies, each once."""
    packages = [package for program in programs for package in program.packages]
    install([package for package in packages if not query("dpkg-query", "--listfiles", package)])
    tree = query("apt-cache", "depends", "--recurse", "--installed", "--important", *packages)
    files = query("dpkg-query", "--listfiles", *(line for line in tree if line[0].isalnum()))
    jars = {Path(name).resolve() for name in files if name.endswith(".jar")}
    return sorted(jar for jar in jars if jar.is_file() and has_classes(jar))


def has_classes(jar: Path) -> bool:
    with zipfile.ZipFile(jar) as archive:
        return any(name.endswith(".class") for name in archive.namelist())


def with_manifest_libraries(jars: list[Path]) -> list[Path]:
    """Adds what Class-Path leads to, which jvm-opt follows and LinkClasses does not."""
    found = list(jars)
    for jar in found:
        manifest = zipfile.Path(jar, "META-INF/MANIFEST.MF")
        text = manifest.read_text(errors="replace") if manifest.exists() else ""
        for name in " ".join(re.findall("(?m)^Class-Path:(.*)", text.replace("\n ", ""))).split():
            if (library := (jar.parent / name).resolve()).is_file() and library not in found:
                found.append(library)
    return found


def check_jar(tools: Toolchain, jar: Path, everything: list[Path]) -> str:
    libraries = class_path([other for other in everything if other != jar])
    with tempfile.TemporaryDirectory(prefix="jvm-installed-") as folder:
        exported = Path(folder) / jar.name
        run(tools.optimize(jar, f"--classpath={libraries}", "-o", exported))
        return compare_linking(*(
            link_classes(tools.jdk_tool("java"), [str(subject), libraries], exported.parent)
            for subject in (jar, exported)))
