"""Pools the modes that divide an item's life and need the same work, so that a split changes no total."""

from collections.abc import Hashable, Iterable, Sequence
from typing import NamedTuple

from rcmexpert.analysis.calculation import Calculation
from rcmexpert.analysis.decide import Decision
from rcmexpert.analysis.tasks.task_case import FailureBehaviour, Pool
from rcmexpert.study.model import Mode, PerTask, TaskInputs
from rcmexpert.study.modes import FailureMode

# Modes with one task can differ in what their failures cost.
_OF_THE_FAILURE = {"failure_cost", "planned_repair_cost"}
_OF_THE_TASK = [name for name in TaskInputs.model_fields if name not in {*_OF_THE_FAILURE, "load_key"}]
# A task with a name is the same work, whichever of its modes describes it.
_OF_A_NAMED_TASK = [
    name
    for name in _OF_THE_TASK
    if name not in ("task", "done_by", "task_duration", "task_cost", "needs_stop")
]


class Sharer(NamedTuple):
    """A mode that uses its item's life."""

    mode: FailureMode
    behaviour: FailureBehaviour
    decision: Decision


def pools_of(sharers: Iterable[Sharer]) -> dict[str, Pool]:
    """The pool of each mode that is in one, by the mode's reference."""
    groups: dict[Hashable, list[Sharer]] = {}
    for sharer in filter(_may_share, sharers):
        groups.setdefault(_identity(sharer), []).append(sharer)
    pools = (_pool(group) for group in groups.values() if len(group) > 1)
    return {ref: pool for pool in pools for ref in pool.refs}


def _may_share(sharer: Sharer) -> bool:
    """Equal figures alone do not make two tasks one. Something must show that they are the same work."""
    mode, decision = sharer.mode, sharer.decision
    task, spec = decision.task, mode.spec.for_task(decision.step.task or "")
    if task and not (task.recurs or decision.added):
        return decision.says_hidden  # Their failures wait for the same demand.
    renews_for_cost = task is not None and task.interval == "age" and decision.basis == "cost"
    return bool(
        spec.part or spec.task or spec.shared_task or renews_for_cost or not mode.item.modes[mode.id].answers
    )


def _identity(sharer: Sharer) -> Hashable:
    spec, step = sharer.mode.spec, sharer.decision.step
    blocks: dict[str, Mode | PerTask] = {"": spec, **spec.per_task}
    inputs = frozenset(
        (task, frozenset(block.part.items()), *(getattr(block, name) for name in keys))
        for task, block in blocks.items()
        for keys in [_OF_A_NAMED_TASK if block.shared_task else _OF_THE_TASK]
    )
    return step.task, step.added, step.question, step.says, sharer.decision.basis, inputs


def _pool(group: Sequence[Sharer]) -> Pool:
    shares = [each.mode.share for each in group]
    specs = [mode.spec.for_task(decision.step.task or "") for mode, _, decision in group]
    failure_costs = [
        each.behaviour.failure_cost(spec, each.decision, Calculation())
        for each, spec in zip(group, specs, strict=True)
    ]
    return Pool(
        tuple(each.mode.ref for each in group),
        min(sum(shares), 1.0),
        _mean([each.behaviour.mttr for each in group], shares),
        _mean(failure_costs, shares),
        _mean([spec.planned_repair_cost for spec in specs], shares),
    )


def _mean(values: Sequence[float | None], shares: Sequence[float]) -> float | None:
    """The weighted mean of the values that are known."""
    known = [(value, share) for value, share in zip(values, shares, strict=True) if value is not None]
    return sum(value * share for value, share in known) / sum(share for _, share in known) if known else None
