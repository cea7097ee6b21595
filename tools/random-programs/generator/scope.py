"""The state of generation: the program so far, and the point where statements are being added."""

import random
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from string import Template
from typing import TypeVar

from .places import Path, Place, Type, Variable
from .source import Block

T = TypeVar("T")


class Dice(random.Random):
    def chance(self, probability: float) -> bool:
        return self.random() < probability

    def weighted(self, options: Sequence[tuple[float, T]]) -> T:
        return self.choices([option for _, option in options], [w for w, _ in options])[0]

    def mostly_first(self, options: Sequence[T]) -> T:
        return options[0] if self.chance(0.55) else self.choice(options)

    def recent(self, options: Sequence[T]) -> T:
        return options[-1 - int(self.expovariate(0.5)) % len(options)]


@dataclass
class Program:
    dice: Dice
    may_break_private: bool
    breaks_private: bool = False
    classes: Block = field(default_factory=Block)
    main: Block = field(default_factory=Block)  # The members of class Main.
    node_classes: list[str] = field(default_factory=list)
    # Finished methods that any later code may call, by the path that their objects have filled.
    factories: dict[Path, str] = field(default_factory=dict)
    routines: dict[Path, str] = field(default_factory=dict)
    counter: int = 0

    def number(self) -> int:
        self.counter += 1
        return self.counter

    def name(self, stem: str) -> str:
        """A name that is unique in the program, so that code can move without shadowing."""
        return f"{stem}{self.number()}"

    def static_field(self, type: Type) -> str:
        name = self.name("global")
        self.main.add(f"static {type.value} {name};")
        return f"Main.{name}"


@dataclass
class Scope:
    """A block of statements. Each has an `int k` in scope, whose bits steer the branches."""

    program: Program
    block: Block
    fuel: int  # How much deeper statements may nest.
    # A thread could deadlock under a monitor or in a class initialiser, so also in any method
    # that those may call.
    may_spawn: bool
    variables: list[Variable] = field(default_factory=list)
    places: list[Place] = field(default_factory=list)
    exits: tuple[str, ...] = ()  # The jumps that are legal here.

    @property
    def dice(self) -> Dice:
        return self.program.dice

    def add(self, text: str) -> None:
        self.block.add(text)

    def expand(self, code: str, **values: str) -> str:
        if "$t" in code:
            values["t"] = self.program.name("t")
        return Template(code).substitute(values)

    def declare(self, type: Type, value: str, mutable: bool = False) -> Variable:
        variable = Variable(self.program.name("v"), type, mutable)
        self.add(f"{variable.declaration} = {value};")
        self.variables.append(variable)
        return variable

    def pin(self, type: Type, value: str) -> Variable:
        """An effectively final variable with this value."""
        for variable in self.variables:
            if variable == Variable(value, type):
                return variable
        return self.declare(type, value)

    def log(self, value: str) -> None:
        self.add(f"Trace.log({self.program.number()}, {value});")

    def enter(self, block: Block) -> "Scope":
        return replace(self, block=block, fuel=self.fuel - 1, variables=list(self.variables),
                       places=list(self.places))

    def open(self, head: str, close: str = "}") -> "Scope":
        return self.enter(self.block.open(head, close))

    def reopen(self, head: str) -> "Scope":
        return self.enter(self.block.reopen(head))

    def catch(self, type: str = "RuntimeException") -> tuple["Scope", str]:
        """Adds a handler to the `try` that was opened last; gives its body and its exception."""
        name = self.program.name("e")
        handler = self.reopen(f"catch ({type} {name})")
        handler.log(f"Trace.code({name})")
        return handler, name

    def guarded(self) -> "Scope":
        """The body of a `try` whose exceptions are logged."""
        body = self.open("try")
        self.catch()
        return body

    def loop(self) -> "Scope":
        index, rounds = self.program.name("i"), self.dice.choice(["2", "3", "(k & 3)"])
        body = self.open(f"for (int {index} = 0; {index} < {rounds}; {index}++)")
        body.declare(Type.INT, index)
        body.exits += ("break;", "continue;")
        return body

    def elsewhere(self, block: Block, variables: Sequence[Variable]) -> "Scope":
        """The body of another method, in which these variables have the same names."""
        return Scope(self.program, block, self.fuel - 1, self.may_spawn, list(variables),
                     [place for place in self.places if place.root in variables])

    def closure(self, block: Block) -> "Scope":
        return self.elsewhere(block, [v for v in self.variables if not v.mutable])


def parameters(variables: Sequence[Variable]) -> str:
    return ", ".join([*(variable.declaration for variable in variables), "int k"])


def arguments(variables: Sequence[Variable]) -> str:
    return ", ".join([*(variable.name for variable in variables), "k"])
