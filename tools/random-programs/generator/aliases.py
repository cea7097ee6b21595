"""Ways to reach an object a second time, and look-alikes that reach another one."""

from collections.abc import Callable
from dataclasses import dataclass

from .arithmetic import condition
from .places import COPIES, SLOTS, Path, Type, Variable
from .scope import Scope
from .values import assemble, build, read


@dataclass(frozen=True)
class Alias:
    """An expression that can be evaluated later, wherever its variables are in scope."""

    expression: str
    variables: tuple[Variable, ...]


def named(scope: Scope, type: Type, value: str) -> Alias:
    variable = scope.declare(type, value)
    return Alias(variable.name, (variable,))


def itself(scope: Scope, target: Variable, path: Path) -> Alias:
    return Alias(target.name, (target,))


def look_alike(scope: Scope, target: Variable, path: Path) -> Alias:
    return named(scope, target.type, build(scope, target.type, path))


def copy(scope: Scope, target: Variable, path: Path) -> Alias:
    code = scope.dice.choice(COPIES.get(target.type, ("$h",)))
    return named(scope, target.type, scope.expand(code, h=target.name))


def sometimes(scope: Scope, target: Variable, path: Path) -> Alias:
    pair = [target.name, build(scope, target.type, path)]
    scope.dice.shuffle(pair)
    code = scope.dice.choice(["$c ? $x : $y", "Box.either($c, $x, $y)"])
    return named(scope, target.type, scope.expand(code, c=condition(scope), x=pair[0], y=pair[1]))


def returned(scope: Scope, target: Variable, path: Path) -> Alias:
    code = scope.dice.choice([
        "Box.same($h)", "Objects.requireNonNull($h)", "Optional.of($h).get()", "($T) (Object) $h",
        "((Supplier<$T>) () -> $h).get()", "((UnaryOperator<$T>) Box::same).apply($h)",
        "Collections.singletonList($h).get(0)", "($T) new Object[] {$h}.clone()[0]"])
    return named(scope, target.type, scope.expand(code, h=target.name, T=target.type.value))


def returned_from_depth(scope: Scope, target: Variable, path: Path) -> Alias:
    name = scope.program.name("descend")
    scope.program.main.add(f"static <T> T {name}(T x, int n) "
                           f"{{ return n == 0 ? x : {name}(x, n - 1); }}")
    return named(scope, target.type, f"Main.{name}({target.name}, {scope.dice.randint(1, 8)})")


def thrown(scope: Scope, target: Variable, path: Path) -> Alias:
    result = scope.declare(target.type, "null", mutable=True)
    scope.variables.remove(result)
    scope.open("try").add(f"throw new Fault({target.name});")
    handler, fault = scope.catch("Fault")
    handler.add(f"{result.name} = ({target.type.value}) {fault}.payload;")
    return named(scope, target.type, result.name)


def published(scope: Scope, target: Variable, path: Path) -> Alias:
    field = scope.program.static_field(target.type)
    # Published only once, the field holds an object from an earlier run of this code.
    guard = f"if ({field} == null) " if scope.dice.chance(0.15) else ""
    scope.add(f"{guard}{field} = {target.name};")
    return Alias(field, ())


def stored(scope: Scope, target: Variable, path: Path) -> Alias:
    slots = [(slot.weight, slot) for slot in SLOTS if slot.element is target.type]
    if not slots:
        node = scope.declare(Type.NODE, "new Node()")
        scope.add(f"{node.name}.any = {target.name};")
        return Alias(f"(({target.type.value}) {node.name}.any)", (node,))
    slot = scope.dice.weighted(slots)
    holder = scope.pin(slot.holder, assemble(scope, (slot,), target.name))
    # The holder may itself be reached indirectly, which lets the target escape with it.
    outer = random_alias(scope, holder, (slot, *path)) if scope.dice.chance(0.4) else itself(
        scope, holder, path)
    return Alias(read(scope, outer.expression, (slot,)), outer.variables)


def stored_in_escaped(scope: Scope, target: Variable, path: Path) -> Alias:
    """The holder escapes first, and the target only by being stored in it."""
    holder, field = scope.declare(Type.NODE, "new Node()"), scope.program.static_field(Type.NODE)
    scope.add(f"{field} = {holder.name};")
    scope.add(f"{holder.name}.any = {target.name};")
    return Alias(f"(({target.type.value}) {field}.any)", ())


def captured(scope: Scope, target: Variable, path: Path) -> Alias:
    holder, supplier = scope.declare(Type.NODE, "new Node()"), f"Supplier<{target.type.value}>"
    scope.add(f"{holder.name}.any = ({supplier}) () -> {target.name};")
    return Alias(f"(({supplier}) {holder.name}.any).get()", (holder,))


ROUTES: list[tuple[float, Callable[[Scope, Variable, Path], Alias]]] = [
    (5, itself), (5, look_alike), (2, copy), (3, sometimes), (2, returned),
    (0.7, returned_from_depth), (0.7, thrown), (2, published), (4, stored),
    (1, stored_in_escaped), (0.7, captured),
]


def random_alias(scope: Scope, target: Variable, path: Path) -> Alias:
    """The target is effectively final. Whatever object the alias gives has the path filled."""
    return scope.dice.weighted(ROUTES)(scope, target, path)
