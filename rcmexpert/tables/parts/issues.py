"""Finds the past issues from the store, and the period that they cover."""

import re
from itertools import pairwise

from rcmexpert.study.units import CALENDAR_HOURS, hours_in, unit_named
from rcmexpert.tables.header import header_words
from rcmexpert.tables.roles import Roles, holds, is_chosen, unused_columns
from rcmexpert.tables.table import Column, Table
from rcmexpert.tables.unread import warn_of_unread
from rcmexpert.tables.vocabulary import words

ISSUES = "issues_per_year"
_YEAR = re.compile(r"(?:fy)?(?:19|20)\d\d")
_COUNT_AND_UNIT = re.compile(r"(?<=\d)(?=[^\W\d])")


def issue_columns(table: Table, roles: Roles) -> dict[Column, float]:
    """Return each column of issues with the years that it covers. Only calendar years are taken together."""
    if is_chosen(table, ISSUES):
        return {roles[ISSUES]: _years_covered(roles[ISSUES]) or 1} if ISSUES in roles else {}
    if (known := roles.pop(ISSUES, None)) and not known.header_mentions("issues"):
        roles[ISSUES] = known
        return {known: 1}
    named = [
        column
        for column in unused_columns(table, roles)
        if column.header_mentions("issues") and holds(column, "number")
        if not column.header_mentions("not_issues")
    ]
    periods = {column: years for column in named if (years := _years_covered(column))}
    if not periods:
        for column in named[:1]:
            warn_of_unread(table, column, ISSUES, "it may hold a year's issues; its header gives no period")
        return {}
    longest = max(periods, key=periods.__getitem__)
    yearly = {c: 1.0 for c in periods if any(map(_YEAR.fullmatch, _words(c))) and periods[c] == 1}
    chosen = yearly if len(yearly) > periods[longest] else {longest: periods[longest]}
    roles[ISSUES] = next(iter(chosen))
    return chosen


def _words(column: Column) -> tuple[str, ...]:
    return header_words(_COUNT_AND_UNIT.sub(" ", column.heading.text.replace("_", " ")))


def _years_covered(column: Column) -> float | None:
    """'Issues last 24 months' covers 2 years, and 'Monthly usage' a twelfth of one."""
    parts = _words(column)
    if "ytd" in parts:
        return None
    for count, word in pairwise(parts):
        unit = "month" if word == "m" or word in words("a_month") else unit_named(word)
        unit = "year" if word in words("a_year") else unit
        if count.isdecimal() and 0 < int(count) < 1000 and unit:
            return int(count) * hours_in(unit) / CALENDAR_HOURS
    for meaning, years in (("a_day", 1 / 365), ("a_week", 7 / 365), ("a_month", 1 / 12), ("a_year", 1)):
        if not words(meaning).isdisjoint(parts):
            return years
    dated = [int(part[-4:]) for part in parts if _YEAR.fullmatch(part)]
    is_whole_years = words("part_of_year").isdisjoint(parts) and sum(map(str.isdecimal, parts)) <= len(dated)
    return max(dated) - min(dated) + 1 if dated and is_whole_years else None
