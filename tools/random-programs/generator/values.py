"""Makes objects, and reads and writes along access paths."""

from .arithmetic import condition, number
from .places import EMPTY, SLOTS, Path, Place, Slot, Type, Variable
from .scope import Scope


def random_path(scope: Scope) -> Path:
    path: Path = ()
    slots = list(SLOTS)
    for _ in range(scope.dice.weighted([(6, 1), (3, 2), (1, 3)])):
        if slots:
            path += (scope.dice.weighted([(slot.weight, slot) for slot in slots]),)
            slots = [slot for slot in SLOTS if slot.holder is path[-1].element]
    # A path ends in something that can be observed.
    while path[-1].element in EMPTY:
        path += (scope.dice.choice([slot for slot in SLOTS if slot.holder is path[-1].element]),)
    return path


def new_node(scope: Scope, argument: str = "") -> str:
    return f"new {scope.dice.choice([*scope.program.node_classes, 'Node'])}({argument})"


def any_node(scope: Scope) -> str:
    """Mostly a fresh node, whose class an analysis can know."""
    dice = scope.dice
    if dice.chance(0.75):
        return new_node(scope)
    options = [(3.0, f"({condition(scope)} ? {new_node(scope)} : {new_node(scope)})"),
               (2.0, f"{new_node(scope)}.make()"),
               (0.5, f"((Node) ({condition(scope)} ? null : {new_node(scope)}))")]
    if places := [place for place in scope.places if place.type is Type.NODE]:
        place = dice.recent(places)
        known = read(scope, place.root.name, place.path)
        options += [(4, known), (1, f"{known}.next()"), (1, f"{known}.make()")]
    return dice.weighted(options)


def read(scope: Scope, holder: str, path: Path) -> str:
    for slot in path:
        holder = scope.expand(scope.dice.mostly_first(slot.reads), h=holder)
    return holder


def write(scope: Scope, holder: str, slot: Slot, value: str, filled: bool = True) -> None:
    program = scope.program
    code = scope.dice.mostly_first(slot.writes + slot.updates if filled else slot.writes)
    if filled and slot.intrusions and program.may_break_private and scope.dice.chance(0.5):
        code = scope.dice.choice(slot.intrusions)
        program.breaks_private = True
    if "->" in code or "$v." in code or code.count("$v") > 1 or "List($v" in code:
        value = scope.pin(slot.element, value).name
    if code.count("$h") > 1:
        holder = scope.pin(slot.holder, holder).name
    scope.add(scope.expand(code, h=holder, v=value))


def build(scope: Scope, type: Type, path: Path) -> str:
    """A value of the type, with objects all along the path."""
    if not path:
        return number(scope, type) if type.is_number else any_node(scope)
    if scope.dice.chance(0.5 if path in scope.program.factories else 0.15):
        return f"Main.{factory(scope, path)}({build(scope, path[-1].element, ())}, k)"
    return assemble(scope, path, build(scope, path[0].element, path[1:]))


def assemble(scope: Scope, path: Path, content: str) -> str:
    """A fresh holder with the content in the path's first slot."""
    slot, dice = path[0], scope.dice
    if slot.reads[0] == "$h.a" and dice.chance(0.4):
        return new_node(scope, content)
    if slot.holder is Type.ARRAY and dice.chance(0.3):
        element = scope.pin(Type.NODE, content).name
        return f"(new Node[] {{{element}, {dice.choice([element, new_node(scope)])}}})"
    empty = new_node(scope) if slot.holder is Type.NODE else dice.mostly_first(EMPTY[slot.holder])
    holder = scope.declare(slot.holder, empty).name
    write(scope, holder, slot, content, filled=False)
    return holder


def factory(scope: Scope, path: Path) -> str:
    """A method that builds the path. Its callers get different objects from the same sites."""
    program = scope.program
    if path not in program.factories:
        name, leaf = program.name("create"), Variable(program.name("v"), path[-1].element)
        head = f"static {path[0].holder.value} {name}({leaf.declaration}, int k)"
        body = scope.elsewhere(program.main.open(head), [leaf])
        content = leaf.name
        for start in reversed(range(len(path))):
            content = assemble(body, path[start:], content)
        body.add(f"return {content};")
        program.factories[path] = name
    return program.factories[path]


def new_place(scope: Scope, path: Path, mutable: bool = False) -> Place:
    type = path[0].holder if path else Type.NODE
    value = build(scope, type, path)
    place = Place(scope.declare(type, value, True) if mutable else scope.pin(type, value), path)
    scope.places.append(place)
    return place


def overwrite(scope: Scope, holder: str, path: Path) -> None:
    """Replaces what the first slot holds, keeping the rest of the path filled."""
    write(scope, holder, path[0], build(scope, path[0].element, path[1:]))


def overwrite_somewhere(scope: Scope, place: Place) -> None:
    if place.path:
        cut = scope.dice.randrange(len(place.path))
        overwrite(scope, read(scope, place.root.name, place.path[:cut]), place.path[cut:])
