"""Checks that imported IR verifies, survives printing and parsing, and is deterministic."""

import tempfile
from itertools import zip_longest
from pathlib import Path

from process import Failure, run
from toolchain import Toolchain

# Locations hold the source lines, which have to survive too.
TEXT = "--mlir-print-debuginfo"
BYTECODE = "--emit-bytecode"


def require_same(expected: Path, actual: Path, complaint: str) -> None:
    with expected.open("rb") as left, actual.open("rb") as right:
        for number, (old, new) in enumerate(zip_longest(left, right, fillvalue=b""), 1):
            if old == new:
                continue
            if expected.suffix == ".mlir":
                complaint += f" at line {number}:"
                for sign, line in ("-", old), ("+", new):
                    complaint += f"\n  {sign} {line.decode(errors='replace').strip()[:300]}"
            raise Failure(complaint)
    actual.unlink()  # The text of a large module takes hundreds of megabytes.


def check_round_trip(tools: Toolchain, inputs: list[str]) -> str:
    with tempfile.TemporaryDirectory(prefix="jvm-round-trip-") as folder:
        text, new_text = Path(folder, "first.mlir"), Path(folder, "second.mlir")
        bytecode, new_bytecode = text.with_suffix(".mlirbc"), new_text.with_suffix(".mlirbc")

        run(tools.optimize("--verify-each", *inputs, TEXT, "-o", text))
        run([tools.jvm_opt, text, TEXT, "-o", new_text])
        require_same(text, new_text, "parsing the text and printing it changes it")

        run(tools.optimize(*inputs, BYTECODE, "-o", bytecode))
        run([tools.jvm_opt, bytecode, TEXT, "-o", new_text])
        require_same(text, new_text, "the IR read from MLIR bytecode differs")
        run([tools.jvm_opt, bytecode, BYTECODE, "-o", new_bytecode])
        require_same(bytecode, new_bytecode, "reading MLIR bytecode and writing it changes it")

        run(tools.optimize("--mlir-disable-threading", *inputs, TEXT, "-o", new_text))
        require_same(text, new_text, "the output differs on one thread")
        return f"{text.stat().st_size:,} bytes of text, {bytecode.stat().st_size:,} of bytecode"
