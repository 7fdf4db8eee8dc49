"""The text and the ids that a new study starts from."""

import re
from collections.abc import Container
from itertools import chain, count

from rcmexpert.study.editing.yaml_style import flow_text
from rcmexpert.study.model import DEFAULT_RULES, FORMAT

_LONGEST_ID = 40


def id_from_name(name: str, taken: Container[str]) -> str:
    """Make an unused id from a name: 'Feed pump' gives feed-pump, or feed-pump-2 if that is taken."""
    stem = "-".join(re.findall(r"\w+", name.casefold()))[:_LONGEST_ID].strip("-") or "item"
    return first_free_id([stem], taken)


def first_free_id(candidates: list[str], taken: Container[str], joiner: str = "-") -> str:
    """Return the first candidate that is not taken. If all are taken, add a number to the last one."""
    numbered = (f"{candidates[-1]}{joiner}{number}" for number in count(2))
    return next(name for name in chain(candidates, numbered) if name not in taken)


def blank_study(title: str = "") -> str:
    return (
        "# An RCM study. Edit it freely: rcmexpert keeps your comments and layout when it saves.\n"
        "# 'rcmexpert manual study-file' lists every key.\n"
        f"format: {FORMAT}\n"
        f"title:{' ' + flow_text(title) if title else ''}\n"
        f"rules: {DEFAULT_RULES}\n"
        "settings:\n"
        "  fit_method: bayes\n"
    )
