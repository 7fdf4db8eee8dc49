"""The proposed list of tasks: the present ones as their verdicts leave them, and the study's new ones."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from rcmexpert.analysis.present.tasks import CostedTask, total_of
from rcmexpert.programme.comparison.matching import Matching
from rcmexpert.programme.comparison.verdicts import Judgement, judge, needed_hours
from rcmexpert.programme.plan import PlannedJob


class Sides(NamedTuple):
    """A year's figure for all the units, today and as proposed."""

    now: float
    proposed: float

    @classmethod
    def total(cls, parts: Iterable["Sides"]) -> "Sides | None":
        """None if there is nothing to add up."""
        columns = list(zip(*parts, strict=True))
        return cls(sum(columns[0]), sum(columns[1])) if columns else None

    @property
    def saving(self) -> float:
        return self.now - self.proposed


@dataclass(frozen=True, slots=True, eq=False)
class NewTask:
    """A task of the study that no present task does."""

    work: PlannedJob
    replaces: list["ComparedTask"] = field(default_factory=list)

    @property
    def ref(self) -> str:
        return self.work.mode.ref


@dataclass(frozen=True, slots=True, eq=False)
class ComparedTask:
    task: CostedTask
    judgement: Judgement
    replaced_by: tuple[NewTask, ...]

    @property
    def id(self) -> str:
        return self.task.present.id

    @property
    def is_changed(self) -> bool:
        return self.judgement.removes or self.judgement.follows is not None

    @property
    def proposed_interval(self) -> float | None:
        """In operating hours. None if the task goes, or if its interval is not known."""
        if self.judgement.follows:
            return needed_hours(self.judgement.follows)
        return None if self.judgement.removes else self.task.present.hours

    @property
    def hours_now(self) -> float | None:
        return self.task.hours_a_year(self.task.present.hours)

    @property
    def hours_proposed(self) -> float | None:
        """Of a task that is replaced, its part of the hours of the tasks that take its place."""
        if not self.judgement.removes:
            return self.task.hours_a_year(self.proposed_interval)
        parts = ((new.work.hours_a_year, len(new.replaces)) for new in self.replaced_by)
        return total_of(None if hours is None else hours / among for hours, among in parts)


def proposed_changes(
    tasks: Sequence[CostedTask], matching: Matching
) -> tuple[list[ComparedTask], list[NewTask]]:
    """Each present task with its verdict, and each task that has to be started, in the study's order."""
    needs = (need for needs in matching.needs_of.values() for need in needs if need.server is None)
    new = {id(need.job): NewTask(PlannedJob(need.mode, need.job)) for need in needs}
    compared = []
    for task in tasks:
        judgement = judge(task, matching)
        compared.append(ComparedTask(task, judgement, tuple(new[id(n.job)] for n in judgement.replaced_by)))
        for replacement in compared[-1].replaced_by:
            replacement.replaces.append(compared[-1])
    return compared, list(new.values())
