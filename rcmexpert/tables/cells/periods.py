"""Lengths of time for a study, kept in their own unit: a month is a share of that study's operating year."""

import re
from dataclasses import replace
from decimal import Decimal

from rcmexpert.core.errors import quote, refuse
from rcmexpert.study.fields import LARGEST, SMALLEST
from rcmexpert.study.units import CALENDAR_HOURS
from rcmexpert.tables.cells.numbers import parse_durations, unit_hours
from rcmexpert.tables.header import time_unit
from rcmexpert.tables.roles import Roles, is_headed
from rcmexpert.tables.sheet import Cell, text_of
from rcmexpert.tables.table import Table
from rcmexpert.tables.vocabulary import key, words

_WORD = re.compile(r"[^\W\d_]+")
_RANGE = re.compile(r"\d ?[-\u2013] ?\d")
# 'Biweekly' and 'bimonthly' are not here, since each has two meanings.
_PHRASES = {
    **dict.fromkeys(("fortnightly", "fortnight"), "2 weeks"),
    **dict.fromkeys(("quarterly", "quarter", "triwulan", "triwulanan"), "3 months"),
    **dict.fromkeys(("halfyearly", "semiannual", "semiannually", "sixmonthly", "semester"), "6 months"),
    **dict.fromkeys(("biennial", "biennially"), "2 years"),
}
_ADVERBS = {
    "hourly": "hour",
    **dict.fromkeys(("daily", "harian", "sehari"), "day"),
    **dict.fromkeys(("weekly", "mingguan", "seminggu"), "week"),
    **dict.fromkeys(("monthly", "bulanan", "sebulan"), "month"),
    **dict.fromkeys(("yearly", "annual", "annually", "tahunan", "setahun"), "year"),
}
_TIMES = {"twice": 2, "thrice": 3, "two": 2, "three": 3, "four": 4, "six": 6, "dua": 2, "tiga": 3, "empat": 4}
_TIMES_A = re.compile(
    r"(?:(twice|thrice)|(\d{1,3}|[a-z]+) ?(?:x|\u00d7|times|kali))"
    r"(?: ?/ ?| (?:an?|per|each|every|in a|setiap|tiap|dalam) | )([a-z]+)\.?"
)
_RUNNING = frozenset({"operating", "running", "operasi"})


def read_periods(
    table: Table, roles: Roles, role: str, unit: str | None, least: float = SMALLEST
) -> list[str]:
    """Each cell as a study writes it, such as '3 months'. It is empty where it gives no length of time."""
    column = roles[role]
    if unit is not None and time_unit(unit) is None:
        raise refuse(f"--unit: {quote(unit)} is not a unit of time; use hours, days, weeks, months or years")
    implied = "day" if is_headed(column, "in_days") else None
    usual = column.heading.unit if time_unit(column.heading.unit or "") else unit or implied
    beside = roles.get("unit")
    units = beside.map(text_of) if beside and beside.position == column.position + 1 else None
    spelled = replace(column)
    spelled.cells = [
        _with_unit(_plain(cell), (units and units[row]) or usual) for row, cell in enumerate(column.cells)
    ]
    hours = parse_durations(table, spelled).values
    periods = [
        _written(amount, cell) if amount is not None and least <= amount <= LARGEST else ""
        for amount, cell in zip(hours, spelled.cells, strict=True)
    ]
    given = [row for row in table.kept() if text_of(column.cells[row]) and hours[row] != 0]
    if bare := [row for row in given if periods[row] and not _WORD.search(str(spelled.cells[row]))]:
        text = f"Numbers under {column.header} name no unit, and count as hours ({table.name_lines(bare)})."
        table.add_finding("unit-not-known", f"{text} If they are not, import with --unit and --replace.")
    if unread := [row for row in given if not periods[row]]:
        first = quote(text_of(column.cells[unread[0]]))
        text = f"{first} under {column.header} is not a length of time ({table.name_lines(unread)})."
        table.add_finding("cells-not-read", f"{text} It was kept as a fact; write it like 3 months.")
    return periods


def spell_period(text: str) -> str:
    """'Weekly' as '1 week', and 'every 3 months' as '3 months'. Other text may come back unreadable."""
    if text.startswith("-") or _RANGE.search(text):
        return text
    if rate := _between_times(text):
        return f"{rate[0]:.12g} {rate[1]}"
    parts = [part for part in re.split(r"[\s-]+", text) if part.casefold() not in _RUNNING]
    while parts and parts[0].casefold() in words("every"):
        del parts[0]
    if parts[-1:] == ["sekali"]:
        del parts[-1]
    if phrase := _PHRASES.get(key("".join(parts))):
        return phrase
    plain = _WORD.sub(lambda word: _ADVERBS.get(word[0].casefold(), word[0]), " ".join(parts))
    return f"1 {plain}" if plain.isalpha() and len(plain) > 2 and time_unit(plain) else plain


def _between_times(text: str) -> tuple[float, str] | None:
    """'Twice a year' is every 6 months, and '2x/week' every 0.5 week."""
    match = _TIMES_A.fullmatch(text.casefold())
    if not match or not (unit := time_unit(_ADVERBS.get(match[3], match[3]))) or len(match[3]) < 2:
        return None
    word = match[1] or match[2]
    if not (times := int(word) if word.isdecimal() else _TIMES.get(word)):
        return None
    return (12 / times, "months") if unit == "year" and times > 1 else (1 / times, unit)


def _plain(cell: Cell) -> Cell:
    text = text_of(cell)
    if rate := _between_times(text):
        return _with_unit(*rate)
    return spell_period(text) if isinstance(cell, str) else cell


def _with_unit(cell: Cell, unit: str | None) -> Cell:
    if not unit or (isinstance(cell, str) and (not cell[-1:].isdigit() or ":" in cell)):
        return cell
    return f"{cell if isinstance(cell, str) else _without_mark(cell)} {unit}"


def _without_mark(number: float) -> str:
    """A workbook's own 1.125 as 1125e-3, which is in no doubt and says nothing of how text is written."""
    sign, digits, exponent = Decimal(f"{number:.15g}").as_tuple()
    return f"{'-' * sign}{''.join(map(str, digits))}e{exponent}"


def _written(hours: float, cell: Cell) -> str:
    unit = next(filter(None, map(time_unit, _WORD.findall(str(cell))[-1:])), "hour")
    if unit in ("second", "hour"):
        return f"{hours:.12g} h"
    amount = f"{hours / unit_hours(unit, CALENDAR_HOURS):.12g}"
    return f"{amount} {unit}{'' if amount == '1' else 's'}"
