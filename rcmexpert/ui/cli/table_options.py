"""The options of every command that reads a table. They are declared once, in `_history_options`."""

import functools
import inspect
from collections.abc import Callable
from typing import Annotated, Any, TypeVar

import typer

from rcmexpert.core.errors import quote, refuse, suggest
from rcmexpert.tables.options import (
    DateOrder,
    DecimalMark,
    HistoryOptions,
    ReadOptions,
    split_commas,
    split_pairs,
    word_lists,
)

ONLY_FOR_HISTORIES = (
    "dates",
    "until",
    "hours_per_year",
    "usage",
    "failure",
    "planned",
    "match",
    "cumulative",
)
_HISTORY_PANEL = "Reading a history"
_DATE_ORDERS: tuple[DateOrder, ...] = ("dmy", "mdy")
_DECIMAL_MARKS: tuple[DecimalMark, ...] = ("point", "comma")
_Choice = TypeVar("_Choice", bound=str)
_Command = Callable[..., None]


def _table(name: str, metavar: str, text: str, panel: str = "Reading the table") -> object:
    return typer.Option(name, metavar=metavar, help=text, rich_help_panel=panel, show_default=False)


_history = functools.partial(_table, panel=_HISTORY_PANEL)


def _history_options(
    sheet: Annotated[str | None, _table("--sheet", "NAME", "The sheet of a workbook to read.")] = None,
    column: Annotated[
        list[str] | None,
        _table("--column", "ROLE=HEADER", "Which column holds what, as in time=TTF. Can be repeated."),
    ] = None,
    where: Annotated[
        list[str] | None,
        _table("--where", "HEADER=VALUE", "Use only the rows with this value. Can be repeated."),
    ] = None,
    dates: Annotated[str | None, _table("--dates", "dmy|mdy", "Day first, or month first.")] = None,
    decimal: Annotated[str | None, _table("--decimal", "point|comma", "The decimal mark.")] = None,
    encoding: Annotated[
        str | None, _table("--encoding", "NAME", "The encoding of a text file, such as cp1252.")
    ] = None,
    unit: Annotated[
        str | None, _table("--unit", "UNIT", "The unit of times written without one. Default: hours.")
    ] = None,
    until: Annotated[
        str | None,
        _history("--until", "DATE|none", "Count running time up to this date. Default: the log's last date."),
    ] = None,
    hours_per_year: Annotated[
        float, _history("--hours-per-year", "HOURS", "Operating hours in a year. Default: 8760.")
    ] = 8760.0,
    usage: Annotated[
        list[str] | None,
        _history("--usage", "UNIT=AMOUNT", "A year's use, as in km=60000, for times that are in that unit."),
    ] = None,
    failure: Annotated[
        list[str] | None,
        _history(
            "--failure",
            "KIND",
            "A work type, status or file that means a failure, or 'blank'. Can be repeated.",
        ),
    ] = None,
    planned: Annotated[
        list[str] | None,
        _history(
            "--planned",
            "KIND",
            "A work type or file that means a planned replacement, or 'none'. Can be repeated.",
        ),
    ] = None,
    match: Annotated[
        list[str] | None,
        _history(
            "--match",
            "NAME=WORD,WORD",
            "Give a component, or 'failure' or 'planned', to rows whose description has one of these words. "
            "Can be repeated.",
        ),
    ] = None,
    cumulative: Annotated[
        bool,
        typer.Option(
            "--cumulative", help="The times are running totals, not lives.", rich_help_panel=_HISTORY_PANEL
        ),
    ] = False,
) -> HistoryOptions:
    read = ReadOptions(
        sheet,
        tuple((role.casefold(), header) for role, header in split_pairs("--column", "ROLE=HEADER", column)),
        split_pairs("--where", "HEADER=VALUE", where),
        _choice("--dates", dates, _DATE_ORDERS),
        _choice("--decimal", decimal, _DECIMAL_MARKS),
        encoding,
    )
    kinds = split_commas(failure), split_commas(planned)
    words = word_lists(split_pairs("--match", "NAME=WORD,WORD", match))
    return HistoryOptions(read, until, hours_per_year, *kinds, unit, words, cumulative, _usage(usage))


def with_table_options(without: tuple[str, ...] = ()) -> Callable[[_Command], _Command]:
    """Give a command the table options, except those in `without`. It receives them as `reading`."""
    options = {n: p for n, p in inspect.signature(_history_options).parameters.items() if n not in without}

    def decorate(command: _Command) -> _Command:
        @functools.wraps(command)
        def run(**given: Any) -> None:
            reading = _history_options(**{name: given.pop(name) for name in options})
            command(reading=reading, **given)

        own = [p for p in inspect.signature(command).parameters.values() if p.name != "reading"]
        run.__signature__ = inspect.Signature([*own, *options.values()])  # type: ignore[attr-defined]
        return run

    return decorate


def _usage(given: list[str] | None) -> tuple[tuple[str, float], ...]:
    if not given:
        return ()
    from rcmexpert.study.fields import parse_usage

    try:
        return tuple(parse_usage(dict(split_pairs("--usage", "UNIT=AMOUNT", given))).items())
    except ValueError as error:
        raise refuse(f"--usage: {error}") from None


def _choice(option: str, given: str | None, choices: tuple[_Choice, ...]) -> _Choice | None:
    if given is None:
        return None
    for choice in choices:
        if choice == given.strip().casefold():
            return choice
    raise refuse(f"{option}: {quote(given)} is not a choice; {suggest('', choices)}")
