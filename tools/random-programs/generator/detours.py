"""Ways to run a write where an analysis may overlook it, or wrongly take it for certain."""

from collections.abc import Callable
from dataclasses import dataclass

from .arithmetic import condition
from .places import Type, Variable
from .scope import Scope, arguments, parameters

# Statements that throw if $c holds.
FAILURES = ["if ($c) throw new Fault();", "int $t = 1 / ($c ? 0 : 1);",
            "int $t = (new int[1])[$c ? 1 : 0];", "int $t = ($c ? null : new Node()).count;",
            "Node $t = (Node) ($c ? new Object() : null);"]


@dataclass(frozen=True)
class Errand:
    variables: tuple[Variable, ...]  # What `write` needs in scope, all effectively final.
    write: Callable[[Scope], None]
    look: Callable[[Scope], None]  # Observes the place that the write may change.


def method(scope: Scope, errand: Errand, stem: str) -> tuple[Scope, str]:
    """The body of a new static method, and a statement that calls it."""
    name = scope.program.name(stem)
    block = scope.program.main.open(f"static void {name}({parameters(errand.variables)})")
    return scope.elsewhere(block, errand.variables), f"Main.{name}({arguments(errand.variables)});"


def branch(scope: Scope, errand: Errand) -> None:
    run_errand(scope.open(f"if ({condition(scope)})"), errand)
    if scope.dice.chance(0.3):
        errand.look(scope.reopen("else"))


def loop(scope: Scope, errand: Errand) -> None:
    body = scope.loop()
    errand.look(body)
    run_errand(body, errand)


def call(scope: Scope, errand: Errand) -> None:
    body, statement = method(scope, errand, "call")
    if scope.dice.chance(0.3):
        body.add(f"if ({condition(body)}) return;")
    run_errand(body, errand)
    errand.look(body)
    scope.add(statement)


def deep_call(scope: Scope, errand: Errand) -> None:
    """A chain of calls whose length is near the default depth limit of 5."""
    body, statement = method(scope, errand, "deep")
    run_errand(body, errand)
    for _ in range(scope.dice.randint(3, 7)):
        body, outer = method(scope, errand, "deep")
        body.add(statement)
        statement = outer
    scope.add(statement)


def recursion(scope: Scope, errand: Errand) -> None:
    name, level = scope.program.name("recurse"), Variable(scope.program.name("n"), Type.INT)
    head = f"static void {name}({level.declaration}, {parameters(errand.variables)})"
    body = scope.elsewhere(scope.program.main.open(head), [*errand.variables, level])
    run_errand(body.open(f"if ({level.name} == 0)"), errand)
    deeper = body.reopen("else")
    deeper.add(f"{name}({level.name} - 1, {arguments(errand.variables)});")
    errand.look(deeper)
    scope.add(f"Main.{name}({scope.dice.randint(1, 7)}, {arguments(errand.variables)});")


def write_then_throw(scope: Scope, errand: Errand) -> None:
    """The handler sees a write that a later one hides on the normal path."""
    attempt = body = scope.open("try")
    if scope.dice.chance(0.7):
        body, statement = method(attempt, errand, "fail")
        attempt.add(statement)
    run_errand(body, errand)
    body.add(body.expand(scope.dice.mostly_first(FAILURES), c=condition(body)))
    if scope.dice.chance(0.7):
        errand.write(body)
    errand.look(attempt)
    errand.look(scope.catch()[0])


def cleanup(scope: Scope, errand: Errand) -> None:
    outer = scope.open("try")
    body = outer.open("try")
    body.add(f"if ({condition(body)}) throw new Fault();")
    if scope.dice.chance(0.5):
        errand.write(body)
    final = outer.reopen("finally")
    errand.look(final)
    run_errand(final, errand)
    errand.look(scope.catch("Fault")[0])


def locked(scope: Scope, errand: Errand) -> None:
    lock = scope.dice.choice(["Main.class", *(v.name for v in errand.variables)])
    body = scope.open(f"synchronized ({lock})")
    body.may_spawn = False
    run_errand(body, errand)


