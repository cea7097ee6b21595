"""Formats Markdown tables that also line up as plain text."""


def format_table(rows: list[dict[str, str]]) -> str:
    """The keys of the first row are the headings. All columns but the first hold numbers."""
    headings = list(rows[0])
    cells = [headings, *([row.get(heading, "") for heading in headings] for row in rows)]
    widths = [max(3, *map(len, column)) for column in zip(*cells)]
    cells.insert(1, ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])])
    lines = ([line[0].ljust(widths[0]), *map(str.rjust, line[1:], widths[1:])] for line in cells)
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)
