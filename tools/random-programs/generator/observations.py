"""The calls, casts and loads that an analysis makes claims about, each logged to the trace."""

from .arithmetic import bits
from .hierarchy import INTERFACES
from .places import Path, Place, Type
from .scope import Scope
from .values import read


def observe_node(scope: Scope, node: str) -> None:
    """Never lets the node escape. The expression's static type must be Node."""
    dice = scope.dice
    type = dice.choice(scope.program.node_classes + INTERFACES)
    call = dice.weighted([(12, "id()"), (2, "group()"), (2, "tag()"), (0.5, "rank()"),
                          (0.5, "fixed()"), (1, "make().id()"), (1, "next().id()")])
    form = dice.weighted([(14, "call"), (2, "interface"), (2, "cast"), (1, "test"), (1, "both")])
    if form == "call":
        scope.log(f"{node}.{call}")
    elif form == "interface":
        scope.log(f"((Item) {node}).{dice.choice(['id', 'tag'])}()")
    elif form == "cast":
        # The verifier needs the cast for a call, but not for a comparison.
        use = dice.choice([".id()", " == null ? 0 : 1"])
        scope.guarded().log(f"(({type}) {node}){use}")
    elif form == "test":
        scope.log(f"{node} instanceof {type} ? 1 : 0")
    else:
        # The cast reads the path again, and may be to another type than the test.
        other = type if dice.chance(0.7) else dice.choice(scope.program.node_classes)
        scope.open(f"if ({node} instanceof {type})").guarded().log(f"(({other}) {node}).tag()")


def observe_path(scope: Scope, holder: str, path: Path) -> None:
    type = path[-1].element if path else Type.NODE
    last = path[-1].holder if path else None
    if last in (Type.LIST, Type.DEQUE, Type.SET, Type.MAP) and scope.dice.chance(0.3):
        elements = read(scope, holder, path[:-1]) + (".values()" if last is Type.MAP else "")
        element = scope.program.name("v")
        observe_node(scope.open(f"for (Node {element} : {elements})"), element)
    elif type.is_number:
        scope.log(bits(type, read(scope, holder, path)))
    else:
        observe_node(scope, read(scope, holder, path))


def observe(scope: Scope, place: Place) -> None:
    """Does nothing in a method that cannot see the place."""
    if place.root in scope.variables:
        observe_path(scope, place.root.name, place.path)
