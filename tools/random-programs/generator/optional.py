"""Uses of classes that the program does not need, as with an optional library.

The original never makes the verifier load such a class, so no rewrite may. The start of a class's
name says where it is.
"""

from .observations import observe_node
from .scope import Scope
from .values import new_node

IDLE = "Idle"  # In the program's jar.
LIBRARY = "Library"  # In a library that jvm-opt is given, and the JVM is not.
ABSENT = "Absent"  # Nowhere, once the program is compiled.

NEVER = "Trace.size < 0"


def optional_classes(scope: Scope) -> None:
    program, dice = scope.program, scope.dice
    stem = dice.choice([IDLE, LIBRARY, ABSENT])
    base, bridge = program.name(stem), program.name(IDLE)
    # The program's own classes may extend the library's.
    first, second = (program.name(dice.choice([stem, IDLE])) for _ in range(2))
    holder, value = program.name("Slot"), program.name("optional")
    program.classes.add(f"""
        class {base} extends Node {{ public int id() {{ return 70; }} }}
        class {first} extends {base} {{ public int id() {{ return 71; }} }}
        class {second} extends {base} implements Tagged {{ }}
        class {bridge} {{ static Node make() {{ return new {first}(); }} }}
        class {holder} {{ static {base} instance; }}
    """)
    form = dice.choice(["merge", "dead merge", "bridge", "probe", "null", "field"])
    if form == "merge":
        type = dice.choice(["Object", "Item"])
        scope.add(f"{type} {value} = {new_node(scope)};\nif ({NEVER}) {value} = new {first}();")
        observe_node(scope, f"((Node) {value})")
    elif form == "dead merge":
        body = scope.open(f"if ({NEVER})")
        body.add(f"""
            {dice.choice(["Object", "Item"])} {value};
            if ((k & 1) == 0) {value} = new {first}(); else {value} = new {second}();
        """)
        observe_node(body, f"((Node) {value})")
    elif form == "bridge":
        scope.add(f"Node {value} = {NEVER} ? {bridge}.make() : {new_node(scope)};")
        observe_node(scope, value)
    elif form == "probe":
        scope.open("try").log(f"new {first}().id()")
        scope.catch("NoClassDefFoundError")
    elif form == "null":
        # The JVM resolves the class of a test or cast only for an object.
        scope.add(f"Object {value} = {NEVER} ? new {first}() : null;")
        scope.log(dice.choice([f"{value} instanceof {base} ? 1 : 0",
                               f"({base}) {value} == null ? 0 : 1"]))
    else:
        scope.add(f"if ({NEVER}) {holder}.instance = null;\nObject {value} = {holder}.instance;")
        observe_node(scope.open(f"if ({value} != null)"), f"((Node) {value})")
