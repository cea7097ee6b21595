"""Writes a folder of seeds for each fuzz target, and a JDK that opens quickly: seeds.py FOLDER.

It needs jvm-opt, javac and jasmin on PATH."""

import io
import os
import re
import shutil
import struct
import subprocess
import sys
import tempfile
import zlib
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile, ZipInfo

from class_builder import ClassBuilder, u2

TESTS = Path(__file__).resolve().parents[2]
SOURCES = ["Export/Code.java", "Export/Metadata.java", "Export/Monitors.java", "Import/ssa.java",
           "LoadElim/Loads.java"]
JDK_CLASSES = ("Object|String|Class|Throwable|Exception|RuntimeException|Error|Runnable|Cloneable"
               "|Comparable|CharSequence|Serializable|Constable|ConstantDesc|Enum|Record|System")
MAX_SIZE = 16384


def run(*command):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, timeout=300).stdout


def save(target, name, content):
    if len(content) <= MAX_SIZE:
        (out / target).mkdir(parents=True, exist_ok=True)
        (out / target / name).write_bytes(content)


def make_jdk(scratch):
    home = Path(os.environ.get("JAVA_HOME") or Path(shutil.which("javac")).resolve().parents[1])
    run(home / "bin/jimage", "-J-XX:TieredStopAtLevel=1", "extract", f"--dir={scratch}",
        f"--include=regex:/java.base/java/(lang|io|lang/constant)/({JDK_CLASSES}).class",
        home / "lib/modules")
    (out / "jdk/lib").mkdir(parents=True, exist_ok=True)
    (out / "jdk/release").write_text('JAVA_VERSION="17"\n')
    with ZipFile(out / "jdk/lib/rt.jar", "w") as jar:
        for path in sorted(scratch.rglob("*.class")):
            jar.write(path, path.relative_to(scratch / "java.base"))


def make_classes(scratch):
    run("javac", "-J-XX:TieredStopAtLevel=1", "-g", "-parameters", "--release", "17", "-encoding",
        "UTF-8", "-nowarn", "-d", scratch, *(TESTS / source for source in SOURCES))
    run("jasmin", "-d", scratch, *sorted(TESTS.rglob("*.j")))
    b = ClassBuilder("Dynamic")
    b.method("m", "()I", b"\x13" + u2(b.dynamic(b.dynamic(), b.handle())) + b"\xac", slots=0)
    (scratch / "Dynamic.class").write_bytes(b.build())
    for path in sorted(scratch.rglob("*.class")):
        content = path.read_bytes()
        save("class-file", path.name, content)
        save("importer", path.name, content)
        for text in re.findall(rb"\([\w/;\[]*\)(?:\[*L[\w/]+;|\[*\w)|\[*L[\w/]+;", content):
            if (key := zlib.crc32(text)) % 4 == 0:
                save("descriptor", f"{key:08x}", text)


def make_ir(classes):
    text = run("jvm-opt", classes, "--mlir-print-debuginfo=false", "--world=encapsulated",
               "--pass-pipeline=defensive-pta{reasons},must-alias").decode()
    # One method in its class is a better seed than a class with many.
    pieces = [f"{head}\n{method}\n}}" for head, body in
              re.findall(r"(?ms)^  (jvm\.class [^\n]*{)$(.*?)^  }", text)
              for method in re.findall(r"(?ms)^    jvm\.method [^\n]*{$.*?^    }", body)]
    for name in ["Dialect/round-trip.mlir", "Export/control-flow.mlir", "MustAlias/claims.mlir"]:
        pieces.append(re.sub(r"(?m)^\s*//.*\n", "", (TESTS / name).read_text()))
    for index, piece in enumerate(pieces):
        save("dialect", f"{index}.mlir", piece.encode())


def pack(entries, method, comment=b""):
    stream = io.BytesIO()
    with ZipFile(stream, "w") as jar:
        jar.comment = comment
        for name, content in entries.items():
            entry = ZipInfo(name)
            entry.extra = struct.pack("<2HBI", 0x5455, 5, 1, 0)
            jar.writestr(entry, content, method)
    return stream.getvalue()


def make_archives():
    small = ClassBuilder("a/B").build()
    manifest = {"META-INF/MANIFEST.MF": b"Multi-Release: true\r\nStart-Class: a\r\n .B\r\n\r\n"
                                        b"Name: a/\r\n"}
    plain = {**manifest, "a/B.class": small, "META-INF/versions/11/a/B.class": small}
    save("archive", "stored.jar", pack(plain, ZIP_STORED))
    save("archive", "launched.jar", b"#!/bin/sh\n" + pack(plain, ZIP_DEFLATED, b"comment"))
    # The name stands where a zip64 locator would, and was once taken for one.
    save("archive", "imitation.jar", pack({**plain, "PK\6\7" + 7 * "-": b""}, ZIP_STORED))
    save("archive", "a.jmod", b"JM\1\0" + pack({"classes/a/B.class": small}, ZIP_DEFLATED))
    save("archive", "boot.jar", pack({**manifest, "BOOT-INF/classes/a/B.class": small,
                                      "BOOT-INF/lib/a.jar": pack(plain, ZIP_STORED)}, ZIP_STORED))
    body, end = (jar := pack(plain, ZIP_STORED))[:-22], jar[-22:]
    size, offset = struct.unpack("<2I", end[12:20])
    save("archive", "zip64.jar",
         body + struct.pack("<4sQ2H2I4Q", b"PK\6\6", 44, 45, 45, 0, 0, 3, 3, size, offset)
         + struct.pack("<4sIQI", b"PK\6\7", 0, len(body), 1) + end)

    # An image with the same class twice, stored and compressed.
    strings = b"\0java.base\0a\0B\0class\0zip\0"
    packed = (struct.pack("<I2Q2IB", 0xCAFEFAFA, 0, len(small), strings.index(b"zip"), 0, 1)
              + zlib.compress(small))
    locations = [b"".join(bytes([kind << 3 | 1]) + u2(value) for kind, value in
                          enumerate([1, 11, 13, 15, start, stored, len(small)], 1)) + b"\0"
                 for start, stored in [(0, 0), (len(small), len(packed))]]
    header = struct.pack("<7I", 0xCAFEDADA, 1 << 16, 0, 2, 2, 2 * len(locations[0]), len(strings))
    save("image", "modules", header + struct.pack("<4I", 0, 0, 0, len(locations[0]))
         + b"".join(locations) + strings + small + packed)


out = Path(sys.argv[1])
with tempfile.TemporaryDirectory() as folder:
    make_jdk(Path(folder, "jdk"))
    make_classes(Path(folder, "classes"))
    make_ir(Path(folder, "classes"))
make_archives()
