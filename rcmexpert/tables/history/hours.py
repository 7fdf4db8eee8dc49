"""Reads a column of times as hours. Its unit may be in the cells, the header, another column or a title."""

import re
from collections.abc import Iterator, Sequence

from rcmexpert.core.errors import quote
from rcmexpert.files.durations import Usage, hours_in_use, usage_key
from rcmexpert.study.units import CALENDAR_HOURS
from rcmexpert.tables.cells.numbers import parse_durations, parse_unit_option, unit_hours
from rcmexpert.tables.cells.values import Parsed
from rcmexpert.tables.header import split_words, time_unit
from rcmexpert.tables.options import HistoryOptions
from rcmexpert.tables.roles import Roles
from rcmexpert.tables.sheet import Cell, text_of
from rcmexpert.tables.table import Column, Table
from rcmexpert.tables.vocabulary import key, roles_of, words

_CLAUSE_END = re.compile(r"[,;.)\]]| - |\band\b|\bdan\b|\bunless\b")
_ENDS_IN_UNIT = re.compile(
    r"(.*?)(?:\b(?:in|dalam) |[:=(\[] ?|\b(?:units?|satuan) )(?:(?:operating|running|calendar) )?(\w+)",
    re.IGNORECASE,
)
_MENTIONED = re.compile(r"(?:\bin |^ *)([a-z]{3,}s)\b", re.IGNORECASE)


def read_ages(
    table: Table, roles: Roles, role: str, options: HistoryOptions, alike: Sequence[str] = ()
) -> Parsed[float]:
    """Parse ages or meter readings as operating hours. They can also be in a unit of use, such as km."""
    year, usage = options.hours_per_year, options.usage
    if unit := unit_of_use(roles, role, options, alike):
        return parse_durations(table, roles[role], unit, year, usage)
    # By themselves, kilometres can be fitted as well as hours can. In a study they would set wrong dates.
    if options.is_for_study and not options.unit and key(roles[role].heading.unit or "") in words("not_time"):
        _report_missing_usage(table, roles[role])
        return parse_durations(table, roles[role], "hour", year, usage)
    return read_hours(table, roles, role, options.unit, year, alike, usage)


def unit_of_use(roles: Roles, role: str, options: HistoryOptions, alike: Sequence[str] = ()) -> str | None:
    """The unit, of those that the usage gives, in which the column's plain numbers are."""
    known = {usage_key(unit): unit for unit, _ in options.usage}
    if options.unit or not known:
        return known.get(usage_key(options.unit or ""))
    for column in (roles[each] for each in (role, *alike) if each in roles):
        stated = column.heading.unit
        for word in [stated] if stated else split_words(column.header):
            if word == stated or (usage_key(word) in known and len(word) > 1):
                return known.get(usage_key(word))
        distances = [known[unit] for unit in ("km", "miles") if unit in known]
        if column.header_mentions("distance") and len(distances) == 1:
            return distances[0]
    return None


def meter_scale(roles: Roles, options: HistoryOptions) -> float | None:
    """The operating hours in one count of a meter of use, such as an odometer. None for an hour meter."""
    unit = unit_of_use(roles, "meter", options)
    return hours_in_use(unit, options.hours_per_year, options.usage) if unit else None


def _report_missing_usage(table: Table, column: Column) -> None:
    unit = (column.heading.unit or "").lower()
    text = f"The numbers under {quote(column.header)} are not hours, so nothing was worked out from them."
    advice = f"Add a year's usage to the item or to the settings, as in usage: {{{unit}: 60000}}."
    table.add_finding("usage-missing", f"{text} {advice}")


def read_hours(
    table: Table,
    roles: Roles,
    role: str,
    unit: str | None,
    hours_per_year: float = CALENDAR_HOURS,
    alike: Sequence[str] = (),
    usage: Usage = (),
) -> Parsed[float]:
    """Parse times as hours. A plain number is in `unit`, or else in the file's unit, or else in hours.

    A header that names no unit takes the one in a header of the roles that are `alike`.
    """
    column = roles[role]
    if given := parse_unit_option(unit):
        return parse_durations(table, column, given, hours_per_year, usage)
    named = time_unit(column.heading.unit or "")
    _warn_of_unknown_unit(table, column, named)
    if not column.heading.unit:
        units = (time_unit(roles[other].heading.unit or "") for other in alike if other in roles)
        named = next(filter(None, units), None)
    if named:
        return parse_durations(table, column, named, hours_per_year, usage)
    if "unit" in roles:
        parsed = parse_durations(table, column, "hour", hours_per_year, usage)
        _apply_row_units(parsed, roles["unit"], hours_per_year, usage)
        return parsed
    titled = _unit_from_titles(table, column) if any(map(_has_no_unit, column.cells)) else None
    if not titled:
        _warn_of_mixed_units(table, column)
    return parse_durations(table, column, titled or "hour", hours_per_year, usage)


