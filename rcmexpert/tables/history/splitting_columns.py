"""Warns of unread columns that split a history into machines, components, kinds of work or statuses."""

from collections import Counter
from itertools import islice

from rcmexpert.core.errors import quote
from rcmexpert.tables.header_words import match_by_words
from rcmexpert.tables.history.outcomes import is_yes_or_no
from rcmexpert.tables.roles import Roles, holds, is_chosen, sample
from rcmexpert.tables.sheet import text_of
from rcmexpert.tables.table import Column, Table, list_first
from rcmexpert.tables.unread import repeated_names, unread_columns
from rcmexpert.tables.vocabulary import roles_of

_MOST_DOUBTED = 3
_MOST_OUTCOMES = 8
_ROWS_JUDGED = 20_000
_ROWS_PER_CONDITION = 4
_REPEATED_IN_LOG = 0.25  # In the log of a large fleet, most machines may have only one row.
_NAMES = ("machine", "component")
_PLURALS = {"machine": "machines", "component": "components", "kind": "kinds of work", "status": "statuses"}


def warn_of_splitting_columns(table: Table, roles: Roles, is_log: bool, changes_lives: bool) -> None:
    """Without `changes_lives`, machines and components are only a note: a ranking is right without them."""
    told = " ".join(finding.text for finding in table.findings if finding.id == "column-not-used")
    doubted = 0
    for column in unread_columns(table, roles):
        if f'={column.header}"' in told or _warn_of_several_units(table, roles, column):
            continue
        if column.header_mentions("never_splits") or doubted == _MOST_DOUBTED:
            continue
        names = _groups_in(table, column, is_log)
        if possible := names and _possible_roles(table, roles, column, len(names), is_log):
            doubted += 1
            text = f"The column {quote(column.header)} was not read, but it splits the rows into groups"
            options = "; ".join(
                f'if they are {_PLURALS[role]}, give --column "{role}={column.header}"' for role in possible
            )
            otherwise = " ".join(f"--column {role}=" for role in possible)
            table.add_finding(
                "column-not-used",
                f"{text} ({list_first(names)}). I{options[1:]}. If not, give {otherwise}.",
                minor=not changes_lives and possible[-1] in _NAMES,
            )


def _groups_in(table: Table, column: Column, is_log: bool) -> list[str]:
    """Beside lives, a few numbers that each stand for many rows may be loads or temperatures."""
    is_condition = _ROWS_PER_CONDITION * len(sample(column)) <= min(table.used, 4 * _MOST_OUTCOMES)
    numbers = not column.heading.unit and (is_log or is_condition or column.header_mentions("filler"))
    share = _REPEATED_IN_LOG if is_log and not holds(column, "number") else 0.5
    return repeated_names(table, column, numbers, share)


def _possible_roles(table: Table, roles: Roles, column: Column, groups: int, is_log: bool) -> list[str]:
    """Return the roles that have no column, and that a column with this many groups could have."""
    present = roles.keys() | ({"component"} if "mode" in roles else set())
    outcome = "kind" if is_log and "kind" not in present else "status"
    missing = [role for role in (*_NAMES, outcome) if not (role in present or is_chosen(table, role))]
    owners = [roles[role] for role in _NAMES if role in roles]
    differs = bool(_differing_owners(table, owners, column))
    is_other_name = not differs and any(len(sample(owner)) == len(sample(column)) for owner in owners)
    possible = [] if is_other_name or is_yes_or_no(column) else [role for role in missing if role in _NAMES]
    is_outcome = is_yes_or_no(column) or not (holds(column, "number") or column.header_mentions("describing"))
    if outcome in missing and differs and is_outcome and groups <= _MOST_OUTCOMES:
        possible.append(outcome)
    return possible


def _differing_owners(table: Table, owners: list[Column], column: Column) -> list[tuple[str, ...]]:
    """Return the names of the machines or components whose own rows differ in the column."""
    rows = islice(filter(table.is_kept, range(len(table.lines))), _ROWS_JUDGED)
    cells = {tuple(each.cells[row] for each in (*owners, column)) for row in rows}
    texts = {tuple(map(text_of, each)) for each in cells}
    uses = Counter(each[:-1] for each in texts if all(each))
    return sorted(names for names, count in uses.items() if count > 1)


def _warn_of_several_units(table: Table, roles: Roles, column: Column) -> bool:
    """Warn if one machine's rows differ in a column of sites or positions, or in another one of machines."""
    if "machine" not in roles or is_chosen(table, "machine") or column.header_is("last_resort"):
        return False
    machines, role = roles["machine"], roles_of("log")["machine"]
    is_position = column.header_mentions("position")
    is_place = is_position or column.header_is("place")
    is_machine = not role.names.keys().isdisjoint(column.heading.keys) or match_by_words(column.heading, role)
    owners = [machines, *([roles["component"]] if is_position and "component" in roles else [])]
    if not (shared := (is_place or is_machine) and _differing_owners(table, owners, column)):
        return False
    whose = quote(" ".join(shared[0]))
    text = f"The column {quote(column.header)} was not read, but the rows of {whose} differ in it."
    option = f'--where "{column.header}=VALUE"' if is_place else f'--column "machine={column.header}"'
    what = "each position has its own unit" if is_position else "they are different machines"
    advice = f'If {what}, give {option}. If not, give --column "machine={machines.header}".'
    table.add_finding("column-not-used", f"{text} {advice}")
    return True
