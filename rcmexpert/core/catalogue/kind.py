"""What the catalogue says about one kind of finding."""

from typing import Literal, NamedTuple

Level = Literal["error", "warning", "info"]


class FindingKind(NamedTuple):
    """`meaning` is the sentence in the manual. With `can_be_info`, a minor case is reported as info."""

    level: Level
    meaning: str
    can_be_info: bool = False
