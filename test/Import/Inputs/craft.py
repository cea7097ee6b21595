"""Writes small class files, sound or not, that no compiler would: craft.py FOLDER."""

import struct
import sys
from pathlib import Path


def u2(*values):
    return struct.pack(f">{len(values)}H", *values)


class Builder:
    def __init__(self):
        self.pool = []
        self.bootstraps = []

    def add(self, tag, body):
        self.pool.append(bytes([tag]) + body)
        return len(self.pool)

    def utf8(self, text):
        data = text if isinstance(text, bytes) else text.encode()
        return self.add(1, u2(len(data)) + data)

    def type(self, name):
        return self.add(7, u2(self.utf8(name)))

    def pair(self, name, descriptor):
        return self.add(12, u2(self.utf8(name), self.utf8(descriptor)))

    def handle(self):
        method = self.add(10, u2(self.type("C"), self.pair("make", "()I")))
        return self.add(15, b"\x06" + u2(method))

    def dynamic(self, *arguments):
        self.bootstraps.append(u2(self.handle(), len(arguments), *arguments))
        return self.add(17, u2(len(self.bootstraps) - 1, self.pair("value", "I")))

    def attribute(self, name, body):
        return u2(self.utf8(name)) + struct.pack(">I", len(body)) + body

    def finish(self, code, version=61, superclass="java/lang/Object", handlers=()):
        body = u2(2, 300) + struct.pack(">I", len(code)) + code
        body += u2(len(handlers) // 4, *handlers, 0)
        method = u2(9, self.utf8("m"), self.utf8("()V"), 1) + self.attribute("Code", body)
        rows = u2(len(self.bootstraps)) + b"".join(self.bootstraps)
        table = self.attribute("BootstrapMethods", rows)
        rest = u2(0x21, self.type("C"), self.type(superclass), 0, 0, 1) + method + u2(1) + table
        return b"\xca\xfe\xba\xbe" + u2(0, version, len(self.pool) + 1) + b"".join(self.pool) + rest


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
