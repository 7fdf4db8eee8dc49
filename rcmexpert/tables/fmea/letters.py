"""Headers of one letter. F may be a function's number or a frequency, so the neighbours must agree."""

import math

from rcmexpert.tables.fmea.scores import score_roles, score_values
from rcmexpert.tables.roles import Roles, is_chosen, unused_columns
from rcmexpert.tables.table import Column, Table
from rcmexpert.tables.vocabulary import words

FACTORS = ("severity", "occurrence", "detection")
_HIGHEST_SCORE = 100


def match_lettered_columns(table: Table, roles: Roles, taken: list[Column]) -> None:
    """Read G, F, D or B, A, E as scores if they stand together, and drop a letter that stands alone."""
    _drop_lone_function_id(table, roles)
    free = [column for column in unused_columns(table, roles) if column not in taken]
    end = roles["rpn"].position if "rpn" in roles else len(table.columns)
    lettered = {
        role: next((c for c in free if c.position < end and _is_letter_for(c, role)), None)
        for role in FACTORS
        if role not in roles and not is_chosen(table, role)
    }
    found = {role: column for role, column in lettered.items() if column}
    if len(found.keys() | (roles.keys() & FACTORS)) == len(FACTORS) or found.keys() >= set(FACTORS[:2]):
        roles |= found
    letters = {r: c for r, c in score_roles(roles).items() if _letter(c) and not is_chosen(table, r)}
    for role, column in letters.items():
        if not holds_scores(column):
            del roles[role]
    if len(scores := score_roles(roles)) == 1 and scores.keys() <= letters.keys() and not _has_aspects(table):
        del roles[next(iter(scores))]
    if "rpn" not in roles and not is_chosen(table, "rpn"):
        free = [column for column in unused_columns(table, roles) if column not in taken]
        if product := next((column for column in free if _is_product(roles, column)), None):
            roles["rpn"] = product


def holds_scores(column: Column, highest: float = _HIGHEST_SCORE) -> bool:
    values = score_values(column)
    return 2 * sum(0 <= value <= highest for value in values.values()) > sum(map(bool, column.cells))


def _letter(column: Column) -> str:
    return next((name for name in column.heading.keys[:2] if len(name) == 1), "")


def _is_letter_for(column: Column, role: str) -> bool:
    return _letter(column) in words(f"{role}_letter") and holds_scores(column, highest=10)


def _has_aspects(table: Table) -> bool:
    return any(column.header_mentions("aspect") for column in table.columns)


def _drop_lone_function_id(table: Table, roles: Roles) -> None:
    column = roles.get("function_id")
    if column and _letter(column) and not is_chosen(table, "function_id"):
        is_beside_text = "function" in roles and abs(roles["function"].position - column.position) == 1
        if not is_beside_text and roles.keys().isdisjoint(("failure_id", "mode_id")):
            del roles["function_id"]


def _is_product(roles: Roles, column: Column) -> bool:
    """A column that is severity x occurrence x detection in most rows is the RPN, whatever its header."""
    if not roles.keys() >= set(FACTORS):
        return False
    own, factors = score_values(column), [score_values(roles[role]) for role in FACTORS]
    agree = sum(value == math.prod(each.get(row, 0) for each in factors) > 0 for row, value in own.items())
    return 2 * agree > len(own)
