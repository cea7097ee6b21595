"""Dense stores and loads among a few objects, across calls, loops and handlers.

Other statements follow one access path. These have no plan, so they reach the states that nobody
thought of. Nearly every object stays local, and so an analysis has claims to get wrong.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

from .scope import Dice, Program, Scope
from .source import Block

KINDS = 8

# Fields are never null, so that every path can be followed.
KNOTS = """
    class Knot implements Cloneable {
      static Knot shared = new Knot();
      Knot a = this, b = this;
      int id() { return 0; }
      Knot copy() {
        try { return (Knot) clone(); } catch (CloneNotSupportedException e) { throw new Fault(); }
      }
    }
""" + "".join(f"    class Knot{kind} extends Knot {{ int id() {{ return {kind}; }} }}\n"
              for kind in range(1, KINDS + 1))


@dataclass(frozen=True)
class Tangle:
    """A block in which `names` are the variables of type Knot."""

    program: Program
    block: Block
    names: list[str]
    fuel: int

    @property
    def dice(self) -> Dice:
        return self.program.dice

    def test(self) -> str:
        return f"(k & {1 << self.dice.randrange(6)}) != 0"

    def fresh(self) -> str:
        return f"new Knot{self.dice.randint(1, KINDS)}()"

    def path(self) -> str:
        length = self.dice.weighted([(5, 0), (4, 1), (1, 2)])
        return ".".join([self.dice.choice(self.names), *self.dice.choices("aab", k=length)])

    def value(self) -> str:
        return self.dice.weighted([
            (5, self.path()), (5, self.fresh()),
            (3, f"{self.test()} ? {self.path()} : {self.path()}"),
            (0.5, f"{self.path()}.copy()"), (0.2, "Knot.shared")])

    def open(self, head: str) -> "Tangle":
        return replace(self, block=self.block.open(head), fuel=self.fuel - 1)

    def observe(self, path: str = "") -> None:
        self.block.add(f"Trace.log({self.program.number()}, {path or self.path()}.id());")

    def assign(self) -> None:
        self.block.add(f"{self.dice.choice(self.names)} = {self.value()};")

    def store(self) -> None:
        self.block.add(f"{self.path()}.{self.dice.choice('aab')} = {self.value()};")

    def overwrite(self) -> str:
        """Stores through one name, then through what may be another. Gives the first place."""
        holder, field = self.program.name("knot"), self.dice.choice("ab")
        source = self.dice.choice([self.path(), f"{self.dice.choice(self.names)}.a"])
        # A constructor between the stores would write the field, and end all facts about it.
        self.block.add(f"""
            Knot {holder} = {source}, {holder}First = {self.fresh()}, {holder}Last = {self.fresh()};
            {holder}.{field} = {holder}First;
            {self.path()}.{field} = {holder}Last;
        """)
        return f"{holder}.{field}"

    def reread(self) -> None:
        self.block.add(f"{self.dice.choice(self.names)} = {self.overwrite()};")

    def publish(self) -> None:
        self.block.add(self.dice.choice([f"Knot.shared = {self.path()};",
                                         f"Knot.shared.a = {self.fresh()};",
                                         f"Knot.shared.a.a = {self.fresh()};"]))

    def branch(self) -> None:
        self.open(f"if ({self.test()})").fill(2)

    def loop(self) -> None:
        index = self.program.name("i")
        self.open(f"for (int {index} = 0; {index} < (k & 3); {index}++)").fill(4)

    def call(self) -> None:
        name, names = self.program.name("tangle"), ["x", "y", "z"][:self.dice.randint(1, 3)]
        parameters = "".join(f"Knot {parameter}, " for parameter in names)
        method = self.program.main.open(f"static Knot {name}({parameters}int k)")
        callee = Tangle(self.program, method, names, self.fuel - 1)
        callee.fill(3)
        throws = self.dice.chance(0.25)
        if throws:
            method.add(f"if ({self.test()}) throw new Fault();")
            callee.fill(2)
        method.add(f"return {callee.overwrite() if self.dice.chance(0.5) else callee.path()};")

        arguments = "".join(f"{self.path()}, " for _ in names)
        result = self.dice.choice(self.names)
        call = f"{result} = Main.{name}({arguments}k);"
        self.block.add(f"try {{ {call} }} catch (Fault {self.program.name('e')}) {{ }}"
                       if throws else call)
        self.observe(result)

    def fill(self, most: int) -> None:
        steps: list[tuple[float, Callable[[], None]]] = [
            (2, self.assign), (4, self.store), (2, self.reread), (1, self.observe),
            (0.4, self.publish)]
        if self.fuel > 0:
            steps += [(1, self.branch), (1, self.loop), (4, self.call)]
        for _ in range(self.dice.randint(1, most)):
            self.dice.weighted(steps)()


def tangle(scope: Scope) -> None:
    names = [scope.program.name("knot") for _ in range(scope.dice.randint(2, 4))]
    root = Tangle(scope.program, scope.block, names, fuel=2)
    for name in names:
        scope.add(f"Knot {name} = {root.fresh()};")
    # A field that holds one of several objects makes the stores through it weak.
    for name in names:
        if scope.dice.chance(0.6):
            first, second = scope.dice.sample(names, 2)
            scope.add(f"{name}.a = {root.test()} ? {first} : {second};")
    root.fill(6)
    for name in names:
        for path in ["", ".a", ".b"]:
            root.observe(name + path)
