"""Patterns that show when an object dies: too late in a jar, or too early in an executable."""

from .arithmetic import condition
from .observations import observe_node
from .scope import Scope
from .values import new_node


def let_go(scope: Scope) -> None:
    """Uses an object through one variable, clears that, and sees whether the object is gone."""
    program, dice = scope.program, scope.dice
    is_node = dice.chance(0.5)
    type, fresh = ("Node", new_node(scope)) if is_node else ("int[]", "new int[4]")
    owner, name, weak = program.name("Owner"), program.name("held"), program.name("weak")
    members = program.classes.open(f"class {owner}")
    members.add(f"{type} field;\nstatic {type} shared;")
    declaration, variable = dice.choice([
        (f"{type} {name};", name),
        (f"{owner} {name} = new {owner}();", f"{name}.field"),
        (f"{type}[] {name} = {{null}};", f"{name}[0]"),
        ("", f"{owner}.shared")])
    scope.add(declaration)
    if dice.chance(0.5):
        scope.add(f"{variable} = {fresh};")
        referent = variable
    else:
        referent = f"{variable} = {fresh}"
    scope.add(f"WeakReference<?> {weak} = new WeakReference<>({referent});")

    def use(inner: Scope, value: str) -> None:
        if is_node:
            observe_node(inner, value)
        else:
            inner.log(f"{value}[k & 3] += k")

    for _ in range(dice.randint(0, 3)):
        form = dice.choice(["plain", "plain", "if", "loop", "try", "merge", "copy"])
        if form == "merge":
            use(scope, f"({condition(scope)} ? {variable} : {fresh})")
        elif form == "copy":
            copy = program.name("copy")
            scope.add(f"{type} {copy} = {variable};")
            use(scope, copy)
            scope.add(f"{copy} = null;")
        else:
            use(scope.open(f"if ({condition(scope)})") if form == "if"
                else scope.loop() if form == "loop"
                else scope.guarded() if form == "try" else scope, variable)

    watch = f"Trace.watch({program.number()}, {weak});"
    form = dice.weighted([(4, "clear"), (2, "replace"), (2, "hand over"), (1, "maybe")])
    if form == "hand over":
        # As Clojure passes a local for the last time.
        members.add(f"""
            static {type} first({type} value, Object ignored) {{ return value; }}
            static void take({type} value, WeakReference<?> {weak}) {{ value = null; {watch} }}
        """)
        scope.add(f"{owner}.take({owner}.first({variable}, {variable} = null), {weak});")
        return
    guard = f"if ({condition(scope)}) " if form == "maybe" else ""
    scope.add(f"{guard}{variable} = {fresh if form == 'replace' else 'null'};\n{watch}")
    if form != "clear":
        scope.log(f"{variable} == null ? 0 : 1")


def lazy_sequence(scope: Scope) -> None:
    """Walks a list that grows ahead, and that is larger than the heap if its head is held."""
    program, dice = scope.program, scope.dice
    name, head = program.name("Lazy"), program.name("head")
    program.classes.add(f"""
        class {name} {{
          final byte[] load = new byte[1 << 17];
          {name} rest;
          {name} next() {{ return rest = new {name}(); }}
          static {name} first({name} cell, Object ignored) {{ return cell; }}
          static int walk({name} cell) {{
            int sum = 0;
            for (int i = 0; i < 300; i++, cell = cell.next()) sum += cell.load.length;
            return sum;
          }}
        }}
    """)
    body = scope.open("if ((k & 3) == 0)")
    body.add(f"{name} {head} = new {name}();")
    if dice.chance(0.5):
        body.log(f"{head}.load.length")
    if dice.chance(0.5):
        head += ".rest"
        body.add(f"{head} = new {name}();")
    body.log(f"{name}.walk({name}.first({head}, {head} = null))")


def array_at_an_offset(scope: Scope) -> None:
    """A loop that allocates, and in which a compiler may point outside an array to index it."""
    program, dice = scope.program, scope.dice
    type = dice.choice(["byte", "char", "int", "long", "double", "Node"])
    name, array = program.name("Line"), program.name("line")
    # A recursive method is not inlined, so the array is no constant.
    element = new_node(scope) if type == "Node" else f"({type}) (i + 1)"
    members = program.classes.open(f"class {name}")
    members.add(f"""
        static {type}[] garbage;
        static {type}[] make(int count) {{
          if (count < 0) return make(-count).clone();
          {type}[] array = new {type}[count];
          for (int i = 0; i < count; i++) array[i] = {element};
          return array;
        }}
    """)
    delay = dice.choice([str(dice.randint(20, 40)), "20 + (k & 15)"])
    test, index = dice.choice([("i >= delay", "i - delay"), ("i >= delay", "i - delay"),
                               ("i <= delay && delay - i < length", "delay - i"),
                               ("i >= delay && 2 * (i - delay) < length", "2 * (i - delay)")])
    value = f"{array}[{index}]"
    accesses = [f"sum = sum * 31 + {value}.id();"] if type == "Node" else [
        f"sum = sum * 31 + (long) {value};", f"sum = sum * 31 + (long) ++{value};",
        f"{{ System.arraycopy({array}, {index}, fresh, 0, 1); sum += (long) fresh[0]; }}"]
    source = dice.choice(["make(count)", "(k & 1) == 0 ? make(count) : make(-count)"])
    members.add(f"""
        static long play(int k) {{
          int count = 2 + (k >> 1 & 7), delay = {delay};
          {type}[] {array} = {source};
          long sum = garbage == null ? 0 : garbage.length;
          for (int i = 0, length = {array}.length; i < delay + length; i++) {{
            {type}[] fresh = new {type}[count];
            garbage = fresh;
            if ({test}) {dice.choice(accesses)}
          }}
          return sum;
        }}
    """)
    scope.log(f"{name}.play(k)")
