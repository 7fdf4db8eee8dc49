"""The options of every command that reads a table."""

from collections.abc import Sequence
from typing import Annotated, TypeVar

import typer

from rcmexpert.core.errors import quote, refuse, suggest
from rcmexpert.tables.options import DateOrder, DecimalMark, HistoryOptions, ReadOptions

_TABLE, _HISTORY = "Reading the table", "Reading a history"
_DATE_ORDERS: tuple[DateOrder, ...] = ("dmy", "mdy")
_DECIMAL_MARKS: tuple[DecimalMark, ...] = ("point", "comma")
_Choice = TypeVar("_Choice", bound=str)


def _option(name: str, metavar: str, panel: str, text: str) -> object:
    return typer.Option(name, metavar=metavar, help=text, rich_help_panel=panel, show_default=False)


SheetOption = Annotated[str | None, _option("--sheet", "NAME", _TABLE, "The sheet of a workbook.")]
ColumnOption = Annotated[
    list[str] | None,
    _option("--column", "ROLE=HEADER", _TABLE, "The column for a role; ROLE= for none. Can be repeated."),
]
WhereOption = Annotated[
    list[str] | None,
    _option("--where", "HEADER=VALUE", _TABLE, "Use only the rows with this value. Can be repeated."),
]
DatesOption = Annotated[str | None, _option("--dates", "dmy|mdy", _TABLE, "Day first, or month first.")]
DecimalOption = Annotated[str | None, _option("--decimal", "point|comma", _TABLE, "The decimal mark.")]
EncodingOption = Annotated[
    str | None, _option("--encoding", "NAME", _TABLE, "The encoding of a text file, such as cp1252.")
]
UntilOption = Annotated[
    str | None,
    _option("--until", "DATE|none", _HISTORY, "Count running time up to here. Default: the log's last date."),
]
HoursPerYearOption = Annotated[
    float, _option("--hours-per-year", "HOURS", _HISTORY, "Operating hours in a year. Default: 8760.")
]
FailureOption = Annotated[
    list[str] | None,
    _option(
        "--failure", "KIND", _HISTORY, "A kind of work, or a status, that is a failure. Can be repeated."
    ),
]
PlannedOption = Annotated[
    list[str] | None,
    _option("--planned", "KIND", _HISTORY, "One that is a planned replacement, or 'none'. Can be repeated."),
]
UnitOption = Annotated[
    str | None, _option("--unit", "UNIT", _HISTORY, "The unit of times that name none. Default: hours.")
]


def read_options(
    sheet: str | None = None,
    column: Sequence[str] | None = None,
    where: Sequence[str] | None = None,
    dates: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> ReadOptions:
    return ReadOptions(
        sheet,
        tuple((role.casefold(), header) for role, header in _pairs("--column", "ROLE=HEADER", column)),
        _pairs("--where", "HEADER=VALUE", where),
        _choice("--dates", dates, _DATE_ORDERS),
        _choice("--decimal", decimal, _DECIMAL_MARKS),
        encoding,
    )


def history_options(
    read: ReadOptions,
    until: str | None = None,
    hours_per_year: float = 8760.0,
    failure: Sequence[str] | None = None,
    planned: Sequence[str] | None = None,
    unit: str | None = None,
) -> HistoryOptions:
    return HistoryOptions(read, until, hours_per_year, _words(failure), _words(planned), unit)


def _pairs(option: str, form: str, given: Sequence[str] | None) -> tuple[tuple[str, str], ...]:
    pairs = []
    for text in given or ():
        name, equals, value = text.partition("=")
        if not (equals and name.strip()):
            raise refuse(f"{option}: write {quote(text)} as {form}")
        pairs.append((name.strip(), value.strip()))
    return tuple(pairs)


def _choice(option: str, given: str | None, choices: tuple[_Choice, ...]) -> _Choice | None:
    if given is None:
        return None
    for choice in choices:
        if choice == given.strip().casefold():
            return choice
    raise refuse(f"{option}: {quote(given)} is not a choice; {suggest('', choices)}")


def _words(given: Sequence[str] | None) -> tuple[str, ...]:
    """'--failure CM,EM' is '--failure CM --failure EM'."""
    return tuple(word.strip() for text in given or () for word in text.split(",") if word.strip())
