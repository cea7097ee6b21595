"""Assembles class files byte by byte, sound or not. It checks nothing."""

import struct
from collections.abc import Sequence

PUBLIC, STATIC, SUPER, INTERFACE, ABSTRACT = 0x1, 0x8, 0x20, 0x200, 0x400


def u2(*values: int) -> bytes:
    return struct.pack(f">{len(values)}H", *values)


class ClassBuilder:
    def __init__(self, name: str = "C") -> None:
        self.name = name
        self.pool: dict[bytes, int] = {}
        self.bootstraps: list[bytes] = []
        self.methods: list[bytes] = []
        self.attributes: list[bytes] = []

    def add(self, tag: int, body: bytes) -> int:
        return self.pool.setdefault(bytes([tag]) + body, len(self.pool) + 1)

    def utf8(self, text: str | bytes) -> int:
        data = text if isinstance(text, bytes) else text.encode()
        return self.add(1, u2(len(data)) + data)

    def type(self, name: str) -> int:
        return self.add(7, u2(self.utf8(name)))

    def pair(self, name: str, descriptor: str) -> int:
        return self.add(12, u2(self.utf8(name), self.utf8(descriptor)))

    def reference(self, owner: str, name: str, descriptor: str, tag: int = 10) -> int:
        return self.add(tag, u2(self.type(owner), self.pair(name, descriptor)))

    def handle(self) -> int:
        return self.add(15, b"\x06" + u2(self.reference(self.name, "make", "()I")))

    def dynamic(self, *arguments: int) -> int:
        self.bootstraps.append(u2(self.handle(), len(arguments), *arguments))
        return self.add(17, u2(len(self.bootstraps) - 1, self.pair("value", "I")))

    def attribute(self, name: str, body: bytes) -> bytes:
        return u2(self.utf8(name)) + struct.pack(">I", len(body)) + body

    def method(self, name: str, descriptor: str, code: bytes, *, flags: int = PUBLIC | STATIC,
               handlers: Sequence[int] = (), stack: int = 2, slots: int = 300) -> None:
        """Each handler is four numbers: start, end, target and the pool index of its class."""
        body = u2(stack, slots) + struct.pack(">I", len(code)) + code
        body += u2(len(handlers) // 4, *handlers, 0)
        self.methods.append(u2(flags, self.utf8(name), self.utf8(descriptor), 1)
                            + self.attribute("Code", body))

    def build(self, *, version: int = 61, superclass: str = "java/lang/Object",
              interfaces: Sequence[str] = (), flags: int = PUBLIC | SUPER) -> bytes:
        rows = u2(len(self.bootstraps)) + b"".join(self.bootstraps)
        attributes = [*self.attributes, self.attribute("BootstrapMethods", rows)]
        rest = u2(flags, self.type(self.name), self.type(superclass), len(interfaces),
                  *map(self.type, interfaces), 0, len(self.methods)) + b"".join(self.methods)
        rest += u2(len(attributes)) + b"".join(attributes)
        return b"\xca\xfe\xba\xbe" + u2(0, version, len(self.pool) + 1) + b"".join(self.pool) + rest
