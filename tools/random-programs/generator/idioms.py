"""Patterns that need declarations of their own. Each has a provable form and near misses."""

from collections.abc import Callable

from .arithmetic import bits, condition, number
from .lifetimes import array_at_an_offset, lazy_sequence, let_go
from .observations import observe_node
from .optional import optional_classes
from .places import NUMBERS, Type, reflective
from .scope import Scope
from .values import any_node, new_node


def intrude(scope: Scope, owner: str, holder: str) -> None:
    scope.program.breaks_private = True
    scope.add(scope.expand(reflective(
        f'Field $t = {owner}.class.getDeclaredField("held"); $t.setAccessible(true); '
        f"$t.set({holder}, {new_node(scope)});")))


def private_field(scope: Scope) -> None:
    """A private field and a private method's parameter, which their own class alone can bound."""
    program, dice = scope.program, scope.dice
    name, keeper = program.name("Keeper"), program.name("keeper")
    final = dice.chance(0.35)
    members = program.classes.open(f"class {name}")
    members.add(f"""
        private {'final ' if final else ''}Node held = {new_node(scope)};
        static {name} instance;
        int ask() {{ return held.id(); }}
        int relay() {{ return judge(held); }}
        private int judge(Node node) {{ return node.id(); }}
    """)
    changes = [
        ("", ""),
        ("int judgeAny(Node node) { return judge(node); }", "Trace.log(0, $h.judgeAny($v));"),
        ("ToIntFunction<Node> judge() { return this::judge; }",
         "Trace.log(0, $h.judge().applyAsInt($v));"),
    ] + ([] if final else [
        (f"void swap() {{ held = {new_node(scope)}; }}", "$h.swap();"),
        ("void set(Node node) { held = node; }", "$h.set($v);"),
        ("class Mate { void set(Node node) { held = node; } }", "$h.new Mate().set($v);"),
        ("Consumer<Node> setter() { return node -> held = node; }", "$h.setter().accept($v);"),
        ("void set(Node node) { " + scope.expand(reflective(
            f'MethodHandles.lookup().findVarHandle({name}.class, "held", Node.class)'
            ".set(this, node);")) + " }", "$h.set($v);"),
    ])
    member, change = dice.choice(changes)
    scope.add(f"{name} {keeper} = new {name}();")
    if dice.chance(0.5):
        scope.add(f"{name}.instance = {keeper};")
    scope.log(f"{keeper}.ask()")
    if member:
        members.add(member)
        scope.add(scope.expand(change, h=keeper, v=new_node(scope)))
    if program.may_break_private:
        intrude(scope, name, keeper)
    scope.log(f"{keeper}.ask() + 10 * {keeper}.relay()")


def final_field(scope: Scope) -> None:
    """A final field, which the superclass's constructor may read before it is set."""
    program, dice = scope.program, scope.dice
    base, name, holder = program.name("Early"), program.name("Late"), program.name("late")
    program.classes.add(f"""
        abstract class {base} {{
          {base}() {{ {'Trace.log(0, peek());' if dice.chance(0.6) else ''} }}
          abstract int peek();
        }}
        class {name} extends {base} {{
          final Node held;
          {name}() {{ held = {new_node(scope)}; }}
          {name}(Node node) {{ held = node; }}
          int peek() {{ return (held == null ? {new_node(scope)} : held).id(); }}
        }}
    """)
    scope.add(f"{name} {holder} = new {name}({dice.choice(['', any_node(scope)])});")
    observe_node(scope, f"{holder}.held")
    if program.may_break_private:
        intrude(scope, name, holder)
    observe_node(scope, f"{holder}.held")
    scope.log(f"{holder}.peek()")


def static_finals(scope: Scope) -> None:
    """Classes whose initialisers may form a cycle, in which a static final is seen unset."""
    program, dice = scope.program, scope.dice
    names = [program.name("Constants") for _ in range(dice.randint(1, 3))]
    for name in names:
        other = dice.choice(names)
        value = dice.choice([new_node(scope), f"{other}.peek()", f"{other}.peek()"])
        program.classes.add(f"""
            class {name} {{
              static final int EARLY = {dice.choice(['0', f'{other}.peek().id()'])};
              static final Node VALUE = {value};
              static final Node[] TABLE = {{{new_node(scope)}}};
              static Node peek() {{ return VALUE == null ? {new_node(scope)} : VALUE; }}
            }}
        """)
    for name in dice.sample(names, len(names)):
        scope.log(f"{name}.EARLY")
        observe_node(scope, dice.choice([f"{name}.VALUE", f"{name}.peek()"]))
    table = f"{dice.choice(names)}.TABLE[0]"
    observe_node(scope, table)
    if dice.chance(0.5):
        scope.add(f"{table} = {any_node(scope)};")


