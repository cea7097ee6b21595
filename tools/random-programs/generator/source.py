"""Builds indented Java text."""

from collections.abc import Iterator
from textwrap import dedent


class Block:
    """Lines and nested blocks. A nested block can still grow after later lines were added."""

    def __init__(self) -> None:
        self._items: list[str | Block] = []

    def add(self, text: str) -> None:
        self._items.extend(dedent(text).strip("\n").rstrip().split("\n"))

    def open(self, head: str, close: str = "}") -> "Block":
        body = Block()
        self._items += [f"{head} {{".lstrip(), body, close]
        return body

    def reopen(self, head: str) -> "Block":
        """Continues the block that was opened last, as `else` and `catch` do."""
        return self.open(f"{self._items.pop()} {head}")

    def lines(self, indent: str = "") -> Iterator[str]:
        for item in self._items:
            if isinstance(item, Block):
                yield from item.lines(indent + "  ")
            else:
                yield indent + item
