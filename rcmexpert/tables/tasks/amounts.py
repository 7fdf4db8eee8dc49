"""Reads a task list's intervals, durations and costs, as a study writes them."""

import re
from statistics import median

from rcmexpert.core.errors import quote
from rcmexpert.study.fields import LARGEST, SMALLEST
from rcmexpert.tables.cells.money import parse_money
from rcmexpert.tables.cells.numbers import parse_durations, parse_numbers
from rcmexpert.tables.cells.periods import read_periods, spell_period
from rcmexpert.tables.cells.values import with_faults
from rcmexpert.tables.header import time_unit
from rcmexpert.tables.roles import Roles
from rcmexpert.tables.sheet import Cell, text_of
from rcmexpert.tables.table import Column, Table
from rcmexpert.tables.vocabulary import key, meanings, words

_BARE = re.compile(r"\d[\d.,\s]*(?:[eE][-+]?\d+)?")
_WITH_UNIT = re.compile(r"\D*?(\d[\d.,\s]*?)[\s-]*([^\W\d_]+)\.?")
_USUAL_DAYS = frozenset({7, 14, 28, 30, 60, 90, 91, 120, 180, 182, 183, 360, 364, 365, 730})
_SERVICE_HOURS = 250  # Services by the hour meter come at multiples of this.
_LEAST_MINUTES = 10


def is_interval(text: str) -> bool:
    return time_unit(spell_period(text).rpartition(" ")[2]) in ("day", "week", "month", "year")


def is_interval_unit(text: str) -> bool:
    known = key(text) in meanings("period_codes") or key(text) in meanings("periods")
    return known or bool(time_unit(text)) or key(text) in words("not_time")


def intervals_as_written(roles: Roles) -> list[Cell]:
    """Return each interval with its unit, if that stands in another column or in the header."""
    column = roles["interval"]
    units = roles["unit"].map(text_of) if "unit" in roles else [""] * len(column.cells)
    of_use = column.heading.unit if key(column.heading.unit or "") in words("not_time") else ""
    return [_joined(cell, unit or of_use or "") for cell, unit in zip(column.cells, units, strict=True)]


def read_intervals(table: Table, roles: Roles, unit: str | None) -> list[str]:
    """Return texts such as '3 months' or '10000 km', and '' for a cell that is neither."""
    column = roles["interval"].with_cells([_uncoded(cell) for cell in intervals_as_written(roles)])
    uses = [_use_in(cell) for cell in column.cells]
    counts = parse_numbers(table, column.with_cells([count for count, _ in uses]), whole=True).values
    times = column.with_cells(["" if name else c for c, (_, name) in zip(column.cells, uses, strict=True)])
    unit = unit or _unit_of_bare_numbers(table, times)
    periods = read_periods(table, {"interval": times}, "interval", unit, kept_as="a note")
    return [
        f"{text_of(count)} {name}" if count else period
        for period, count, (_, name) in zip(periods, counts, uses, strict=True)
    ]


def read_hours_of_work(table: Table, roles: Roles) -> list[float | None]:
    """Two people for 2 h make 4 h. A column of man-hours has counted them already."""
    nothing: list[float | None] = [None] * len(table.lines)
    work, each = (
        _hours(table, _with_time_unit(roles, role)) if role in roles else nothing
        for role in ("work", "duration")
    )
    people = parse_numbers(table, roles["people"]).optional(table) if "people" in roles else nothing
    return [
        whole or (hours and hours * max(count or 1, 1))
        for whole, hours, count in zip(work, each, people, strict=True)
    ]


def read_costs(table: Table, column: Column) -> list[float | None]:
    """A cost of zero is one that nobody has entered."""
    return _amounts(table, column, parse_money(table, column).values, "an amount of money")


def _joined(cell: Cell, unit: str) -> Cell:
    text = text_of(cell)
    return f"{text} {unit}" if unit and _BARE.fullmatch(text) else cell


