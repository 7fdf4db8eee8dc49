"""The text and the ids that a new study starts from."""

import re
from collections.abc import Container
from itertools import count

from rcmexpert.study._spelling import flow
from rcmexpert.study.model import DEFAULT_RULES, FORMAT

_LONGEST_ID = 40


def id_from(name: str, taken: Container[str]) -> str:
    """A free id for an item or a part: 'Feed pump' gives feed-pump, or else feed-pump-2."""
    stem = "-".join(re.findall(r"\w+", name.casefold()))[:_LONGEST_ID].strip("-") or "item"
    return next(id for id in (f"{stem}-{n}" if n > 1 else stem for n in count(1)) if id not in taken)


def blank_study(title: str = "") -> str:
    return (
        "# An RCM study. Edit it freely: rcmexpert keeps your comments and layout when it saves.\n"
        "# 'rcmexpert manual study-file' lists every key.\n"
        f"format: {FORMAT}\n"
        f"title:{' ' + flow(title) if title else ''}\n"
        f"rules: {DEFAULT_RULES}\n"
    )
