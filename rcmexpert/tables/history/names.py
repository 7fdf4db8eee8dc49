"""Reads the machine and the component of each row, and warns of names that may be the same."""

import re
from collections import defaultdict
from collections.abc import Sequence

from rcmexpert.core.errors import quote
from rcmexpert.tables.cells.values import fill_down, parse_names
from rcmexpert.tables.history.descriptions import match_components
from rcmexpert.tables.options import HistoryOptions
from rcmexpert.tables.roles import Roles
from rcmexpert.tables.table import Column, Table, apply_where, list_first
from rcmexpert.tables.vocabulary import fold

_MARKS = r"[\s!-/:-@\[-`{-~\u2010-\u2015\u2018\u2019]+"
_BETWEEN_DIGITS = re.compile(rf"(?<=\d){_MARKS}(?=\d)")
_PUNCTUATION = re.compile(_MARKS)
_PLURAL = re.compile(r"(?:(?<=[cs]h|ss|[a-z]x)es|(?<=[a-z]{2}[a-rt-z])s)(?![a-z0-9])")


def read_row_names(table: Table, roles: Roles, options: HistoryOptions) -> tuple[list[str], list[str]]:
    """Return each row's machine and component ('' if it has none), and apply --where and --match."""
    machine, component = roles.get("machine"), roles.get("component")
    if component is roles.get("description"):
        component = None
    for column, within in ((machine, None), (component, machine)):
        if column and _is_written_once_per_block(column, within):
            lines = table.name_lines(fill_down(column))
            text = f"Empty cells under {column.header} were filled with the name above ({lines})."
            table.add_finding("names-continued", f"{text} Write NA in a cell that should have no name.")
    apply_where(table)
    return _read_names(table, machine), match_components(table, roles, options, _read_names(table, component))


def read_modes(table: Table, roles: Roles) -> list[str]:
    return _read_names(table, roles.get("mode"))


def spell_alike(columns: Sequence[list[str]]) -> None:
    """Give each name in the later files the spelling that it has in the first file that uses it."""
    spelling: dict[str, str] = {}
    for names in columns if len(columns) > 1 else ():
        usual = {name: spelling.setdefault(fold(name), name) for name in dict.fromkeys(names)}
        names[:] = map(usual.__getitem__, names)


def _is_written_once_per_block(column: Column, within: Column | None) -> bool:
    """Return whether each name is written only on the first of its rows, as in a printed report."""
    cells = column.cells
    if cells[0] == "" or 2 * cells.count("") < len(cells):
        return False
    outer = within.cells if within else cells
    named = [(cell, beside) for cell, beside in zip(cells, outer, strict=True) if cell != ""]
    return len(set(named)) == len(named)


def _read_names(table: Table, column: Column | None) -> list[str]:
    if column is None:
        return [""] * len(table.lines)
    names = parse_names(column)
    _warn_of_similar_names(table, column, names)
    return names


def _warn_of_similar_names(table: Table, column: Column, names: list[str]) -> None:
    """Similar names stay separate, because only the user knows whether CT1 is CT-1."""
    spellings: dict[str, list[str]] = defaultdict(list)
    for name in filter(None, dict.fromkeys(names)):
        spellings[_simplify(name)].append(name)
    alike = [own for own in spellings.values() if len(own) > 1]
    kept = {names[row] for row in table.kept()} if alike else set()
    if listed := [list_first(list(map(quote, own)), " and ") for own in alike if not kept.isdisjoint(own)]:
        text = f"Similar names under {column.header} were treated as different: {list_first(listed, '; ')}."
        table.add_finding("names-alike", f"{text} If they mean the same thing, spell them the same way.")


def _simplify(name: str) -> str:
    """Remove punctuation, spaces and plurals. A mark between digits stays: P-1.1 is not P-11."""
    return _PUNCTUATION.sub("", _BETWEEN_DIGITS.sub("\0", _PLURAL.sub("", name.casefold())))
