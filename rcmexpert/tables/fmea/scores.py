"""An FMEA's scores: severity, occurrence, detection, likelihood and the printed RPN."""

import re

from rcmexpert.study.fields import LARGEST, SMALLEST
from rcmexpert.tables.cells.numbers import parse_numbers
from rcmexpert.tables.cells.periods import spell_period
from rcmexpert.tables.cells.values import Parsed
from rcmexpert.tables.header import split_words, time_unit
from rcmexpert.tables.roles import Roles, holds, is_chosen, unused_columns
from rcmexpert.tables.sheet import Cell, text_of
from rcmexpert.tables.table import Column, Table
from rcmexpert.tables.vocabulary import key, words

SCORES = ("severity", "occurrence", "detection", "likelihood", "rpn")
OVERALL = "overall"

_SEVERITY = ("severity", "keparahan", "severidade", "severidad", "gravedad", "gravite")
_LEVELS = (1, 2, 3, 4, 5)
_OUT_OF_TEN = frozenset(map(str, range(11)))
_PLAIN_NUMBER = re.compile(r"[0-9]{1,9}(?:\.[0-9]+)?(?:[eE]\+?[0-9]{1,2})?")
_LABELLED = re.compile(r"(\d\d?) ?[-\u2013\u2014:=.(] ?([^\W\d_][^\d()]*)\)?")


def match_score_columns(table: Table, roles: Roles) -> None:
    """Give each severity column a role, such as 'severity safety'. Tell likelihood from occurrence."""
    if not is_chosen(table, "severity"):
        candidates = [*unused_columns(table, roles), *filter(None, [roles.get("severity")])]
        candidates.sort(key=lambda column: -column.position)
        aspects = {_severity_aspect(column): column for column in candidates if holds(column, "amount")}
        named = {f"severity {aspect}": column for aspect, column in reversed(aspects.items()) if aspect}
        if len(named) > 1:
            roles.pop("severity", None)
            roles.update(named)
        if "severity" not in roles:
            roles.update(_implied_severities(table, roles))
    if "likelihood" in roles and not is_chosen(table, "likelihood"):
        values = _parse_scores(table, roles["likelihood"]).values
        is_level = all(value in _LEVELS for value in values if value)
        if "occurrence" not in roles and ("detection" in roles or "rpn" in roles):
            roles["occurrence"] = roles.pop("likelihood")
        elif not is_level:
            column = roles.pop("likelihood")
            if all(value >= 1 for value in values if value):  # Below 1 it is a probability, not a score.
                roles.setdefault("occurrence", column)


def score_roles(roles: Roles) -> Roles:
    return {role: column for role, column in roles.items() if role.split()[0] in SCORES}


def read_scores(table: Table, roles: Roles) -> list[dict[str, float]]:
    """Return each row's scores by role."""
    scores: list[dict[str, float]] = [{} for _ in table.lines]
    for role, column in score_roles(roles).items():
        invalid = []
        for row, value in enumerate(_parse_scores(table, column).optional(table)):
            if value is not None and _is_score(role, value):
                scores[row][role] = value
            elif value is not None and table.is_kept(row):
                invalid.append(row)
        if invalid:
            scale = "a whole number from 1 to 5" if role == "likelihood" else "above zero"
            text = f"A score under {column.header} is not {scale} ({table.name_lines(invalid)})."
            table.add_finding("cells-not-read", f"{text} It was treated as blank. Correct the file.")
    return scores


def severity_of(scores: dict[str, float]) -> dict[str, float] | None:
    parts = ((role.partition(" "), score) for role, score in scores.items())
    return {aspect or OVERALL: score for (name, _, aspect), score in parts if name == "severity"} or None


def score_values(column: Column) -> dict[int, float]:
    """Return the plain numbers of a column by row, for judging whether it holds scores."""
    texts = column.map(lambda cell: text_of(_without_label(cell)).replace(",", "."))
    return {row: float(text) for row, text in enumerate(texts) if _PLAIN_NUMBER.fullmatch(text)}


def _parse_scores(table: Table, column: Column) -> Parsed[float]:
    return parse_numbers(table, column.with_cells(column.map(_without_label)))


def _without_label(cell: Cell) -> Cell:
    """Turn '8 - High' into 8. An interval such as '6-monthly' is not a score, and stays as it is."""
    match = _LABELLED.fullmatch(text_of(cell))
    return match[1] if match and not time_unit(spell_period(match[2]).split(" ")[-1]) else cell


def _implied_severities(table: Table, roles: Roles) -> Roles:
    """If the table has a likelihood, scores under Safety, Environment or Cost are severities."""
    found: Roles = {}
    for column in unused_columns(table, roles):
        parts = (key(word) for word in split_words(column.heading.text.partition("(")[0]))
        aspect = "".join(part for part in parts if part not in words("aspect_filler"))
        if aspect in words("aspect") and _holds_levels(column):
            found.setdefault(f"severity {aspect}", column)
    # A frequency with only one such column is more likely a summary of failures and their cost.
    return found if "likelihood" in roles or ("occurrence" in roles and len(found) > 1) else {}


def _holds_levels(column: Column) -> bool:
    texts = list(filter(None, column.map(lambda cell: text_of(_without_label(cell)))))
    return 2 * sum(text in _OUT_OF_TEN for text in texts) > len(texts)


def _is_score(role: str, value: float) -> bool:
    if role == "likelihood":
        return value in _LEVELS
    return SMALLEST <= value <= LARGEST or (role == "rpn" and value == 0)


def _severity_aspect(column: Column) -> str:
    name = "".join(filter(str.isalpha, "".join(column.heading.keys[:1])))
    for word in _SEVERITY:
        aspect = name.removeprefix(word) if name.startswith(word) else name.removesuffix(word)
        if aspect != name:
            return "" if aspect.startswith(tuple(words("after_action"))) else aspect
    return ""
