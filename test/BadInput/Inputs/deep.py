"""Writes NAME.jar for programs that are as deep or wide as class files allow: deep.py NAME..."""

import struct
import sys
from zipfile import ZipFile

from class_builder import ABSTRACT, INTERFACE, PUBLIC, ClassBuilder, u2

DEPTH = 10_000
OBJECT = "java/lang/Object"
MAIN = "main", "([Ljava/lang/String;)V"
ALOAD_0, ALOAD_1, ASTORE_1, POP = b"\x2a", b"\x2b", b"\x4c", b"\x57"
IFNULL, ARETURN, RETURN = b"\xc6", b"\xb0", b"\xb1"


def call(b, opcode, owner, name, descriptor):
    return bytes([opcode]) + u2(b.reference(owner, name, descriptor))


def new(b, name):
    return b"\xbb" + u2(b.type(name)) + b"\x59" + call(b, 0xB7, name, "<init>", "()V")


def hash_code(b):
    return call(b, 0xB6, OBJECT, "hashCode", "()I") + POP


def constructible(name, superclass=OBJECT):
    b = ClassBuilder(name)
    b.method("<init>", "()V", ALOAD_0 + call(b, 0xB7, superclass, "<init>", "()V") + RETURN,
             flags=PUBLIC)
    return b


def main_class(code, **options):
    """Before version 50, a class needs no frames."""
    b = ClassBuilder("Main")
    body = code(b)
    body, handlers = body if isinstance(body, tuple) else (body, ())
    b.method(*MAIN, body, handlers=handlers, **options)
    return {"Main": b.build(version=49)}


def subclasses():
    classes = {}
    for i in range(DEPTH):
        parent = f"C{i - 1}" if i else OBJECT
        classes[f"C{i}"] = constructible(f"C{i}", parent).build(superclass=parent)
    last = f"C{DEPTH - 1}"
    return classes | main_class(lambda b: (
        new(b, last) + ASTORE_1 + ALOAD_0 + IFNULL + u2(11) + new(b, f"C{DEPTH // 2}") + ASTORE_1
        + ALOAD_1 + b"\xc0" + u2(b.type("C0")) + hash_code(b) + RETURN))


def interfaces(depth=DEPTH):
    classes = {f"I{i}": ClassBuilder(f"I{i}").build(interfaces=[f"I{i - 1}"] if i else [],
                                                    flags=PUBLIC | INTERFACE | ABSTRACT)
               for i in range(depth)}
    classes["C"] = constructible("C").build(interfaces=[f"I{depth - 1}"])
    return classes | main_class(
        lambda b: new(b, "C") + b"\xc0" + u2(b.type("I0")) + hash_code(b) + RETURN)


def calls():
    b, descriptor = ClassBuilder("Chain"), f"(L{OBJECT};)L{OBJECT};"
    for i in range(DEPTH):
        b.method(f"m{i}", descriptor,
                 ALOAD_0 + call(b, 0xB8, "Chain", f"m{i + 1}", descriptor) + ARETURN)
    b.method(f"m{DEPTH}", descriptor, ALOAD_0 + ARETURN)
    return {"Chain": b.build()} | main_class(lambda b: (
        new(b, OBJECT) + call(b, 0xB8, "Chain", "m0", descriptor) + hash_code(b) + RETURN))


def initializers():
    classes = {}
    for i in range(DEPTH):
        b = constructible(f"C{i}")
        b.method("<clinit>", "()V", new(b, f"C{(i + 1) % DEPTH}") + POP + RETURN)
        classes[f"C{i}"] = b.build()
    return classes | main_class(lambda b: new(b, "C0") + hash_code(b) + RETURN)


def expression():
    """Each value is an operand of the next, 32,000 times."""
    return main_class(lambda b: ALOAD_0 + b"\xbe" + b"\x59\x68" * 32_000
                      + call(b, 0xB8, "java/lang/System", "exit", "(I)V") + RETURN)


def operands():
    return main_class(lambda b: (ALOAD_0 + b"\xbe") * 21_000 + b"\x60" * 20_999
                      + call(b, 0xB8, "java/lang/System", "exit", "(I)V") + RETURN, stack=21_000)


def casts():
    return main_class(lambda b: ALOAD_0 + (b"\xc0" + u2(b.type(OBJECT))) * 21_000 + hash_code(b)
                      + RETURN)


def branches():
    """Each merge takes the value of the one before."""
    step = ALOAD_1 + IFNULL + u2(5) + ALOAD_0 + ASTORE_1
    return main_class(lambda b: new(b, OBJECT) + ASTORE_1 + step * 10_000 + ALOAD_1 + hash_code(b)
                      + RETURN)


def loops():
    count = 3000
    heads = (ALOAD_1 + POP) * (count - 1) + b"\x01" + ASTORE_1
    ends = b"".join(ALOAD_1 + IFNULL + struct.pack(">h", -6 * i - 3) for i in range(count))
    return main_class(lambda b: ALOAD_0 + ASTORE_1 + heads + ends + RETURN)


def handlers(count=4000):
    """Each handler is covered by the next."""
    def code(b):
        table = [n for i in range(count) for n in (5 * i + 1, 5 * i + 6, 5 * i + 6, 0)]
        use = call(b, 0xB6, OBJECT, "getClass", "()Ljava/lang/Class;")
        return (ALOAD_0 + use + POP + RETURN + (use + POP + RETURN) * count), table
    return main_class(code)


def catches(sites=20, count=3000):
    """Every call has every handler."""
    def code(b):
        body = (ALOAD_0 + hash_code(b)) * sites + RETURN
        table = [n for i in range(count)
                 for n in (0, len(body), len(body) + 2 * i, b.type(f"E{i}"))]
        return body + (POP + RETURN) * count, table
    return main_class(code) | {f"E{i}": ClassBuilder(f"E{i}").build(superclass="java/lang/Error")
                               for i in range(count)}


def abyss():
    """Past the limit."""
    return interfaces(depth=40_000)


def tangle():
    """Past the limit."""
    return catches(sites=10_000)


for program in sys.argv[1:]:
    with ZipFile(f"{program}.jar", "w") as jar:
        jar.writestr("META-INF/MANIFEST.MF", "Main-Class: Main\n")
        for class_name, content in globals()[program]().items():
            jar.writestr(f"{class_name}.class", content)
