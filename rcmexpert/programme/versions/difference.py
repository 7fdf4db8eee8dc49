"""One difference between two versions of a study."""

from typing import Literal, NamedTuple

Kind = Literal["outline", "input", "decision", "interval", "stock", "approval"]
KINDS: dict[Kind, str] = {
    "outline": "place in the outline",
    "input": "input",
    "decision": "decision",
    "interval": "interval",
    "stock": "stock figure",
    "approval": "approval",
}


class Difference(NamedTuple):
    """`old` or `new` is None where that version has no such value."""

    ref: str  # of the mode, item, part or present task; empty for the study as a whole
    kind: Kind
    what: str  # the key in the study, such as life.mean, or the name of a result
    words: str  # the same for a screen
    old: str | None
    new: str | None
    subject: str = ""  # what to call `ref`, where the reference alone would mislead
