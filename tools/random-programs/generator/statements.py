"""Random statements: episodes of aliasing, and the control flow around them."""

from collections.abc import Callable

from .aliases import random_alias
from .arithmetic import bits, condition, number
from .detours import Errand, run_errand
from .idioms import IDIOMS
from .observations import observe, observe_node, observe_path
from .places import Place, Type, Variable
from .scope import Scope, parameters
from .values import any_node, build, new_place, overwrite, overwrite_somewhere, random_path, read


def some_place(scope: Scope, reuse: float) -> Place:
    places = [place for place in scope.places if place.path]
    if places and scope.dice.chance(reuse):
        return scope.dice.recent(places)
    return new_place(scope, random_path(scope))


def episode(scope: Scope) -> None:
    """Makes a fact about a place known, may falsify it through an alias, and then tests it."""
    dice = scope.dice
    place = some_place(scope, reuse=0.2)
    cut = dice.randrange(len(place.path))
    rest = place.path[cut:]
    holder = scope.pin(rest[0].holder, read(scope, place.root.name, place.path[:cut]))
    alias = random_alias(scope, holder, rest)
    if dice.chance(0.5):
        overwrite(scope, holder.name, rest)
    if dice.chance(0.5) or place.type.is_number:
        observe(scope, place)
    if dice.chance(0.15):
        add_statements(scope, 1)

    variables = alias.variables
    if dice.chance(0.2) and not place.root.mutable and place.root not in variables:
        variables += (place.root,)  # A callee then has two parameters that may be aliases.
    errand = Errand(variables, write=lambda inner: overwrite(inner, alias.expression, rest),
                    look=lambda inner: observe(inner, place))
    run_errand(scope, errand, probability=0.8)

    observe(scope, place)
    if dice.chance(0.4):
        observe_path(scope, alias.expression, rest)


def static_episode(scope: Scope) -> None:
    """Loads a static field before and after code that may write it."""
    type = scope.dice.choice([Type.NODE, Type.NODE, Type.INT, Type.LONG, Type.DOUBLE])
    field = scope.program.static_field(type)
    target = field if scope.dice.chance(0.7) else scope.program.static_field(type)

    def look(inner: Scope) -> None:
        if type.is_number:
            inner.log(bits(type, field))
        else:
            observe_node(inner, field)

    scope.add(f"{field} = {build(scope, type, ())};")
    look(scope)
    errand = Errand((), lambda inner: inner.add(f"{target} = {build(inner, type, ())};"), look)
    run_errand(scope, errand, probability=0.9)
    look(scope)


def carry(scope: Scope) -> None:
    """A loop in which one allocation site stands for this round's object and an earlier one."""
    dice = scope.dice
    older = new_place(scope, random_path(scope), mutable=True)
    body = scope.loop()
    newer = new_place(body, older.path)
    steps = [(overwrite_somewhere, older), (overwrite_somewhere, newer), (observe, older),
             (observe, newer)]
    for step, place in dice.sample(steps, dice.randint(2, 4)):
        step(body, place)
    if dice.chance(0.3):
        add_statements(body, 1)
    observe(body, dice.choice([older, newer]))
    guard = f"if ({condition(body)}) " if dice.chance(0.3) else ""
    body.add(f"{guard}{older.root.name} = {newer.root.name};")
    observe(scope, older)


def local_versions(scope: Scope) -> None:
    """A handler sees the value that a local had when the exception was thrown."""
    place = new_place(scope, (), mutable=True)
    body = scope.open("try")
    for _ in range(scope.dice.randint(1, 3)):
        body.add(f"{place.root.name} = {any_node(body)};")
        if scope.dice.chance(0.6):
            body.add(f"if ({condition(body)}) throw new Fault();")
        else:
            add_statements(body, 1)
    body.add(f"{place.root.name} = {any_node(body)};")
    observe(scope.catch()[0], place)
    if scope.dice.chance(0.4):
        observe(scope.reopen("finally"), place)
    observe(scope, place)


