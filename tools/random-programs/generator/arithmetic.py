"""Conditions and numeric expressions, with a bias to the edges of Java's arithmetic."""

from .places import NUMBERS, Type
from .scope import Scope

CONSTANTS = {
    Type.INT: ["0", "1", "(-1)", "7", "31", "32", "1000", "Integer.MIN_VALUE", "Integer.MAX_VALUE"],
    Type.LONG: ["0L", "(-1L)", "63L", "64L", "4294967296L", "Long.MIN_VALUE", "Long.MAX_VALUE"],
    Type.FLOAT: ["0f", "(-0f)", "0.1f", "3e9f", "Float.NaN", "Float.POSITIVE_INFINITY"],
    Type.DOUBLE: ["0.0", "(-0.0)", "2.5", "1e19", "Double.NaN", "Double.NEGATIVE_INFINITY"],
}
OPERATORS = ["+", "-", "*", "/", "%"]
BIT_OPERATORS = ["&", "|", "^", "<<", ">>", ">>>"]
COMPARISONS = ["<", "<=", "==", "!=", ">=", ">"]


def number(scope: Scope, type: Type, depth: int = 1) -> str:
    dice = scope.dice
    if depth == 0 or dice.chance(0.2):
        if dice.chance(0.45):
            return dice.choice(CONSTANTS[type])
        return dice.choice([f"(({type.value}) k)",
                            *(v.name for v in scope.variables if v.type is type)])
    if dice.chance(0.25):
        narrow = f"({dice.choice(['byte', 'char', 'short'])}) " if dice.chance(0.3) else ""
        return f"(({type.value}) {narrow}{number(scope, dice.choice(NUMBERS), depth - 1)})"
    left, right = number(scope, type, depth - 1), number(scope, type, depth - 1)
    if dice.chance(0.1):
        return f"(-{left})"
    integral = type in (Type.INT, Type.LONG)
    operator = dice.choice(OPERATORS + BIT_OPERATORS if integral else OPERATORS)
    if integral and operator in ("/", "%") and dice.chance(0.8):
        right = f"({right} | 1)"
    return f"({left} {operator} {right})"


def bits(type: Type, value: str) -> str:
    """The value as an integer. All NaNs give the same one."""
    return f"Double.doubleToLongBits({value})" if type in (Type.FLOAT, Type.DOUBLE) else value


def condition(scope: Scope) -> str:
    """Never a constant expression, for which javac would call some statements unreachable."""
    dice = scope.dice
    counters = [v.name for v in scope.variables if v.type is Type.INT]
    if counters and dice.chance(0.5):
        return f"{dice.recent(counters)} {dice.choice(['==', '!='])} {dice.randint(0, 1)}"
    nodes = [v.name for v in scope.variables if v.type is Type.NODE]
    if nodes and dice.chance(0.15):
        node = dice.recent(nodes)
        return dice.choice([f"{node} != {dice.choice(nodes)}", f"{node} != null",
                            f"{node} instanceof {dice.choice(scope.program.node_classes)}"])
    if dice.chance(0.1):
        return f"k {dice.choice(COMPARISONS)} {number(scope, dice.choice(NUMBERS))}"
    return f"(k & {1 << dice.randrange(6)}) {dice.choice(['==', '!='])} 0"
