"""The task that a worksheet records: its kind, its wording, and whether its interval is the analyst's own."""

import math
import re
from typing import NamedTuple

from rcmexpert.logic.ruleset import RuleSet, Task
from rcmexpert.numeric.schedule import scheduled_interval
from rcmexpert.study.model import Settings
from rcmexpert.study.units import parse_duration
from rcmexpert.tables.cells.periods import spell_period
from rcmexpert.tables.fmea.exported import ExportedTask
from rcmexpert.tables.vocabulary import key, words

_KINDS = (
    "on_condition",
    "restoration",
    "discard",
    "failure_finding",
    "combination",
    "redesign",
    "no_maintenance",
)
_WORD = re.compile(r"[^\W_]+")
_MOST_WORDS = 8
_ORDER = re.compile(r"^(?:do|perform|lakukan)\s+(?:(?:the|an?)\s+)?", re.IGNORECASE)
_ENDS_A_LABEL = re.compile(r"(?:\s+tasks?)?\s*(?:$|[:;.(),]|\s[-\u2013\u2014]|[\u2013\u2014])", re.IGNORECASE)
_OFFERS_ANOTHER = re.compile(r"(?:\s+tasks?)?\s*(?:/|&|\+|(?:or|and|atau|dan)\b)", re.IGNORECASE)
_SHOWN = 1e-3  # an interval in words has a few figures only


class TaskKinds:
    """Knows a rule set's tasks by their labels and ids, and by what worksheets usually call their kind."""

    def __init__(self, rules: RuleSet) -> None:
        self._sure: dict[str, str] = {}
        self._alone: dict[str, str] = {}
        for kind in _KINDS:
            like = [task.id for task in rules.tasks.values() if _kind_of(task) == kind]
            if kind in like or len(like) == 1:
                task_id = kind if kind in like else like[0]
                self._sure |= dict.fromkeys(words(kind), task_id)
                self._alone |= dict.fromkeys(words(f"{kind}_alone"), task_id)
        self._alone |= {key(task.id): task.id for task in rules.tasks.values()}
        self._sure |= {key(task.label): task.id for task in rules.tasks.values()}

    def at_start(self, text: str) -> str | None:
        """The kind that a text opens with. 'Replace the seal' names none: it may be on condition."""
        text = _ORDER.sub("", text)
        for word in reversed(list(_WORD.finditer(text))[:_MOST_WORDS]):
            start, rest = key(text[: word.end()]), text[word.end() :]
            if start in self._sure:
                return None if _OFFERS_ANOTHER.match(rest) else self._sure[start]
            if start in self._alone and _ENDS_A_LABEL.match(rest):
                return self._alone[start]
        return None

    def says_no_more(self, text: str) -> bool:
        """Whether a text only names a kind, and so is no wording of a task."""
        return any(
            name in self._sure or name in self._alone for name in (key(text), key(text).removesuffix("task"))
        )


class Interval(NamedTuple):
    text: str  # as a study writes it
    is_own: bool  # false where it is only what the study worked out


def exported_interval(task: ExportedTask, settings: Settings, hours_per_year: float) -> Interval | None:
    """The row's own figures show which cell was edited, even if the study has changed since the export.

    Raises ValueError for a cell that is no length of time.
    """

    def hours(text: str) -> float | None:
        return parse_duration(spell_period(text), hours_per_year) if text else None

    def agree(one: float | None, other: float | None) -> bool:
        return one is not None and other is not None and math.isclose(one, other, rel_tol=_SHOWN)

    in_words, scheduled, step = hours(task.interval), hours(task.scheduled), hours(task.stated)
    if step is None and (computed := hours(task.computed) or 0) > 0:
        step = scheduled_interval(computed, hours_per_year, settings.steps).hours
    if in_words is not None and not agree(in_words, scheduled) and not agree(in_words, step):
        return Interval(spell_period(task.interval), True)
    if scheduled is not None and not agree(scheduled, in_words) and not agree(scheduled, step):
        return Interval(spell_period(task.scheduled), True)
    if task.stated:
        return Interval(spell_period(task.stated), True)
    if shown := task.interval or task.scheduled:
        return Interval(spell_period(shown), step is None)
    return None


def _kind_of(task: Task) -> str | None:
    if task.combines or task.redesign:
        return "combination" if task.combines else "redesign"
    if task.interval == "age":
        return "discard" if task.discards else "restoration"
    return task.interval or "no_maintenance"
