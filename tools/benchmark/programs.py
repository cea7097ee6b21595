"""The corpus: real programs from Debian's packages, each with a workload under corpus/."""

import json
import os
import subprocess
import sys
import zipfile
from dataclasses import dataclass, field
from pathlib import Path

from process import Failure

CORPUS = Path(__file__).resolve().parent / "corpus"
SYSTEM_JARS = Path("/usr/share/java")


@dataclass(frozen=True)
class Program:
    """A folder of the corpus. The fields after the name are the keys of its program.json."""

    name: str
    packages: list[str]  # The Debian packages to install.
    jars: list[str]  # The application, as file names in the system's Java folder.
    main: str
    args: list[str]
    libraries: list[str] = field(default_factory=list)  # Jars that are used but not optimized.
    jvm: list[str] = field(default_factory=list)  # Further flags for the JVM.
    ignore: list[str] = field(default_factory=list)  # Patterns of output that varies between runs.
    metadata: Path | None = None  # No key: a record of jvm-trace, which jvm-opt is then given.

    @property
    def folder(self) -> Path:
        return CORPUS / self.name

    @property
    def jar_paths(self) -> list[Path]:
        return [SYSTEM_JARS / name for name in self.jars]

    @property
    def library_paths(self) -> list[Path]:
        return [SYSTEM_JARS / name for name in self.libraries]

    def library_flags(self) -> list[str]:
        return [f"--classpath={class_path(self.library_paths)}"] if self.libraries else []

    def jvm_opt_inputs(self) -> list[str]:
        return [f"--main-class={self.main}", *self.library_flags(),
                *([f"--reflection-config={self.metadata}"] if self.metadata else []),
                *map(str, self.jar_paths)]

    def class_names(self) -> list[str]:
        entries: set[str] = set()
        for path in self.jar_paths:
            with zipfile.ZipFile(path) as jar:
                entries.update(jar.namelist())
        return sorted(entry.removesuffix(".class") for entry in entries
                      if entry.endswith(".class") and not entry.endswith("module-info.class"))


def class_path(jars: list[Path]) -> str:
    return os.pathsep.join(map(str, jars))


def program_names() -> list[str]:
    return sorted(path.parent.name for path in CORPUS.glob("*/program.json"))


def load_programs(names: list[str]) -> list[Program]:
    """Reads the named programs and installs those that are missing."""
    if unknown := [name for name in names if name not in program_names()]:
        raise Failure(f"unknown program {unknown[0]}; the corpus has {', '.join(program_names())}")
    programs = [Program(name, **json.loads((CORPUS / name / "program.json").read_bytes()))
                for name in names]
    install([package for program in programs for package in program.packages
             if not all(jar.exists() for jar in program.jar_paths + program.library_paths)])
    return programs


def install(packages: list[str]) -> None:
    if not packages:
        return

    def apt_get(*arguments: str) -> bool:
        command = [*(["sudo"] if os.geteuid() else []), "env", "DEBIAN_FRONTEND=noninteractive",
                   "apt-get", "-o", "DPkg::Lock::Timeout=300", *arguments]
        try:
            return subprocess.call(command, stdin=subprocess.DEVNULL, stdout=sys.stderr) == 0
        except FileNotFoundError:
            return False

    request = ["install", "--yes", "--no-install-recommends", *packages]
    # Package lists that are absent or stale make the first attempt fail.
    if not (apt_get(*request) or (apt_get("update") and apt_get(*request))):
        raise Failure(f"cannot install the Debian packages {' '.join(packages)}")
