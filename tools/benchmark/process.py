"""Runs commands and measures them."""

import os
import shlex
import subprocess
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[str | Path]


class Failure(Exception):
    """A command or a check failed. The message is meant for the user."""


@dataclass(frozen=True)
class Cost:
    seconds: float  # Wall time.
    peak_bytes: int  # Peak resident set size.
    cpu_seconds: float = 0.0  # User and system time of all threads, where one run was measured.


def describe_exit(status: int, stderr: bytes) -> str:
    lines = stderr.decode(errors="replace").strip().splitlines()
    if len(lines) > 20:
        lines[10:-10] = ["..."]
    ending = f"was killed by signal {-status}" if status < 0 else f"exited with status {status}"
    return "\n".join([ending, *(f"  {line[:300]}" for line in lines)])


def run(command: Command, output: Path = Path(os.devnull), folder: Path | None = None) -> Cost:
    """Runs the command with its standard output in a file. Its messages show only if it fails."""
    words = [str(word) for word in command]
    with output.open("wb") as stdout, tempfile.TemporaryFile() as stderr:
        start = time.perf_counter()
        try:
            child = subprocess.Popen(words, stdin=subprocess.DEVNULL, stdout=stdout, stderr=stderr,
                                     cwd=folder)
        except OSError as error:
            raise Failure(f"cannot run {words[0]}: {error.strerror}") from error
        # Unlike Popen.wait, wait4 gives the resources of this one child.
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - start
        child.returncode = os.waitstatus_to_exitcode(status)
        if child.returncode:
            stderr.seek(0)
            shown = shlex.join(words[:20]) + (" ..." if len(words) > 20 else "")
            raise Failure(f"{shown} {describe_exit(child.returncode, stderr.read())}")
    return Cost(seconds, usage.ru_maxrss * 1024, usage.ru_utime + usage.ru_stime)
