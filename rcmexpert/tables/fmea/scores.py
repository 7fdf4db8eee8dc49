"""An FMEA's scores: severity, occurrence, detection, likelihood and the printed RPN."""

import re
from dataclasses import replace

from rcmexpert.study.fields import LARGEST, SMALLEST
from rcmexpert.tables.cells.numbers import parse_numbers
from rcmexpert.tables.cells.periods import spell_period
from rcmexpert.tables.cells.values import Parsed
from rcmexpert.tables.header import split_words, time_unit
from rcmexpert.tables.roles import Roles, holds, is_chosen, spare_columns
from rcmexpert.tables.sheet import Cell, text_of
from rcmexpert.tables.table import Column, Table
from rcmexpert.tables.vocabulary import key, words

SCORES = ("severity", "occurrence", "detection", "likelihood", "rpn")
OVERALL = "overall"

_SEVERITY = ("severity", "keparahan")
_LEVELS = (1, 2, 3, 4, 5)
_OUT_OF_TEN = frozenset(map(str, range(11)))
_LABELLED = re.compile(r"(\d\d?) ?[-\u2013\u2014:=.(] ?([^\W\d_][^\d()]*)\)?")


def settle_scores(table: Table, roles: Roles) -> None:
    """Give severity's aspects a role each, such as 'severity safety', and tell likelihood from occurrence."""
    if not is_chosen(table, "severity"):
        candidates = [*spare_columns(table, roles), *filter(None, [roles.get("severity")])]
        aspects = {_aspect(c): c for c in sorted(candidates, key=lambda c: -c.position) if holds(c, "amount")}
        named = {f"severity {aspect}": column for aspect, column in reversed(aspects.items()) if aspect}
        if len(named) > 1:
            roles.pop("severity", None)
            roles.update(named)
        if "severity" not in roles:
            roles.update(_bare_aspects(table, roles))
    if "likelihood" in roles and not is_chosen(table, "likelihood"):
        values = _parse(table, roles["likelihood"]).values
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
    """For each row, its scores by role."""
    scores: list[dict[str, float]] = [{} for _ in table.lines]
    for role, column in score_roles(roles).items():
        odd = []
        for row, value in enumerate(_parse(table, column).optional(table)):
            if value is not None and _is_score(role, value):
                scores[row][role] = value
            elif value is not None and table.is_kept(row):
                odd.append(row)
        if odd:
            scale = "a whole number from 1 to 5" if role == "likelihood" else "above zero"
            text = f"A score under {column.header} is not {scale} ({table.name_lines(odd)})."
            table.add_finding("cells-not-read", f"{text} It counts as blank; correct the file.")
    return scores


def severity_of(scores: dict[str, float]) -> dict[str, float] | None:
    parts = ((role.partition(" "), score) for role, score in scores.items())
    return {aspect or OVERALL: score for (name, _, aspect), score in parts if name == "severity"} or None


def _parse(table: Table, column: Column) -> Parsed[float]:
    bare = replace(column)
    bare.cells = column.map(_without_label)
    return parse_numbers(table, bare)


def _without_label(cell: Cell) -> Cell:
    """'8 - High' is 8, but '6-monthly' is no score."""
    match = _LABELLED.fullmatch(text_of(cell))
    return match[1] if match and not time_unit(spell_period(match[2]).split(" ")[-1]) else cell


def _bare_aspects(table: Table, roles: Roles) -> Roles:
    """Beside a likelihood, scores under Safety, Environment or Cost are severities."""
    found: Roles = {}
    for column in spare_columns(table, roles):
        parts = (key(word) for word in split_words(column.heading.text.partition("(")[0]))
        aspect = "".join(part for part in parts if part not in words("aspect_filler"))
        if aspect in words("aspect") and _holds_levels(column):
            found.setdefault(f"severity {aspect}", column)
    # A frequency beside one small cost is more likely a summary of failures.
    return found if "likelihood" in roles or ("occurrence" in roles and len(found) > 1) else {}


def _holds_levels(column: Column) -> bool:
    texts = list(filter(None, column.map(lambda cell: text_of(_without_label(cell)))))
    return 2 * sum(text in _OUT_OF_TEN for text in texts) > len(texts)


def _is_score(role: str, value: float) -> bool:
    if role == "likelihood":
        return value in _LEVELS
    return SMALLEST <= value <= LARGEST or (role == "rpn" and value == 0)


def _aspect(column: Column) -> str:
    name = "".join(filter(str.isalpha, "".join(column.heading.keys[:1])))
    for word in _SEVERITY:
        aspect = name.removeprefix(word) if name.startswith(word) else name.removesuffix(word)
        if aspect != name and not aspect.startswith(tuple(words("after_action"))):
            return aspect
    return ""
