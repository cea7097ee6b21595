"""Runs a corpus program's workload and records all that it does."""

import re
import shutil
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import unquote

from process import Failure, describe_exit
from programs import Program, class_path

TIME_LIMIT_SECONDS = 600
SETTINGS = ["-Dfile.encoding=UTF-8", "-Duser.language=en", "-Duser.country=US",
            "-Duser.timezone=UTC", "-Djava.awt.headless=true"]
JVM_FLAGS = ["-Xverify:all", *SETTINGS]
CLASS_SOURCE = re.compile(r"^(\S+) source: (?:jar:)?(?:file:)?(/[^!\n]+)", re.MULTILINE)


@dataclass(frozen=True)
class Outcome:
    outputs: dict[str, bytes]  # Standard output and the files written, without varying text.
    sources: dict[str, Path]  # For each class that was loaded from a file, that file.

    @property
    def loaded_jars(self) -> set[Path]:
        return set(self.sources.values())


def read_tree(folder: Path) -> dict[str, bytes]:
    return {str(path.relative_to(folder)): path.read_bytes()
            for path in folder.rglob("*") if path.is_file()}


def read_outputs(program: Program, scratch: Path, inputs: dict[str, bytes],
                 printed: bytes) -> dict[str, bytes]:
    """What a run in `scratch` printed and wrote there, without varying text."""
    def normalize(data: bytes) -> bytes:
        data = data.replace(bytes(scratch), b".")
        for pattern in program.ignore:
            data = re.sub(pattern.encode(), b"", data, flags=re.MULTILINE)
        return data

    written = {name: data for name, data in read_tree(scratch).items() if inputs.get(name) != data}
    written["standard output"] = printed
    return {name: normalize(data) for name, data in written.items()}


def run_workload(java: Path, program: Program, jars: list[Path],
                 flags: tuple[str, ...] = (), wrapper: tuple[str, ...] = ()) -> Outcome:
    """Runs the program from these jars, in a scratch copy of its folder."""
    with tempfile.TemporaryDirectory(prefix="jvm-workload-") as folder:
        scratch, log = Path(folder).resolve() / "program", Path(folder) / "classes.log"
        shutil.copytree(program.folder, scratch)
        inputs = read_tree(scratch)
        command = [*wrapper, str(java), *JVM_FLAGS, *flags, *program.jvm,
                   f"-Xlog:class+load:file={log}:none:filecount=0",
                   "-cp", class_path(jars + program.library_paths), program.main, *program.args]
        subject = f"the workload on {', '.join(jar.name for jar in jars)}"
        try:
            result = subprocess.run(command, cwd=scratch, stdin=subprocess.DEVNULL,
                                    capture_output=True, timeout=TIME_LIMIT_SECONDS, check=False)
        except subprocess.TimeoutExpired as error:
            raise Failure(f"{subject} ran for over {TIME_LIMIT_SECONDS} s") from error
        if result.returncode:
            raise Failure(f"{subject} {describe_exit(result.returncode, result.stderr)}")
        outputs = read_outputs(program, scratch, inputs, result.stdout)
        loads = CLASS_SOURCE.findall(log.read_text(errors="replace"))
        return Outcome(outputs, {name: Path(unquote(source)).resolve() for name, source in loads})
