"""Puts together the whole program of a seed."""

from dataclasses import dataclass

from .hierarchy import declare_hierarchy
from .prelude import PRELUDE
from .scope import Dice, Program, Scope
from .statements import add_statements
from .tangles import KNOTS, tangle

SCENARIOS = 8
TANGLES = 4


@dataclass(frozen=True)
class GeneratedProgram:
    seed: int
    text: str  # The file Main.java of the package.
    breaks_private: bool  # Writes private or final fields by reflection: open world only.


def package_of(seed: int) -> str:
    return f"seed{seed}"


def generate(seed: int) -> GeneratedProgram:
    dice = Dice(seed)
    program = Program(dice, may_break_private=dice.chance(0.15))
    program.classes.add(f"package {package_of(seed)};")
    program.classes.add(PRELUDE)
    program.classes.add(KNOTS)
    declare_hierarchy(program)
    program.main = program.classes.open("public class Main")

    # Over these values every bit of k is both set and clear.
    first, second = dice.randrange(64), dice.randrange(64)
    values = ", ".join(map(str, [first, first ^ 63, second, second ^ 63, dice.randrange(64)]))
    entry = program.main.open("public static void main(String[] args)")
    rounds = entry.open(f"for (int k : new int[] {{{values}}})")
    for index in range(SCENARIOS + TANGLES):
        name = program.name("scenario")
        body = Scope(program, program.main.open(f"static void {name}(int k)"), fuel=2,
                     may_spawn=True, exits=("return;",))
        if index < SCENARIOS:
            add_statements(body, dice.randint(1, 3))
        else:
            tangle(body)
        rounds.add(f"try {{ {name}(k); }} "
                   "catch (RuntimeException e) { Trace.log(-1, Trace.code(e)); }")
        rounds.add(f'Trace.flush("{name}");')
    return GeneratedProgram(seed, "\n".join(program.classes.lines()) + "\n", program.breaks_private)
