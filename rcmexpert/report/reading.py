"""How a table was read: the columns that were taken, and an account of every row."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence

from rich.console import Console
from rich.table import Table

from rcmexpert.core.wording import joined
from rcmexpert.report.terminal.console import plain
from rcmexpert.tables.table import LeftOut

_MOST_REASONS = 6


def print_lines(console: Console, lines: Iterable[tuple[str, str]]) -> None:
    grid = Table.grid(padding=(0, 1))
    grid.add_column(style="bold", width=9)
    grid.add_column(overflow="fold")
    for label, text in lines:
        grid.add_row(label, plain(text))
    console.print(grid)


def reading_lines(
    columns: Mapping[str, str], used: int, left_out: Sequence[LeftOut]
) -> Iterator[tuple[str, str]]:
    yield "Columns", ", ".join(f"{role}={header}" for role, header in columns.items())
    yield "Rows", f"{used + len(left_out):,} read, {used:,} used, {len(left_out):,} left out"
    lines: defaultdict[str, list[str]] = defaultdict(list)
    for row in left_out:
        lines[row.reason].append(str(row.line))
    reasons = sorted(lines, key=lambda reason: -len(lines[reason]))
    for reason in reasons[:_MOST_REASONS]:
        yield "", f"{'lines' if len(lines[reason]) > 1 else 'line'} {joined(lines[reason], 5)}: {reason}"
    if others := sum(len(lines[reason]) for reason in reasons[_MOST_REASONS:]):
        yield "", f"{others:,} more for other reasons; --json lists every one"
