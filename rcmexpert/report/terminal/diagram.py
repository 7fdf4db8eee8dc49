"""A block diagram drawn in characters: as wired boxes where they fit, and otherwise as an outline."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from rich.cells import cell_len

from rcmexpert.study.screening import BlockSpec

_TO_ASCII = str.maketrans("─│┬├┤└┘", "-|+++++")


class _Drawing(NamedTuple):
    """Lines of one width. The wire enters and leaves on the first."""

    lines: list[str]

    @property
    def width(self) -> int:
        return cell_len(self.lines[0])

    def line(self, row: int) -> str:
        return self.lines[row] if row < len(self.lines) else " " * self.width


def diagram_lines(
    block: BlockSpec, labels: Mapping[str, str], width: int, ascii_only: bool = False
) -> list[str]:
    """`labels` holds one line of text for each item."""
    drawing = _drawn(block, labels)
    lines = drawing.lines if drawing.width <= width else list(_outline(block, labels))
    return [(line.translate(_TO_ASCII) if ascii_only else line).rstrip() for line in lines]


def diagram_words(block: BlockSpec, labels: Mapping[str, str]) -> str:
    """'in series (a; in parallel (b; c))'."""
    if block.item is not None:
        return labels[block.item]
    return f"{_form(block)} ({'; '.join(diagram_words(member, labels) for member in block.members)})"


def _form(block: BlockSpec) -> str:
    if block.needed == len(block.members):
        return "in series"
    if block.standby:
        return "duty and standby"
    return "in parallel" if block.needed == 1 else f"{block.needed} of {len(block.members)} needed"


def _drawn(block: BlockSpec, labels: Mapping[str, str]) -> _Drawing:
    if block.item is not None:
        return _Drawing([f"─[{labels[block.item]}]─"])
    members = [_drawn(member, labels) for member in block.members]
    if block.needed == len(members):
        return _in_series(members)
    vote = [_Drawing([f"({block.needed} of {len(members)})─"])] if block.needed > 1 else []
    switch = [_Drawing(["(standby)─"])] if block.standby else []
    return _in_series([_in_parallel(members), *vote, *switch])


def _in_series(members: list[_Drawing]) -> _Drawing:
    height = max(len(member.lines) for member in members)
    return _Drawing(["".join(member.line(row) for member in members) for row in range(height)])


def _in_parallel(members: list[_Drawing]) -> _Drawing:
    width, lines = max(member.width for member in members), []
    for place, member in enumerate(members, start=1):
        last = place == len(members)
        left, right = ("─┬", "┬─") if place == 1 else (" └", "┘ ") if last else (" ├", "┤ ")
        lines.append(left + member.lines[0] + "─" * (width - member.width) + right)
        rail = " " if last else "│"
        lines += [f" {rail}{line}{' ' * (width - member.width)}{rail} " for line in member.lines[1:]]
    return _Drawing(lines)


def _outline(block: BlockSpec, labels: Mapping[str, str]) -> Iterator[str]:
    if block.item is not None:
        yield f"[{labels[block.item]}]"
        return
    size = len(block.members)
    yield _form(block).capitalize()
    for place, member in enumerate(block.members, start=1):
        first, *rest = _outline(member, labels)
        branch, rail = ("└─", "  ") if place == size else ("├─", "│ ")
        yield f"{branch} {first}"
        yield from (f"{rail} {line}" for line in rest)
