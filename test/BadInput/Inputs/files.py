"""Writes files that are no jars, damaged jars, and jars past each limit, into this folder."""

import gzip
import io
import struct
import zlib
from pathlib import Path
from zipfile import ZIP_BZIP2, ZIP_DEFLATED, ZIP_STORED, ZipFile, ZipInfo

from class_builder import ClassBuilder, u2

MIB = 1 << 20
SOUND = ClassBuilder().build()
DEX = b"dex\n035\0" + bytes(104)


def pack(entries, method=ZIP_DEFLATED, **header):
    """`header` overrides fields in the directory."""
    stream = io.BytesIO()
    with ZipFile(stream, "w") as jar:
        for name, content in entries.items():
            jar.writestr(entry := ZipInfo(name), content, method)
            for field, value in header.items():
                setattr(entry, field, value)
    return stream.getvalue()


def bomb(names, size):
    """Each entry really inflates to `size` zeros, a multiple of a MiB."""
    packer = zlib.compressobj(9, wbits=-15)
    block = packer.compress(bytes(MIB)) + packer.flush(zlib.Z_FULL_FLUSH)
    return pack(dict.fromkeys(names, block * (size // MIB) + packer.flush()), ZIP_STORED,
                compress_type=ZIP_DEFLATED, file_size=size)


def repeat_header(jar, count):
    size, offset = struct.unpack("<2I", jar[-10:-2])
    return (jar[:offset] + jar[offset:offset + size] * count + jar[-22:-10]
            + struct.pack("<2IH", size * count, offset, 0))


def constants(levels, width):
    """Loads each level in turn, so that only the last is ever new."""
    b, code, below = ClassBuilder(), b"", []
    for _ in range(levels):
        below = [b.dynamic(*below * width)]
        code += b"\x13" + u2(*below) + b"\x57"
    b.method("m", "()V", code + b"\xb1")
    return b.build()


def annotations(levels):
    b = ClassBuilder()
    value = b"[\0\1" * levels + b"s" + u2(b.utf8(""))
    b.attributes.append(b.attribute("RuntimeVisibleAnnotations",
                                    u2(1, b.utf8("LA;"), 1, b.utf8("value")) + value))
    return b.build()


def subroutines(levels):
    """Each subroutine calls the next twice."""
    b = ClassBuilder()
    code = b"".join(bytes([0x3A, i]) + b"\xa8\0\x08\xa8\0\x05" + bytes([0xA9, i])
                    for i in range(levels))
    b.method("m", "()V", b"\xa8\0\4\xb1" + code + bytes([0x3A, levels, 0xA9, levels]))
    return b.build(version=49)


def aliases(count, uses):
    lines = ["#a0 = []", *(f"#a{i + 1} = [{', '.join([f'#a{i}'] * uses)}]" for i in range(count))]
    return "\n".join([*lines, f"module attributes {{a.b = #a{count}}} {{}}"]).encode()


FILES = {
    "empty.jar": b"",
    "empty.class": b"",
    "empty.mlir": b"",
    "truncated.jar": pack({"C.class": SOUND})[:-30],
    "truncated-script": b"#!/bin/sh\n" + pack({"C.class": SOUND})[:-30],
    "page.jar": b"\n<!DOCTYPE html><title>404 Not Found</title>",
    "pointer.jar": b"version https://git-lfs.github.com/spec/v1\n",
    "gzip.jar": gzip.compress(pack({"C.class": SOUND})),
    "classes.dex": DEX,
    "app.apk": pack({"classes.dex": DEX}),
    "text.jar": b"no more than words",
    "entry.jar": pack({"C.class": b"<html>"}),
    "deflate.jar": pack({"C.class": SOUND}, ZIP_STORED, compress_type=ZIP_DEFLATED),
    "encrypted.jar": pack({"C.class": SOUND}, flag_bits=1),
    "bzip2.jar": pack({"C.class": SOUND}, ZIP_BZIP2),
    "manifest.jar": pack({"META-INF/MANIFEST.MF": "Multi-Release: true\n"}, CRC=0),
    "nested.war": pack({"WEB-INF/classes/C.class": SOUND, "WEB-INF/lib/a.jar": "<html>"}),
    "cycle.jar": pack({"A.class": ClassBuilder("A").build(interfaces=["B"]),
                       "B.class": ClassBuilder("B").build(interfaces=["A"])}),

    "large-class.jar": bomb(["C.class"], 1000 * MIB),
    "large-manifest.jar": bomb(["META-INF/MANIFEST.MF"], 1000 * MIB),
    "large-resource.jar": bomb(["data"], 2000 * MIB),
    "large-total.jar": bomb([f"{i}.txt" for i in range(9)], 1000 * MIB),
    "overlap.jar": repeat_header(bomb(["data"], 50 * MIB), 100),
    "many.jar": repeat_header(pack({"a": ""}, ZIP_STORED), 2_000_001),
    "deep-constant.class": constants(10_000, 1),
    "wide-constant.class": constants(30, 2),
    "subroutines.class": subroutines(60),
    "annotations.class": annotations(100_000),
    "brackets.mlir": b"module attributes {a.b = " + b"[" * 100_000,
    "regions.mlir": b"module {\n" * 100_000,
    "deep-alias.mlir": aliases(100_000, 1),
    "wide-alias.mlir": aliases(60, 2),
    "brackets.json": b"[" * 100_000,
    "sound.jar": pack({"C.class": SOUND}),
}

for file_name, file_content in FILES.items():
    Path(file_name).write_bytes(file_content)
