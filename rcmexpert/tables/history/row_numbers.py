"""Numbers the rows of several files in one run, so that they can be worked on together."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from itertools import accumulate

from rcmexpert.tables.table import Table


class RowNumbers:
    """The first file's rows keep their numbers, and each other file's follow."""

    def __init__(self, tables: Iterable[Table]) -> None:
        self.tables = list(tables)
        self.offsets = list(accumulate((len(table.lines) for table in self.tables[:-1]), initial=0))

    def kept(self) -> list[int]:
        return [
            offset + row
            for table, offset in zip(self.tables, self.offsets, strict=True)
            for row in table.kept()
        ]

    def leave_out(self, row: int, reason: str) -> None:
        at = bisect_right(self.offsets, row) - 1
        self.tables[at].leave_out(row - self.offsets[at], reason)

    def by_file(self, rows: Iterable[int]) -> list[list[int]]:
        """Return, for each file, those of the rows that are its own, by their numbers in that file."""
        own: list[list[int]] = [[] for _ in self.tables]
        for row in rows:
            at = bisect_right(self.offsets, row) - 1
            own[at].append(row - self.offsets[at])
        return own

    def places(self, rows: Iterable[int]) -> Iterator[tuple[Table, list[int]]]:
        """Yield each table that has some of the rows, with those rows."""
        return ((table, own) for table, own in zip(self.tables, self.by_file(rows), strict=True) if own)
