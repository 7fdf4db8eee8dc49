"""What the analysis has to say about input that it could read."""

from collections.abc import Iterable
from typing import Literal, NamedTuple, get_args

Level = Literal["error", "warning", "info"]
LEVELS: tuple[Level, ...] = get_args(Level)


class Finding(NamedTuple):
    """A doubt, a gap or a fault. Its text says what is so, and then what to do next."""

    id: str
    level: Level
    text: str
    ref: str = ""  # the mode, part or item that it concerns; empty for the study as a whole


def by_level(findings: Iterable[Finding]) -> list[Finding]:
    """The gravest first, and otherwise in the order given."""
    return sorted(findings, key=lambda finding: LEVELS.index(finding.level))
