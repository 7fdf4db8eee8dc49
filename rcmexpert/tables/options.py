"""The options that tell the reader how to read a table, such as --sheet and --dates."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from rcmexpert.core.errors import quote, refuse
from rcmexpert.files.durations import Usage, hours_in_use

DateOrder = Literal["dmy", "mdy"]
DecimalMark = Literal["point", "comma"]
WordLists = tuple[tuple[str, tuple[str, ...]], ...]
"""Each component or kind of work, with the words that name it in a description."""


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
    match: WordLists = ()
    cumulative: bool = False  # whether the times are running totals
    usage: Usage = ()  # a year's use in units such as km, for times in those units
    is_for_study: bool = False  # if so, the usage comes from the study and not from --usage

    @property
    def time_unit(self) -> str | None:
        """The unit of repair times that are written without one. A unit such as km is for lives alone."""
        return None if self.unit and hours_in_use(self.unit, self.hours_per_year, self.usage) else self.unit

    @property
    def counts_running(self) -> bool:
        """Whether a life that is still running when the records end is a suspension."""
        return (self.until or "").strip().casefold() != "none"


def word_lists(pairs: Iterable[tuple[str, str]]) -> WordLists:
    """Gather the words of each name from pairs such as ('Seal', 'seal, gland')."""
    lists: dict[str, list[str]] = {}
    spelling: dict[str, str] = {}
    for name, text in pairs:
        words = [word.strip() for word in text.split(",") if word.strip()]
        if not words:
            raise refuse(f"--match: {quote(name)} has no words; write it like Seal=seal,gland")
        lists.setdefault(spelling.setdefault(name.casefold(), name), []).extend(words)
    return tuple((name, tuple(words)) for name, words in lists.items())


def split_pairs(option: str, form: str, given: list[str] | None) -> tuple[tuple[str, str], ...]:
    pairs = []
    for text in given or ():
        name, equals, value = text.partition("=")
        if not (equals and name.strip()):
            raise refuse(f"{option}: write {quote(text)} as {form}")
        pairs.append((name.strip(), value.strip()))
    return tuple(pairs)


def split_commas(given: list[str] | None) -> tuple[str, ...]:
    """'--failure CM,EM' means the same as '--failure CM --failure EM'."""
    return tuple(word.strip() for text in given or () for word in text.split(",") if word.strip())
