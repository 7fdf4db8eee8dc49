"""An FMEA's scores: severity, occurrence, detection, likelihood and the printed RPN."""

from rcmexpert.study.fields import LARGEST, SMALLEST
from rcmexpert.tables.cells.numbers import parse_numbers
from rcmexpert.tables.roles import Roles, holds, is_chosen, spare_columns
from rcmexpert.tables.table import Column, Table
from rcmexpert.tables.vocabulary import words

SCORES = ("severity", "occurrence", "detection", "likelihood", "rpn")
OVERALL = "overall"

_SEVERITY = ("severity", "keparahan")
_LEVELS = (1, 2, 3, 4, 5)


def settle_scores(table: Table, roles: Roles) -> None:
    """Give severity's aspects a role each, such as 'severity safety', and tell likelihood from occurrence."""
    if not is_chosen(table, "severity"):
        candidates = [*spare_columns(table, roles), *filter(None, [roles.get("severity")])]
        aspects = {_aspect(c): c for c in sorted(candidates, key=lambda c: -c.position) if holds(c, "amount")}
        named = {f"severity {aspect}": column for aspect, column in reversed(aspects.items()) if aspect}
        if len(named) > 1:
            roles.pop("severity", None)
            roles.update(named)
    if "likelihood" in roles and not is_chosen(table, "likelihood"):
        values = parse_numbers(table, roles["likelihood"]).values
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
        for row, value in enumerate(parse_numbers(table, column).optional(table)):
            if value is not None and _is_score(role, value):
                scores[row][role] = value
            elif value is not None and table.is_kept(row):
                odd.append(row)
        if odd:
            scale = "a whole number from 1 to 5" if role == "likelihood" else "above zero"
            text = f"A score under {column.header} is not {scale} ({table.name_lines(odd)})."
            table.note("cells-not-read", "warning", f"{text} It counts as blank; correct the file.")
    return scores


def severity_of(scores: dict[str, float]) -> dict[str, float] | None:
    parts = ((role.partition(" "), score) for role, score in scores.items())
    return {aspect or OVERALL: score for (name, _, aspect), score in parts if name == "severity"} or None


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
