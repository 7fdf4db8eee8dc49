"""A unit of time that a sheet names away from the column: in a title, or in a number format."""

import re
from collections.abc import Iterator

from rcmexpert.core.errors import quote
from rcmexpert.tables.header import split_words, time_unit
from rcmexpert.tables.table import Column, Table
from rcmexpert.tables.vocabulary import key, words

_CLAUSE_END = re.compile(r"[,;.)\]]| - |\band\b|\bdan\b|\bunless\b")
_ENDS_IN_UNIT = re.compile(
    r"(.*?)(?:\b(?:in|dalam) |[:=(\[] ?|\b(?:units?|satuan) )(?:(?:operating|running|calendar) )?(\w+)",
    re.IGNORECASE,
)
_MENTIONED = re.compile(r"(?:\bin |^ *)([a-z]{3,}s)\b", re.IGNORECASE)


def unit_from_titles(table: Table, column: Column) -> str | None:
    """The unit that a title gives to this column or to all. Any other but hours gets a warning."""
    clauses = list(_clauses(table))
    own = {unit for subject, unit in clauses if key("".join(subject)) in column.heading.keys}
    general = {unit for subject, unit in clauses if not subject}
    if len(units := own or general) == 1:
        if (unit := units.pop()) != "hour":
            text = f"Going by a title, the numbers under {column.header} were read as {unit}s."
            table.add_finding("unit-from-title", f"{text} If they are not, give --unit.")
        return unit
    others = {name for other in table.columns if other is not column for name in other.heading.keys}
    titled = {unit for subject, unit in clauses if key("".join(subject)) not in others}
    shown = map(time_unit, table.format_words if float in map(type, column.cells) else ())
    for where, named in (("A title", titled), ("A number format", set(shown))):
        if doubts := sorted(filter(None, named - {"hour"})):
            text = f"{where} names {doubts[0]}s, but the numbers under {quote(column.header)} count as hours."
            advice = f"If they are not, write the unit in the header, as in '{column.header} ({doubts[0]}s)'."
            table.add_finding("unit-not-known", f"{text} {advice}")
            break
    return None


def _clauses(table: Table) -> Iterator[tuple[list[str], str]]:
    """Each unit, after the words that say what it is the unit of. There are none in 'All times in days'."""
    for title in table.titles:
        for clause in _CLAUSE_END.split(title):
            match = _ENDS_IN_UNIT.fullmatch(clause.strip())
            if match and len(match[2]) > 1 and (unit := time_unit(match[2])):
                subject = split_words(re.split(r"[:(\[](?=.*\w)", match[1])[-1])
                is_general = all(key(word) in words("every_time") for word in subject)
                yield [] if is_general else [word for word in subject if word not in ("is", "are")], unit
            else:
                yield from (([title], unit) for unit in map(time_unit, _MENTIONED.findall(clause)) if unit)