def callback(scope: Scope, errand: Errand) -> None:
    """The write is in a lambda or an inner class, which library code may be the one to call."""
    name = scope.program.name("f")
    head, close, use = scope.dice.choice([
        ("Runnable $f = () ->", "};", "$f.run();"),
        ("Runnable $f = () ->", "};", "((Runnable) $f::run).run();"),
        ("Consumer<Object> $f = $t ->", "};", "List.of(1).forEach($f);"),
        ("Consumer<Object> $f = $t ->", "};", "Optional.of(1).ifPresent($f);"),
        ("Runnable $f = new Runnable() { public void run()", "} };", "$f.run();"),
        ("Object $f = new Object() { public String toString()", 'return ""; } };',
         "String.valueOf($f);"),
        ("Object $f = new Object() { public String toString()", 'return ""; } };',
         'String $t = "" + $f;'),
        ("Object $f = new Object() { public int hashCode()", "return 1; } };",
         "new HashSet<Object>().add($f);"),
        ("Object $f = new Object() { public boolean equals(Object $t)", "return true; } };",
         "new ArrayList<Object>(List.of(1)).contains($f);"),
    ])
    run_errand(scope.closure(scope.block.open(scope.expand(head, f=name), close)), errand)
    if scope.dice.chance(0.5):
        errand.write(scope)
        errand.look(scope)
    scope.add(scope.expand(use, f=name))


def override(scope: Scope, errand: Errand) -> None:
    """The method that the call names does nothing, but one that it may select writes."""
    program = scope.program
    base, derived = program.name("Hook"), program.name("Hook")
    signature = f"public void run({parameters(errand.variables)})"
    program.classes.add(f"class {base} {{ {signature} {{ }} }}")
    block = program.classes.open(f"class {derived} extends {base}").open(signature)
    run_errand(scope.elsewhere(block, errand.variables), errand)
    receiver = scope.dice.choice([f"(({base}) new {derived}())", f"new {base}()",
                                  f"({condition(scope)} ? new {base}() : new {derived}())"])
    scope.add(f"{receiver}.run({arguments(errand.variables)});")


def constructor(scope: Scope, errand: Errand) -> None:
    name = scope.program.name("Maker")
    block = scope.program.classes.open(f"class {name}").open(
        f"{name}({parameters(errand.variables)})")
    run_errand(scope.elsewhere(block, errand.variables), errand)
    scope.add(f"new {name}({arguments(errand.variables)});")


def initializer(scope: Scope, errand: Errand) -> None:
    """The write happens once, in the initialiser of a class or of its superclass."""
    program = scope.program
    name = program.name("Lazy")
    members = program.classes.open(f"class {name}")
    members.add("static int field;\nstatic void method() { }")
    block = members.open("static")
    for variable in (*errand.variables, Variable("k", Type.INT)):
        field = program.static_field(variable.type)
        scope.add(f"{field} = {variable.name};")
        block.add(f"{variable.declaration} = {field};")
    body = scope.elsewhere(block, errand.variables)
    body.may_spawn = False
    run_errand(body.guarded(), errand)

    triggers = [f"new {name}();", f"{name}.field = 1;", f"int $t = {name}.field;",
                f"{name}.method();"]
    if scope.dice.chance(0.3):
        program.classes.add(f"class {name}Heir extends {name} {{ static int own; }}")
        triggers = [f"new {name}Heir();", f"{name}Heir.own = 1;"]
    errand.look(scope)
    scope.add(scope.expand(scope.dice.choice(triggers)))


def thread(scope: Scope, errand: Errand) -> None:
    """Another thread writes, while this one waits in `join` or on a volatile field."""
    if not scope.may_spawn:
        return call(scope, errand)
    name, gate = scope.program.name("thread"), scope.program.name("gate")
    scope.add(f"Box<Node> {gate} = new Box<>();")
    body = scope.closure(scope.block.open(f"Thread {name} = new Thread(() ->", "});"))
    body.add(f"while ({gate}.turn == 0) Thread.yield();")
    run_errand(body.guarded(), errand)
    body.reopen("finally").add(f"{gate}.turn = 2;")
    scope.add(f"{name}.start();")

    # A write after the start tempts an analysis that forgets the object has escaped.
    before = scope.open("try")
    errand.write(before)
    errand.look(before)
    scope.catch()
    scope.add(f"{gate}.turn = 1;")
    join = scope.expand(f"try {{ {name}.join(); }} "
                        "catch (InterruptedException $t) { throw new Fault(); }")
    if scope.dice.chance(0.5):
        scope.add(f"while ({gate}.turn != 2) {{ }}")
        errand.look(scope.guarded())
    scope.add(join)


DETOURS: list[tuple[float, Callable[[Scope, Errand], None]]] = [
    (3, branch), (2, loop), (4, call), (1, deep_call), (1, recursion), (3, write_then_throw),
    (1, cleanup), (0.7, locked), (2, callback), (1, override), (0.5, constructor),
    (1, initializer), (1, thread),
]


def run_errand(scope: Scope, errand: Errand, probability: float = 0.25) -> None:
    """Writes here or, with this probability, on a further detour."""
    if scope.fuel > -2 and scope.dice.chance(probability):
        scope.dice.weighted(DETOURS)(scope, errand)
    else:
        errand.write(scope)
