"""The one-off changes that the analysts find desirable: redesigns, and changes of procedure or training."""

from collections.abc import Iterable
from typing import NamedTuple

from rcmexpert.analysis.modes import ModeResult
from rcmexpert.study.model import IMPROVEMENTS


class Improvement(NamedTuple):
    kind: str  # the key of the study: redesign, procedure or training
    text: str
    modes: list[ModeResult]

    @property
    def is_compulsory(self) -> bool:
        """Whether this describes a redesign that the rules have decided."""
        return self.kind == "redesign" and any(job.task.redesign for mode in self.modes for job in mode.jobs)


def improvements_of(modes: Iterable[ModeResult]) -> list[Improvement]:
    """Redesigns come first. A change that several modes of one item record is listed once."""
    found: dict[tuple[str, str, str], Improvement] = {}
    for mode in modes:
        for kind in IMPROVEMENTS:
            if text := getattr(mode.mode.spec, kind):
                found.setdefault((kind, mode.mode.item_id, text), Improvement(kind, text, [])).modes.append(
                    mode
                )
    return sorted(found.values(), key=lambda each: list(IMPROVEMENTS).index(each.kind))
