"""The text and the ids that a new study starts from."""

import re
from collections.abc import Container
from itertools import chain, count

from rcmexpert.study._spelling import flow
from rcmexpert.study.model import DEFAULT_RULES, FORMAT

_LONGEST_ID = 40


def id_from(name: str, taken: Container[str]) -> str:
    """A free id for an item or a part: 'Feed pump' gives feed-pump, or else feed-pump-2."""
    stem = "-".join(re.findall(r"\w+", name.casefold()))[:_LONGEST_ID].strip("-") or "item"
    return unused([stem], taken)


def unused(wishes: list[str], taken: Container[str], joiner: str = "-") -> str:
    """The first wish that is free, or else the last one with a number."""
    numbered = (f"{wishes[-1]}{joiner}{number}" for number in count(2))
    return next(name for name in chain(wishes, numbered) if name not in taken)


def blank_study(title: str = "") -> str:
    return (
        "# An RCM study. Edit it freely: rcmexpert keeps your comments and layout when it saves.\n"
        "# 'rcmexpert manual study-file' lists every key.\n"
        f"format: {FORMAT}\n"
        f"title:{' ' + flow(title) if title else ''}\n"
        f"rules: {DEFAULT_RULES}\n"
    )