def _warn_of_unknown_unit(table: Table, column: Column, unit: str | None) -> None:
    remark = column.heading.remark
    is_alias = any(key(remark or "") in role.names for role in roles_of("times").values())  # 'Life (TTF)'
    if column.header_mentions("distance") and not (column.heading.unit or remark):
        remark = column.heading.text
    if unknown := (None if unit else column.heading.unit) or (None if is_alias else remark):
        text = f"In {quote(column.header)}, {quote(unknown)} is not a known unit of time."
        advice = f"The numbers were read as {unit or 'hour'}s. If that is wrong, give --unit or --usage."
        table.add_finding("unit-not-known", f"{text} {advice}")


def _apply_row_units(parsed: Parsed[float], units: Column, hours_per_year: float, usage: Usage) -> None:
    bare = parsed.column.map(_has_no_unit)
    for row, (word, amount) in enumerate(zip(units.map(text_of), parsed.values, strict=True)):
        if word and amount is not None and bare[row]:
            if unit := time_unit(word):
                parsed.values[row] = amount * unit_hours(unit, hours_per_year)
            elif in_use := hours_in_use(word, hours_per_year, usage):
                parsed.values[row] = amount * in_use
            else:
                parsed.values[row] = None
                parsed.faults[row] = f"{quote(word)} under {units.header} is not a unit of time"


def _warn_of_mixed_units(table: Table, column: Column) -> None:
    """In a column that has '12 days', a plain '15' is probably not in hours."""
    texts = (cell for cell in column.cells if isinstance(cell, str) and cell[-1:].isalpha())
    units = {time_unit(text.lstrip("0123456789., ")) for text in texts} - {None}
    if units and "hour" not in units and any(map(_has_no_unit, column.cells)):
        text = f"Only some cells under {column.header} have a unit, and the others were read as hours."
        table.add_finding("unit-not-known", f"{text} If that is wrong, give --unit.")


def _has_no_unit(cell: Cell) -> bool:
    return not isinstance(cell, str) or (cell[-1:].isdigit() and ":" not in cell)


def _unit_from_titles(table: Table, column: Column) -> str | None:
    """Return the unit that a title gives for this column, or for all columns. Warn if unclear."""
    clauses = list(_units_in_titles(table))
    own = {unit for subject, unit in clauses if key("".join(subject)) in column.heading.keys}
    general = {unit for subject, unit in clauses if not subject}
    if len(units := own or general) == 1:
        if (unit := units.pop()) != "hour":
            text = f"The numbers under {column.header} were read as {unit}s, as a title above the table says."
            table.add_finding("unit-from-title", f"{text} If that is wrong, give --unit.")
        return unit
    others = {name for other in table.columns if other is not column for name in other.heading.keys}
    titled = {unit for subject, unit in clauses if key("".join(subject)) not in others}
    shown = map(time_unit, table.format_words if float in map(type, column.cells) else ())
    for where, named in (("a title", titled), ("a number format", set(shown))):
        if seen := sorted(filter(None, named - {"hour"})):
            text = f"The numbers under {column.header} were read as hours, but {where} says {seen[0]}s."
            advice = f"If that is wrong, put the unit in the header: '{column.header} ({seen[0]}s)'."
            table.add_finding("unit-not-known", f"{text} {advice}")
            break
    return None


def _units_in_titles(table: Table) -> Iterator[tuple[list[str], str]]:
    """Yield (subject, unit) for each unit in a title. 'All times in days' has an empty subject."""
    for title in table.titles:
        for clause in _CLAUSE_END.split(title):
            match = _ENDS_IN_UNIT.fullmatch(clause.strip())
            if match and len(match[2]) > 1 and (unit := time_unit(match[2])):
                subject = split_words(re.split(r"[:(\[](?=.*\w)", match[1])[-1])
                is_general = all(key(word) in words("every_time") for word in subject)
                yield [] if is_general else [word for word in subject if word not in ("is", "are")], unit
            else:
                yield from (([title], unit) for unit in map(time_unit, _MENTIONED.findall(clause)) if unit)
