"""What is done to the plant: the tasks, the stock and the crews of each policy."""

from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass
from typing import Literal, NamedTuple

from rcmexpert.analysis.analyse import parts_without_tasks
from rcmexpert.analysis.calculation import Calculation
from rcmexpert.analysis.present.tasks import costed_tasks
from rcmexpert.analysis.spares.parts import PartResult
from rcmexpert.analysis.tasks.task_case import TaskCase
from rcmexpert.numeric.store import Policy
from rcmexpert.plant.simulation.played_plant import PlayedMode, PlayedPlant

PolicyName = Literal["decided", "current", "on_failure"]
POLICY_WORDS = {
    "decided": "the decided tasks",
    "current": "today's tasks and stock",
    "on_failure": "repair on failure",
}


class TaskShare(NamedTuple):
    """A task as it bears on one mode. The shares of the modes that have the same `task` are done together."""

    task: Hashable
    text: str
    mode: PlayedMode
    case: TaskCase
    hours: float  # the interval, in operating hours of the mode's item
    cost: float | None  # this mode's part of doing the task once, on one unit
    duration: float | None
    cost_is_stated: bool  # Otherwise it was worked out from the duration, with the downtime of a stop.
    trade: str | None
    needs_stop: bool  # at a time when the plant would otherwise run
    has_effect: bool
    is_required: bool  # by the rules or by an authority, at this interval
    serves_unplayed_mode: bool

    @property
    def renews(self) -> bool:
        return self.has_effect and self.case.is_age_based

    @property
    def checks(self) -> bool:
        """A check that can miss is of no known use without a warning time."""
        is_known = self.case.pf_hours is not None or (self.case.spec.detection or 1) == 1
        return self.has_effect and self.case.task.interval == "on_condition" and is_known

    @property
    def reveals(self) -> bool:
        return self.has_effect and self.case.task.interval in ("failure_finding", "on_condition")

    @property
    def lowers_simulated_risk(self) -> bool:
        """False for a task such as greasing, which in the simulation only adds its cost and its hours."""
        return self.renews or self.checks or (self.reveals and self.mode.is_hidden)


@dataclass(frozen=True, slots=True)
class Scenario:
    """A part that is not in `stock` is always at hand, and a trade that is not in `crews` always free."""

    policy: PolicyName
    tasks: tuple[TaskShare, ...]
    stock: Mapping[str, Policy]
    crews: Mapping[str, int]


def policies_of(plant: PlayedPlant) -> list[PolicyName]:
    """Today's policy is played only if the study says something about it."""
    model = plant.analysis.study.model
    knows_today = model.current_tasks or any(part.reorder_point is not None for part in model.parts.values())
    return ["decided", "current", "on_failure"] if knows_today else ["decided", "on_failure"]


def scenario_for(plant: PlayedPlant, policy: PolicyName) -> Scenario:
    """Repair on failure gets the stock that would be advised for it, since no check gives it any warning."""
    tasks = {"decided": _decided_tasks, "current": _present_tasks}.get(policy)
    stock = {}
    for part in parts_without_tasks(plant.analysis) if policy == "on_failure" else plant.analysis.parts:
        if (part.id in plant.by_part or part.usage.from_past_issues) and _time_away_is_known(part):
            advised, today = part.advice.policy, todays_stock(part)
            if chosen := (today or advised) if policy == "current" else (advised or today):
                stock[part.id] = chosen
    return Scenario(policy, tuple(tasks(plant)) if tasks else (), stock, plant.settings.crews)


def todays_stock(part: PartResult) -> Policy | None:
    """With no reorder point, what is on hand is taken to be kept up."""
    on_hand = part.part.on_hand
    return part.planner.todays_policy or (None if on_hand is None else Policy(on_hand - 1, 1))


def _time_away_is_known(result: PartResult) -> bool:
    part = result.part
    return part.lead_time is not None or (part.repairable and not part.scrap_rate)


def _decided_tasks(plant: PlayedPlant) -> Iterator[TaskShare]:
    for mode in plant.modes:
        for job in mode.result.jobs if mode.result else ():
            if job.scheduled is None:
                continue
            case, cost, duration = job.case, job.case.task_cost(Calculation()), job.case.spec.task_duration
            yield TaskShare(
                case.shared.id if case.shared else (mode.ref, job.task.id),
                job.text,
                mode,
                case,
                job.scheduled.hours,
                cost and cost * case.part,
                duration and duration * case.part,
                case.spec.task_cost is not None,
                job.done_by,
                case.needs_stop and not plant.settings.planned_work_in_idle_time,
                case.is_modelled,
                bool(job.task.formula) or not job.task.interval,
                any(ref not in plant.by_ref for ref in (case.shared.refs if case.shared else ())),
            )


def _present_tasks(plant: PlayedPlant) -> Iterator[TaskShare]:
    for task in costed_tasks(plant.analysis):
        present = task.present
        is_stated = present.spec.cost is not None or all(
            each.case.spec.task_cost is not None for each in task.on_modes
        )
        for each in task.on_modes:
            if each.hours and (mode := plant.by_ref.get(each.mode.ref)):
                part = present.units / each.mode.units / len(task.on_modes)
                yield TaskShare(
                    present.id,
                    present.text,
                    mode,
                    each.case,
                    each.hours,
                    each.cost_each,
                    task.duration and task.duration * part,
                    is_stated,
                    task.trade,
                    task.needs_stop and not plant.settings.planned_work_in_idle_time,
                    each.is_credited,
                    bool(present.spec.required_by),
                    any(ref not in plant.by_ref for ref in present.refs),
                )
