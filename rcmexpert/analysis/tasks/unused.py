"""Names the inputs of a mode that its decision does not use, so that none is ignored without a word."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence

from rcmexpert.analysis.missing import input_words
from rcmexpert.analysis.tasks.intervals import METHOD_IS_FOR
from rcmexpert.analysis.tasks.jobs import Job
from rcmexpert.analysis.tasks.task_case import TaskCase
from rcmexpert.core.findings import Finding
from rcmexpert.core.wording import joined
from rcmexpert.logic.ruleset import RuleSet
from rcmexpert.study.model import Mode, PerTask, TaskInputs

# An analyst who states one of these expects it to be met, so it gets a warning and not just a note.
_TARGETS = {"tolerable_probability", "availability", "tolerable_interval", "tolerable_miss"}
_INPUTS = frozenset(TaskInputs.model_fields)
_ORDER = list(PerTask.model_fields)


def _derives_task_cost(case: TaskCase) -> bool:
    return case.task.recurs and case.spec.task_cost is None


def _prices_downtime(case: TaskCase) -> bool:
    of_a_failure = case.spec.failure_cost is None and case.decision.like != "non_operational"
    return of_a_failure or (_derives_task_cost(case) and case.needs_stop)


def _is_checked(case: TaskCase) -> bool:
    return case.task.interval == "on_condition"


def _keeps_to_target(case: TaskCase) -> bool:
    """What greasing and the like do for a protection is not known, so they can be held to no target."""
    return case.is_hidden and (case.is_modelled or not (case.task.interval or case.decision.added))


_USES: dict[str, Callable[[TaskCase], object]] = {
    "task done_by interval failure_cost devices multiple_failure": lambda case: True,
    "task_duration needs_stop shared_task load_key": lambda case: case.task.recurs or case.spec.interval,
    "task_cost part": lambda case: case.task.recurs,
    "labour_rate": lambda case: case.spec.failure_cost is None or _derives_task_cost(case),
    "downtime_cost": _prices_downtime,
    "pf_interval response_time detection planned_repair_cost": _is_checked,
    "tolerable_miss": lambda case: _is_checked(case) and (case.spec.detection or 1) < 1,
    "interval_method": lambda case: (
        METHOD_IS_FOR.get(case.spec.interval_method or "", "") == case.task.interval
    ),
    "tolerable_probability": lambda case: case.task.interval == "age",
    "availability": lambda case: _keeps_to_target(case) and (case.task.recurs or case.spec.demand_interval),
    "tolerable_interval": lambda case: (
        _keeps_to_target(case) and (case.spec.demand_interval or not case.spec.availability)
    ),
    "demand_interval": lambda case: case.is_hidden,
    "devices_needed": lambda case: (
        case.is_hidden or (case.task.interval == "age" and case.spec.tolerable_probability)
    ),
    "common_cause": lambda case: case.is_hidden and case.spec.devices > case.spec.devices_needed,
    "multiple_failure_cost": lambda case: case.is_hidden and not case.can_harm,
}
# For each input: whether it counts for a task, or would once what is missing has been entered.
_IS_USED = {name: is_used for names, is_used in _USES.items() for name in names.split()}


def _stated_keys(block: TaskInputs) -> list[str]:
    return [name for name in block.model_fields_set & _INPUTS if getattr(block, name) is not None]


def _is_taken(name: str, jobs: Sequence[Job]) -> bool:
    """Whether any of the jobs takes this input from the mode or the item."""
    for job in jobs:
        case = job.case
        own = case.spec.per_task.get(case.task.id)
        is_overridden = own and name in own.model_fields_set
        if not is_overridden and getattr(case.spec, name) is not None and _IS_USED[name](case):
            return True
        if name in ("task", "done_by") and case.task is not case.decision.task:
            return True
    return False


def _unused_keys(block: Mode, jobs: Sequence[Job], tested: Collection[str]) -> dict[str, list[str]]:
    """What a mode or an item states and none of the jobs uses: under '', and by the task of `per_task`.

    `tested` are the facts that the rules test.
    """
    left = {name for name in _stated_keys(block) if not _is_taken(name, jobs)}
    if not (left or block.per_task):
        return {}
    unused = {"": left - {"pf_interval"} if "pf_hours" in tested else left}
    # Under rules that compare tasks, the inputs of those that lost are what decided it.
    compares = "cheapest" in tested or "worth_doing" in tested
    for task, inputs in block.per_task.items():
        cases = [job.case for job in jobs if job.task.id == task]
        if cases or not compares:
            stated = _stated_keys(inputs) + ["part"] * bool(inputs.part)
            unused[task] = {name for name in stated if not any(map(_IS_USED[name], cases))}
    untested = {task: names.difference(tested) for task, names in unused.items()}
    return {task: sorted(names, key=_ORDER.index) for task, names in untested.items() if names}


def unused_inputs(block: Mode, jobs: Sequence[Job], subject: str) -> Iterator[Finding]:
    """`subject` begins the sentence: 'This decision does not use'."""
    rules = jobs[0].case.decision.rules
    for task, names in _unused_keys(block, jobs, rules.tested).items():
        label = rules.tasks[task].label if task in rules.tasks else task
        where = f", as entered for '{label}'" if task else ""
        is_target = not _TARGETS.isdisjoint(names) and (not task or any(job.task.id == task for job in jobs))
        advice = (
            "Nothing keeps to that target, so check the decision."
            if is_target
            else "Remove what is not needed."
        )
        yield Finding.of(
            "input-not-used", f"{subject} {_listed(names)}{where}. {advice}", minor=not is_target
        )


def unread_facts(spec: Mode, *rule_sets: RuleSet) -> Iterator[Finding]:
    """A misspelt fact would otherwise keep a site's rule from ever applying."""
    if unread := [name for name in spec.facts if not any(name in each.tested for each in rule_sets)]:
        text = f"No rule tests what you state under {joined(unread)}. Check its spelling."
        yield Finding.of("input-not-used", text, minor=True)


def _listed(names: Iterable[str]) -> str:
    words = [input_words(name) for name in names]
    return joined(words, len(words))
