"""Parses intervals and lead times. They keep their unit, because a month's hours depend on the study."""

import re
from decimal import Decimal

from rcmexpert.core.errors import quote
from rcmexpert.study.fields import LARGEST, SMALLEST
from rcmexpert.study.units import CALENDAR_HOURS, unit_named
from rcmexpert.tables.cells.numbers import parse_durations, parse_unit_option, unit_hours
from rcmexpert.tables.header import time_unit
from rcmexpert.tables.roles import Roles
from rcmexpert.tables.sheet import Cell, text_of
from rcmexpert.tables.table import Table
from rcmexpert.tables.vocabulary import key, meanings, words

_WORD = re.compile(r"[^\W\d_]+")
_TOKEN = re.compile(r"\d+(?:[.,]\d+)?|[^\W\d_]+|\S")
_RANGE = re.compile(r"\d ?[-\u2013] ?\d")
_RUNNING = frozenset({"operating", "running", "operasi"})


def read_periods(
    table: Table, roles: Roles, role: str, unit: str | None, least: float = SMALLEST, kept_as: str = "a fact"
) -> list[str]:
    """Return each cell as a study writes it, such as '3 months', or '' if it is not a time."""
    column = roles[role]
    parse_unit_option(unit)
    is_maximos = column.header.strip() == "DELIVERYTIME"  # 'Delivery time' has the same key, but no unit.
    implied = "day" if is_maximos or column.header_is("in_days") else None
    usual = column.heading.unit if time_unit(column.heading.unit or "") else unit or implied
    unit_column = roles.get("unit")
    units = unit_column.map(text_of) if unit_column and unit_column.position == column.position + 1 else None
    cells = column.map(_spell_cell)
    spelled = column.with_cells([_with_unit(c, (units and units[i]) or usual) for i, c in enumerate(cells)])
    hours = parse_durations(table, spelled).values
    periods = [
        _format_period(amount, cell) if amount is not None and least <= amount <= LARGEST else ""
        for amount, cell in zip(hours, spelled.cells, strict=True)
    ]
    given = [row for row in table.kept() if text_of(column.cells[row]) and hours[row] != 0]
    if bare := [row for row in given if periods[row] and not _WORD.search(str(spelled.cells[row]))]:
        text = f"Numbers without a unit under {column.header} were read as hours ({table.name_lines(bare)})."
        table.add_finding("unit-not-known", f"{text} If that is wrong, import with --unit and --replace.")
    if unread := [row for row in given if not periods[row]]:
        first = quote(text_of(column.cells[unread[0]]))
        text = f"{first} under {column.header} is not a length of time ({table.name_lines(unread)})."
        table.add_finding("cells-not-read", f"{text} It was only saved as {kept_as}. Write it like 3 months.")
    return periods


def spell_period(text: str) -> str:
    """Turn 'Weekly' into '1 week', and 'every 3 months' into '3 months'. The result is not checked."""
    if text.startswith("-") or _RANGE.search(text):
        return text
    if rate := _frequency_to_interval(text):
        return f"{rate[0]:.12g} {rate[1]}"
    parts = [part for part in re.split(r"[\s-]+", text) if part.casefold() not in _RUNNING]
    while parts[1:] and key(parts[0]) in words("every"):
        del parts[0]
    if parts[-1:] == ["sekali"]:
        del parts[-1]
    if parts[1:] and time_unit(parts[1]):
        parts[0] = meanings("numerals").get(key(parts[0]), parts[0])
    plain = meanings("periods").get(key("".join(parts))) or _WORD.sub(_in_english, " ".join(parts))
    return f"1 {plain}" if plain.isalpha() and len(plain) > 2 and time_unit(plain) else plain


def _in_english(word: re.Match[str]) -> str:
    """Turn an adverb or another language's unit into a unit that a study knows. Leave other words alone."""
    return word[0] if unit_named(word[0]) else _unit_of(word[0]) or word[0]


def _unit_of(word: str) -> str | None:
    return time_unit(meanings("periods").get(key(word), word))


def _frequency_to_interval(text: str) -> tuple[float, str] | None:
    """Turn a frequency into an interval: 'Twice a year' is 6 months, and '2x/week' is 0.5 week."""
    plain = re.sub(r"(?<=[a-z])mal\b", " mal", text.casefold().removesuffix(".")).replace("\u00d7", " x ")
    count, *rest = _TOKEN.findall(plain) or [""]
    if rest and key(rest[0]) in words("times_a"):
        del rest[0]
    elif count not in ("twice", "thrice"):
        return None
    if not rest or len(rest[-1]) < 2 or not (unit := _unit_of(rest[-1])):
        return None
    is_linked = all(word in ("/", "in", "dalam") or key(word) in words("every") for word in rest[:-1])
    times = meanings("numerals").get(key(count), count)
    if not (is_linked and times.isdecimal() and len(times) <= 3 and int(times)):
        return None
    return (12 / int(times), "months") if unit == "year" and int(times) > 1 else (1 / int(times), unit)


def _spell_cell(cell: Cell) -> Cell:
    text = text_of(cell)
    if rate := _frequency_to_interval(text):
        return _with_unit(*rate)
    return spell_period(text) if isinstance(cell, str) else cell


def _with_unit(cell: Cell, unit: str | None) -> Cell:
    if not unit or (isinstance(cell, str) and (not cell[-1:].isdigit() or ":" in cell)):
        return cell
    return f"{cell if isinstance(cell, str) else _without_decimal_mark(cell)} {unit}"


def _without_decimal_mark(number: float) -> str:
    """Write 1.125 as 1125e-3, so that it does not affect the choice of the column's decimal mark."""
    sign, digits, exponent = Decimal(f"{number:.15g}").as_tuple()
    return f"{'-' * sign}{''.join(map(str, digits))}e{exponent}"


def _format_period(hours: float, cell: Cell) -> str:
    unit = next(filter(None, map(time_unit, _WORD.findall(str(cell))[-1:])), "hour")
    if unit in ("second", "hour"):
        return f"{hours:.12g} h"
    amount = f"{hours / unit_hours(unit, CALENDAR_HOURS):.12g}"
    return f"{amount} {unit}{'' if amount == '1' else 's'}"
