"""Writes small class files, sound or not, that no compiler would: craft.py FOLDER."""

import sys
from pathlib import Path

from class_builder import ClassBuilder, u2


class Builder(ClassBuilder):
    def finish(self, code, handlers=(), **header):
        self.method("m", "()V", code, handlers=handlers)
        return self.build(**header)


def constants(b):
    loads = [b.dynamic(b.dynamic()), b.handle(), b.add(16, u2(b.utf8("(I)V")))]
    wide = b"\x03\xc4\x36" + u2(299) + b"\xc4\x84" + u2(299, 0x8000)
    return b.finish(b"".join(b"\x13" + u2(index) + b"\x57" for index in loads) + wide + b"\xb1")


def self_reference(b):
    index = b.dynamic(0)
    b.bootstraps[-1] = b.bootstraps[-1][:-2] + u2(index)
    return b.finish(b"\x13" + u2(index) + b"\x57\xb1")


CLASSES = {
    "constants": constants,
    "v45": lambda b: b.finish(b"\xb1", version=45),
    "v69": lambda b: b.finish(b"\xb1", version=69),
    "v70": lambda b: b.finish(b"\xb1", version=70),
    "v44": lambda b: b.finish(b"\xb1", version=44),
    "truncated": lambda b: b.finish(b"\xb1")[:-9],
    "padded": lambda b: b.finish(b"\xb1") + b"\0",
    "utf8": lambda b: b.utf8(b"\xff") and b.finish(b"\xb1"),
    "tag": lambda b: b.add(2, b"") and b.finish(b"\xb1"),
    "index": lambda b: b.finish(b"\xb8\x00\x63\xb1"),
    "opcode": lambda b: b.finish(b"\xcb"),
    "branch": lambda b: b.finish(b"\xa7\x00\x01"),
    "underflow": lambda b: b.finish(b"\x57\xb1"),
    "kind": lambda b: b.finish(b"\x03\xbf"),
    "local": lambda b: b.finish(b"\x1a\x57\xb1"),
    "heights": lambda b: b.finish(b"\x03\x99\x00\x04\x03\xb1"),
    "end": lambda b: b.finish(b"\x00"),
    "ret": lambda b: b.finish(b"\xa9\x00", version=49),
    "handler": lambda b: b.finish(b"\xb1", handlers=(0, 1, 7, 0)),
    "condy": self_reference,
    "cycle": lambda b: b.finish(b"\xb1", superclass="C"),
}

for name, make in CLASSES.items():
    Path(sys.argv[1], f"{name}.class").write_bytes(make(Builder()))
