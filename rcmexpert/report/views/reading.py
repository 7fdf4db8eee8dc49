"""How a table was read: an account of every column and every row."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence

from rcmexpert.core.wording import joined
from rcmexpert.report.views.view import EntryList, ListEntry
from rcmexpert.tables.table import LeftOut

_MOST_REASONS = 6
_MOST_UNREAD = 30


def aligned(lines: Iterable[tuple[str, str]], title: str = "") -> EntryList:
    return EntryList(title, [ListEntry(label, text) for label, text in lines], "aligned")


def reading_lines(
    columns: Mapping[str, str], used: int, left_out: Sequence[LeftOut], unread: Sequence[str] = ()
) -> Iterator[tuple[str, str]]:
    yield "Columns", ", ".join(f"{role}={header}" for role, header in columns.items())
    if unread:
        yield "Not read", joined(list(unread), _MOST_UNREAD)
    yield from row_lines(used, left_out)


def row_lines(used: int, left_out: Sequence[LeftOut]) -> Iterator[tuple[str, str]]:
    yield "Rows", f"{used + len(left_out):,} read, {used:,} used, {len(left_out):,} left out"
    lines: defaultdict[str, list[str]] = defaultdict(list)
    for row in left_out:
        lines[row.reason].append(str(row.line))
    reasons = sorted(lines, key=lambda reason: -len(lines[reason]))
    for reason in reasons[:_MOST_REASONS]:
        yield "", f"{'lines' if len(lines[reason]) > 1 else 'line'} {joined(lines[reason], 5)}: {reason}"
    if others := sum(len(lines[reason]) for reason in reasons[_MOST_REASONS:]):
        yield "", f"{others:,} more for other reasons; --json lists every one"