def shared_routine(scope: Scope) -> None:
    """Calls one method from several sites, with two arguments that are sometimes one object."""
    program, dice = scope.program, scope.dice
    reuse = program.routines and dice.chance(0.5)
    path = dice.choice(list(program.routines)) if reuse else random_path(scope)
    type = path[0].holder
    if path not in program.routines:
        name = program.name("routine")
        pair = [Variable(program.name("v"), type) for _ in range(2)]
        body = scope.elsewhere(
            program.main.open(f"static {type.value} {name}({parameters(pair)})"), pair)
        body.may_spawn = False
        body.places = [Place(variable, path) for variable in pair]
        body.exits = (f"return {pair[0].name};",)
        first, second = body.places
        overwrite_somewhere(body, first)
        add_statements(body, dice.randint(0, 1))
        overwrite_somewhere(body, second)
        observe(body, first)
        body.add(f"return {dice.choice([*(v.name for v in pair), build(body, type, path)])};")
        program.routines[path] = name

    for _ in range(dice.randint(1, 2)):
        first = new_place(scope, path)
        second = first if dice.chance(0.4) else new_place(scope, path)
        call = f"Main.{program.routines[path]}({first.root.name}, {second.root.name}, k)"
        result = Place(scope.declare(type, call), path)
        scope.places.append(result)
        if dice.chance(0.5):
            overwrite_somewhere(scope, result)
        for place in dice.sample([first, second, result], 2):
            observe(scope, place)


def look(scope: Scope) -> None:
    observe(scope, some_place(scope, reuse=0.8))


def store(scope: Scope) -> None:
    overwrite_somewhere(scope, some_place(scope, reuse=1))


def jump(scope: Scope) -> None:
    scope.add(f"if ({condition(scope)} && (k & 48) == 48) "
              f"{scope.dice.choice([*scope.exits, 'throw new Fault();'])}")


def idiom(scope: Scope) -> None:
    scope.dice.weighted(IDIOMS)(scope)


def control_flow(scope: Scope) -> None:
    """Nests statements that may write a place, which is observed where the paths meet."""
    dice = scope.dice
    place = some_place(scope, reuse=0.5)
    form = dice.choice(["if", "loop", "try", "switch", "switch"])
    if form == "if":
        bodies = [scope.open(f"if ({condition(scope)})"), scope.reopen("else")]
    elif form == "loop":
        bodies = [scope.loop()]
    elif form == "try":
        bodies = [scope.open("try"), scope.catch()[0], scope.reopen("finally")]
    else:
        # A tableswitch, a lookupswitch, and strings of which two have the same hash code.
        selector, labels = dice.choice([
            (f"(k + {number(scope, Type.INT)}) & 3", ["0", "1", "2"]),
            ("(k & 3) * 1000 - 1000", ["-1000", "0", "2000"]),
            ('(k & 1) == 0 ? "Aa" : (k & 2) == 0 ? "BB" : "C"', ['"Aa"', '"BB"'])])
        cases = scope.block.open(f"switch ({selector})")
        bodies = [scope.enter(cases.open(f"{label}:", dice.choice(["} break;", "} break;", "}"])))
                  for label in [*(f"case {label}" for label in labels), "default"]]
    for body in bodies:
        if dice.chance(0.3):
            observe(body, place)
        if dice.chance(0.6):
            overwrite_somewhere(body, place)
        if dice.chance(1 / len(bodies)):
            add_statements(body, dice.randint(1, 2))
    observe(scope, place)


Statements = list[tuple[float, Callable[[Scope], None]]]
SIMPLE: Statements = [(1.5, look), (1, store), (0.5, jump), (7.5, idiom)]
NESTING: Statements = [(11, episode), (1.2, static_episode), (2, carry), (1, local_versions),
                       (1.5, shared_routine), (2.5, control_flow)]


def add_statements(scope: Scope, count: int) -> None:
    for _ in range(count):
        scope.dice.weighted(SIMPLE + NESTING if scope.fuel > 0 else SIMPLE)(scope)
