"""What the analysis has to say about input that it could read."""

from collections.abc import Iterable
from typing import NamedTuple, get_args

from rcmexpert.core.catalogue import CATALOGUE
from rcmexpert.core.catalogue.kind import Level as Level

LEVELS: tuple[Level, ...] = get_args(Level)


class Finding(NamedTuple):
    """A doubt, a gap or a fault. Its text says what is so, and then what to do next."""

    id: str
    level: Level
    text: str
    ref: str = ""  # the mode, part or item that it concerns; empty for the study as a whole

    @classmethod
    def of(cls, id: str, text: str, ref: str = "", minor: bool = False) -> "Finding":
        """A finding at the level that the catalogue gives its id. A minor case is reported as info."""
        kind = CATALOGUE[id]
        return cls(id, "info" if minor and kind.can_be_info else kind.level, text, ref)


def by_level(findings: Iterable[Finding]) -> list[Finding]:
    """The gravest first, and otherwise in the order given."""
    return sorted(findings, key=lambda finding: LEVELS.index(finding.level))
