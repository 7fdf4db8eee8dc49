"""What an approval covers: a mode's description, its answers, and its tasks with their intervals.

Studies hold these records for years. A change to how anything here is written or summed would make every
approval stale, so tests/fixtures/approved.yaml must keep standing.
"""

import hashlib
import json
import unicodedata
from typing import Any, NamedTuple

from rcmexpert.analysis.modes import ModeResult
from rcmexpert.analysis.tasks.jobs import Job
from rcmexpert.files.file_model import Value
from rcmexpert.study.approval import Approval
from rcmexpert.study.modes import FailureMode
from rcmexpert.study.units import CALENDAR_HOURS

DESCRIPTION = {
    "item": "item",
    "function": "function",
    "failure": "functional failure",
    "cause": "cause",
    "effect": "effect",
    "multiple_failure_effect": "multiple failure",
    "warning_signs": "warning signs",
}
"""The keys under `described`, each with its name in a sentence."""
PARTS = ("description", "answers", "task")
"""What each of a record's checksums covers."""
NOT_SURE = " (not sure)"
_CHECKSUM_BYTES = 3


class TaskContent(NamedTuple):
    text: str
    done_by: str
    every: str
    hours: float | None


class Content(NamedTuple):
    """What is approved, in a form that does not depend on the file's layout, spelling of values or order."""

    described: dict[str, str]
    answered: dict[str, str]
    consequence: str
    decision: str
    tasks: dict[str, TaskContent]
    hours_per_year: float

    @classmethod
    def of(cls, result: ModeResult) -> "Content":
        decision, tasks = result.decision, {job.task.id: _task_of(job) for job in result.jobs}
        answered = {
            question: _answer_text(decision.answers[question]) + NOT_SURE * (question in decision.unsure)
            for question in decision.step.asked
        }
        is_timed = any(task.hours for task in tasks.values())
        year = rounded(result.behaviour.settings.hours_per_year) if is_timed else CALENDAR_HOURS
        return cls(
            description_of(result.mode), answered, result.consequence or "", result.task or "", tasks, year
        )

    @classmethod
    def recorded_in(cls, record: Approval) -> "Content":
        tasks = {
            kind: TaskContent(_tidy(task.text), _tidy(task.done_by), task.every, task.hours)
            for kind, task in record.tasks.items()
        }
        described = {name: _tidy(text) for name, text in record.described.items()}
        answered = {question: _as_recorded(text) for question, text in record.answered.items()}
        return cls(described, answered, record.consequence, record.decision, tasks, record.hours_per_year)

    @property
    def checksums(self) -> list[str]:
        """One for each of `PARTS`. They show a search and replace that changed the record too."""
        tasks = {kind: [task.text, task.done_by, task.hours] for kind, task in self.tasks.items()}
        parts = self.described, self.answered, [self.consequence, self.decision, tasks]
        texts = (json.dumps(part, sort_keys=True).encode() for part in parts)
        return [hashlib.sha256(text).digest()[:_CHECKSUM_BYTES].hex() for text in texts]

    def as_data(self) -> dict[str, Any]:
        """The keys to write in the record. What is empty or usual is left out."""
        tasks = {
            kind: {name: value for name, value in task._asdict().items() if value}
            for kind, task in self.tasks.items()
        }
        year = None if self.hours_per_year == CALENDAR_HOURS else self.hours_per_year
        data = self._asdict() | {"tasks": tasks, "hours_per_year": year}
        return {name: value for name, value in data.items() if value}


def description_of(mode: FailureMode) -> dict[str, str]:
    spec = mode.spec
    texts = (mode.item_name, mode.function, mode.failure, spec.cause, spec.effect)
    texts_by_key = zip(DESCRIPTION, (*texts, spec.multiple_failure_effect, spec.warning_signs), strict=True)
    return {name: tidy for name, text in texts_by_key if (tidy := _tidy(text))}


def rounded(number: float) -> float:
    """Six figures are the same on every platform, and are enough to read."""
    return float(f"{number:.6g}")


def _task_of(job: Job) -> TaskContent:
    """Only the study's own wording counts. The rule set's label for the kind of task may be reworded."""
    scheduled = job.scheduled
    every, hours = (scheduled.label, rounded(scheduled.hours)) if scheduled else ("", None)
    return TaskContent(_tidy(job.case.spec.task), _tidy(job.done_by), every, hours)


def _answer_text(value: Value) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return f"{value:.12g}" if isinstance(value, float) else _tidy(value)


def _as_recorded(answer: str) -> str:
    """Another program that rewrites the file turns yes into true, and no into false."""
    return {"true": "yes", "false": "no"}.get(answer.casefold(), answer)


def _tidy(text: str | None) -> str:
    """Line breaks, extra spaces and the way that an editor stores accents are no change."""
    return unicodedata.normalize("NFC", " ".join(text.split())) if text else ""