def sealed_types(scope: Scope) -> None:
    """A sealed interface, which an enum constant's body or a non-sealed class may widen."""
    program, dice = scope.program, scope.dice
    name = program.name("Shape")
    program.classes.add(f"sealed interface {name} {{ default int area() {{ return 1; }} }}")
    kinds = [
        ("record $R(Node node) implements $S { public int area() { return node.id(); } }",
         [f"new $R({new_node(scope)})"]),
        ("final class $F implements $S { }", ["new $F()"]),
        ("enum $E implements $S { PLAIN, ODD { public int area() { return 2; } } }",
         ["$E.PLAIN", "$E.values()[k & 1]"]),
        ("non-sealed class $O implements $S { }",
         ["new $O()", "new $O() { public int area() { return 3; } }"]),
    ]
    names = {"S": name, **{letter: name + letter for letter in "RFEO"}}
    values: list[str] = []
    for declaration, instances in dice.sample(kinds, dice.randint(1, 3)):
        program.classes.add(scope.expand(declaration, **names))
        values += [scope.expand(instance, **names) for instance in instances]
    method = program.name("area")
    program.main.add(f"static int {method}({name} shape) {{ return shape.area(); }}")
    for value in values:
        scope.log(dice.choice([f"Main.{method}({value})", f"(({name}) {value}).area()"]))


def function_values(scope: Scope) -> None:
    dice = scope.dice
    node = scope.pin(Type.NODE, any_node(scope)).name

    def supplier() -> str:
        return dice.choice([f"{dice.choice(scope.program.node_classes)}::new", f"{node}::make",
                            f"{node}::next", f"() -> {node}", f"() -> {new_node(scope)}"])

    name = scope.program.name("f")
    scope.add(f"Supplier<Node> {name} = {supplier()};")
    if dice.chance(0.5):
        scope.add(f"if ({condition(scope)}) {name} = {supplier()};")
    observe_node(scope, f"{name}.get()")
    method = dice.choice(["Node::id", "Item::tag", "Node::group"])
    scope.log(f"((ToIntFunction<Node>) {method}).applyAsInt({name}.get())")


def covariant_store(scope: Scope) -> None:
    """An array store that may fail, and then leaves the old element."""
    type = scope.dice.choice(scope.program.node_classes)
    array = scope.declare(Type.ARRAY, f"new {type}[] {{new {type}(), new {type}()}}").name
    code = scope.dice.choice(["$h[0] = $v;",
                              "System.arraycopy(new Node[] {$v, new Node()}, 0, $h, 0, 2);"])
    scope.open("try").add(scope.expand(code, h=array, v=any_node(scope)))
    observe_node(scope.catch()[0], f"{array}[0]")
    observe_node(scope, f"{array}[0]")
    other = scope.dice.choice(scope.program.node_classes)
    copy = scope.dice.choice([array, f"{array}.clone()", f"Arrays.copyOf({array}, 1)",
                              f"Arrays.copyOf({array}, 1, Node[].class)"])
    scope.guarded().log(f"(({other}[]) {copy}).length")


def default_null(scope: Scope) -> None:
    """A call on a field that may never have been set still has to throw."""
    holder = scope.declare(Type.NODE, new_node(scope)).name
    scope.add(f"if ({condition(scope)}) {holder}.b = {new_node(scope)};")
    observe_node(scope.guarded(), f"{holder}.b")


def polluted_list(scope: Scope) -> None:
    """Generics promise nothing: the cast that javac adds can fail."""
    type, name = scope.dice.choice(scope.program.node_classes), scope.program.name("list")
    scope.add(f"List<{type}> {name} = new ArrayList<>();\n{name}.add(new {type}());")
    if scope.dice.chance(0.6):
        scope.add(f"if ({condition(scope)}) ((List) {name}).add(0, {new_node(scope)});")
    scope.guarded().log(f"{name}.get(0).id()")


def calculation(scope: Scope) -> None:
    type = scope.dice.choice(NUMBERS)
    result = scope.declare(type, number(scope, type), mutable=True).name
    body = scope.loop() if scope.dice.chance(0.4) else scope
    body.guarded().add(f"{result} {scope.dice.choice('+-*')}= {number(body, type, 3)};")
    scope.log(bits(type, result))


IDIOMS: list[tuple[float, Callable[[Scope], None]]] = [
    (3, private_field), (1.5, final_field), (2, static_finals), (1, sealed_types),
    (2, function_values), (1, covariant_store), (1, default_null), (1, polluted_list),
    (4, calculation), (3, let_go), (0.5, lazy_sequence), (2, array_at_an_offset),
    (3, optional_classes),
]
