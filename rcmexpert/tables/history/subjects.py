"""What logs and tables of times read alike: whose row it is, and how long something took."""

from rcmexpert.core.errors import quote, refuse
from rcmexpert.study.units import CALENDAR_HOURS
from rcmexpert.tables.cells.numbers import parse_durations, unit_hours
from rcmexpert.tables.cells.values import Parsed, fill_down, parse_names
from rcmexpert.tables.header import time_unit
from rcmexpert.tables.history.names import doubt_alike
from rcmexpert.tables.history.titles import unit_from_titles
from rcmexpert.tables.roles import Roles
from rcmexpert.tables.sheet import Cell, text_of
from rcmexpert.tables.table import Column, Table, apply_where
from rcmexpert.tables.vocabulary import key, roles_of

_UNIT_NAMES = "minutes, hours, days, weeks, months or years"


def select_subjects(table: Table, roles: Roles) -> tuple[list[str], list[str]]:
    """Each row's machine and component, empty where it names none; and apply --where, which may test them."""
    machine, component = roles.get("machine"), roles.get("component")
    for column, within in ((machine, None), (component, machine)):
        if column and _heads_blocks(column, within):
            lines = table.name_lines(fill_down(column))
            text = f"Empty cells under {column.header} were taken to continue the name above ({lines})."
            table.add_finding("names-continued", f"{text} Write NA where none is meant.")
    apply_where(table)
    nobody = [""] * len(table.lines)
    return _names(table, machine) if machine else nobody, _names(table, component) if component else nobody


def read_hours(
    table: Table, roles: Roles, role: str, unit: str | None, hours_per_year: float = CALENDAR_HOURS
) -> Parsed[float]:
    """A column of times. A bare number is in the user's `unit`, else in the file's, or in hours."""
    column = roles[role]
    if unit is not None:
        if (named := time_unit(unit)) is None:
            raise refuse(f"--unit: {quote(unit)} is not a unit of time; use {_UNIT_NAMES}")
        return parse_durations(table, column, named, hours_per_year)
    named = time_unit(column.heading.unit or "")
    _doubt_header(table, column, named)
    if named:
        return parse_durations(table, column, named, hours_per_year)
    if "unit" in roles:
        parsed = parse_durations(table, column, "hour", hours_per_year)
        _apply_row_units(parsed, roles["unit"], hours_per_year)
        return parsed
    titled = unit_from_titles(table, column) if any(map(_is_bare, column.cells)) else None
    if not titled:
        _doubt_bare_numbers(table, column)
    return parse_durations(table, column, titled or "hour", hours_per_year)


def _names(table: Table, column: Column) -> list[str]:
    names = parse_names(column)
    doubt_alike(table, column, names)
    return names


def _doubt_header(table: Table, column: Column, unit: str | None) -> None:
    remark = column.heading.remark
    is_alias = any(key(remark or "") in role.names for role in roles_of("times").values())  # 'Life (TTF)'
    if unknown := (None if unit else column.heading.unit) or (None if is_alias else remark):
        text = f"In {quote(column.header)}, {quote(unknown)} is not a known unit of time."
        advice = f"The numbers count as {unit or 'hour'}s; if they are not, convert them or give --unit."
        table.add_finding("unit-not-known", f"{text} {advice}")


def _apply_row_units(parsed: Parsed[float], units: Column, hours_per_year: float) -> None:
    bare = parsed.column.map(_is_bare)
    for row, (word, amount) in enumerate(zip(units.map(text_of), parsed.values, strict=True)):
        if word and amount is not None and bare[row]:
            if unit := time_unit(word):
                parsed.values[row] = amount * unit_hours(unit, hours_per_year)
            else:
                parsed.values[row] = None
                parsed.faults[row] = f"{quote(word)} under {units.header} is not a unit of time"


def _doubt_bare_numbers(table: Table, column: Column) -> None:
    """Beside '12 days', a bare '15' is unlikely to be hours."""
    texts = (cell for cell in column.cells if isinstance(cell, str) and cell[-1:].isalpha())
    units = {time_unit(text.lstrip("0123456789., ")) for text in texts} - {None}
    if units and "hour" not in units and any(map(_is_bare, column.cells)):
        text = f"Under {column.header}, some cells name a unit and some do not; those count as hours."
        table.add_finding("unit-not-known", f"{text} If they are not, give --unit.")


def _is_bare(cell: Cell) -> bool:
    return not isinstance(cell, str) or (cell[-1:].isdigit() and ":" not in cell)


def _heads_blocks(column: Column, within: Column | None) -> bool:
    """Whether each name is written just once, at the head of its rows, as in a printed report."""
    cells = column.cells
    if cells[0] == "" or 2 * cells.count("") < len(cells):
        return False
    outer = within.cells if within else cells
    named = [(cell, beside) for cell, beside in zip(cells, outer, strict=True) if cell != ""]
    return len(set(named)) == len(named)