def _uncoded(cell: Cell) -> Cell:
    """'Q' is 3 months, and '2 MON' is 2 months."""
    codes, text = meanings("period_codes"), text_of(cell)
    if text.isalpha():
        return codes.get(key(text), cell)
    match = _WITH_UNIT.fullmatch(text)
    if match and text[0].isdigit() and (code := codes.get(key(match[2]), "")).startswith("1 "):
        return f"{match[1]} {code[2:]}"
    return cell


def _use_in(cell: Cell) -> tuple[str, str]:
    match = _WITH_UNIT.fullmatch(text_of(cell))
    return (match[1], match[2].lower()) if match and key(match[2]) in words("not_time") else ("", "")


def _bare_numbers(table: Table, column: Column) -> dict[int, float]:
    bare = [cell if _BARE.fullmatch(text_of(cell)) else "" for cell in column.cells]
    numbers = parse_numbers(table, column.with_cells(bare), whole=True).values
    return {row: number for row in table.kept() if (number := numbers[row])}


def _unit_of_bare_numbers(table: Table, column: Column) -> str | None:
    """30 and 365 are days, and 250 and 1000 are hours. 12 could be months, weeks or times a year."""
    if time_unit(column.heading.unit or "") or not (bare := _bare_numbers(table, column)):
        return None
    if all(number % _SERVICE_HOURS == 0 for number in bare.values()):
        unit = "hours"
    elif column.header_is("usually_days") or not _USUAL_DAYS.isdisjoint(bare.values()):
        unit = "days"
    else:
        cell = column.cells[min(bare)]
        advice = "say what it counts with --unit days, weeks, months or hours"
        raise table.refuse_at(column, cell, f"{quote(text_of(cell))} has no unit; {advice}")
    text = f"Numbers without a unit under {column.header} were read as {unit} ({table.name_lines(bare)})."
    table.add_finding("unit-not-known", f"{text} If that is wrong, import with --unit and --replace.")
    return unit


def _with_time_unit(roles: Roles, role: str) -> Column:
    column, units = roles[role], roles.get("time_unit")
    others = (roles[name].position + 1 for name in ("work", "duration") if name in roles and name != role)
    if units is None or units.position in others:
        return column
    return column.with_cells(list(map(_joined, column.cells, units.map(text_of))))


def _hours(table: Table, column: Column) -> list[float | None]:
    unit = time_unit(column.heading.unit or "")
    if unit is None and (bare := _bare_numbers(table, column)):
        is_minutes = median(bare.values()) >= _LEAST_MINUTES and all(n % 5 == 0 for n in bare.values())
        unit = "minute" if is_minutes else "hour"
        text = f"Numbers without a unit under {column.header} were read as {unit}s."
        advice = f"If that is wrong, write the unit in the header, as in '{column.header} (min)'."
        table.add_finding("unit-not-known", f"{text} {advice}")
    hours = parse_durations(table, column.with_cells(column.map(_m_as_minutes)), unit or "hour").values
    in_days = column.map(lambda cell: _is_in_days(text_of(cell), unit))
    known = [None if is_unclear else each for each, is_unclear in zip(hours, in_days, strict=True)]
    return _amounts(table, column, known, "a number of hours or minutes")


def _is_in_days(text: str, unit: str | None) -> bool:
    """A day of work may be 8 hours or 24."""
    units = [time_unit(word) for word in re.findall(r"[^\W\d_]+", text)] or [unit]
    return not {"day", "week", "year"}.isdisjoint(units)


def _m_as_minutes(cell: Cell) -> Cell:
    """No task takes months."""
    return re.sub(r"(?i)(?<=[\d ])m$", "min", cell) if isinstance(cell, str) else cell


def _amounts(table: Table, column: Column, numbers: list[float | None], what: str) -> list[float | None]:
    values = [n if n is not None and (n == 0 or SMALLEST <= n <= LARGEST) else None for n in numbers]
    return [amount or None for amount in with_faults(column, values, what).optional(table)]
