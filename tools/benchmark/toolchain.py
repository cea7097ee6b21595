"""Finds jvm-opt and the JDK, and spells jvm-opt's command line."""

import os
import shutil
from dataclasses import dataclass
from pathlib import Path

from process import Command, Failure


@dataclass(frozen=True)
class Toolchain:
    jvm_opt: Path
    jdk: Path
    pipeline: str
    world: str

    def optimize(self, *arguments: str | Path) -> Command:
        """The command that runs the pipeline."""
        passes = [f"--pass-pipeline={self.pipeline}"] if self.pipeline else []
        return [self.jvm_opt, *passes, f"--world={self.world}", *arguments]

    def jdk_tool(self, name: str) -> Path:
        return self.jdk / "bin" / name

    def jmods(self) -> dict[str, Path]:
        """The JDK's modules by name. Some JDKs ship none."""
        return {path.stem: path for path in sorted(self.jdk.glob("jmods/*.jmod"))}


def find_jdk() -> Path:
    """The JDK that jvm-opt picks by default."""
    if home := os.environ.get("JAVA_HOME"):
        return Path(home)
    if java := shutil.which("java"):
        return Path(java).resolve().parents[1]
    raise Failure("no JDK: set JAVA_HOME or put java on PATH")
