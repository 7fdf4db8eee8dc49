"""What a user can say about a table that its cells do not."""

from dataclasses import dataclass
from typing import Literal

DateOrder = Literal["dmy", "mdy"]
DecimalMark = Literal["point", "comma"]


@dataclass(frozen=True, slots=True)
class ReadOptions:
    """For any table."""

    sheet: str | None = None
    columns: tuple[tuple[str, str], ...] = ()  # (role, header); an empty header leaves the role unfilled
    where: tuple[tuple[str, str], ...] = ()  # (header, value); several values for one header mean any of
    dates: DateOrder | None = None
    decimal: DecimalMark | None = None
    encoding: str | None = None


@dataclass(frozen=True, slots=True)
class HistoryOptions:
    """For a table of times or a dated log."""

    read: ReadOptions = ReadOptions()
    until: str | None = None  # a date, or 'none'; by default the log's last date
    hours_per_year: float = 8760.0
    failure: tuple[str, ...] = ()  # the kinds of work, or statuses, that mean a failure
    planned: tuple[str, ...] = ()  # and those that mean a planned replacement
    unit: str | None = None  # of times that name none
