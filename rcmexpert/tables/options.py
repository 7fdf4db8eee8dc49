"""The options that tell the reader how to read a table, such as --sheet and --dates."""

from dataclasses import dataclass
from typing import Literal

DateOrder = Literal["dmy", "mdy"]
DecimalMark = Literal["point", "comma"]


@dataclass(frozen=True, slots=True)
class ReadOptions:
    """The options for any kind of table."""

    sheet: str | None = None
    columns: tuple[tuple[str, str], ...] = ()  # (role, header); an empty header means 'no column'
    where: tuple[tuple[str, str], ...] = ()  # (header, value); a row may match any value of a header
    dates: DateOrder | None = None
    decimal: DecimalMark | None = None
    encoding: str | None = None


@dataclass(frozen=True, slots=True)
class HistoryOptions:
    """The options for a failure history, which is a table of times or a dated log."""

    read: ReadOptions = ReadOptions()
    until: str | None = None  # a date, or 'none'; by default the log's last date
    hours_per_year: float = 8760.0
    failure: tuple[str, ...] = ()  # the kinds of work, or statuses, that mean a failure
    planned: tuple[str, ...] = ()  # those that mean a planned replacement
    unit: str | None = None  # the unit of times that are written without one
