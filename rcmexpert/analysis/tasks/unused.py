"""Names the inputs of a mode that its decision does not use, so that none is ignored without a word."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cache
from itertools import compress

from rcmexpert.analysis.missing import input_words
from rcmexpert.analysis.tasks.intervals import METHOD_IS_FOR
from rcmexpert.analysis.tasks.jobs import Job
from rcmexpert.core.findings import Finding
from rcmexpert.core.wording import joined
from rcmexpert.logic.ruleset import RuleSet
from rcmexpert.study.model import Mode, PerTask, TaskInputs

# An analyst who states one of these expects it to be met, so it gets a warning and not just a note.
_TARGETS = {"tolerable_probability", "availability", "tolerable_interval", "tolerable_miss"}
_INPUTS = frozenset(TaskInputs.model_fields)
_ORDER = list(PerTask.model_fields)


def used_keys(job: Job) -> frozenset[str]:
    """The inputs that count for this job, or that would once what is missing has been entered."""
    case, spec, kind = job.case, job.case.spec, job.task.interval
    recurs = bool(kind or job.task.combines)
    derives_task_cost = recurs and spec.task_cost is None
    prices_downtime = spec.failure_cost is None and case.decision.like != "non_operational"
    is_checked = kind == "on_condition"
    # What greasing and the like do for a protection is not known, so they can be held to no target.
    keeps_to_target = case.is_hidden and (case.is_modelled or not (kind or case.decision.added))
    conditions = {
        "task done_by interval failure_cost devices multiple_failure": True,
        "task_duration needs_stop shared_task load_key": recurs or bool(spec.interval),
        "task_cost part": recurs,
        "labour_rate": spec.failure_cost is None or derives_task_cost,
        "downtime_cost": prices_downtime or (derives_task_cost and case.needs_stop),
        "pf_interval response_time detection planned_repair_cost": is_checked,
        "tolerable_miss": is_checked and (spec.detection or 1) < 1,
        "interval_method": METHOD_IS_FOR.get(spec.interval_method or "", "") == kind,
        "tolerable_probability": kind == "age",
        "availability": keeps_to_target and (recurs or bool(spec.demand_interval)),
        "tolerable_interval": keeps_to_target and bool(spec.demand_interval or not spec.availability),
        "demand_interval": case.is_hidden,
        "devices_needed": case.is_hidden or (kind == "age" and bool(spec.tolerable_probability)),
        "common_cause": case.is_hidden and spec.devices > spec.devices_needed,
        "multiple_failure_cost": case.is_hidden and not case.can_harm,
    }
    return _keys_in(tuple(compress(conditions, conditions.values())))


@cache
def _keys_in(groups: tuple[str, ...]) -> frozenset[str]:
    return frozenset(" ".join(groups).split())


def stated_keys(block: TaskInputs) -> set[str]:
    return {name for name in block.model_fields_set & _INPUTS if getattr(block, name) is not None}


def unused_keys(block: Mode, jobs: Sequence[Job], tested: Collection[str]) -> dict[str, list[str]]:
    """What a mode or an item states and none of the jobs uses: under '', and by the task of `per_task`.

    `tested` are the facts that the rules test.
    """
    if not ((stated := stated_keys(block)) or block.per_task):
        return {}
    used = {id(job): used_keys(job) for job in jobs}
    for job in jobs:
        own = job.case.spec.per_task.get(job.task.id)
        overridden = own.model_fields_set if own else ()
        taken = {name for name in stated & used[id(job)] if getattr(job.case.spec, name) is not None}
        taken.difference_update(overridden)
        stated -= taken | ({"task", "done_by"} if job.task is not job.case.decision.task else set())
    if not (stated or block.per_task):
        return {}
    unused = {"": stated - {"pf_interval"} if "pf_hours" in tested else stated}
    # Under rules that compare tasks, the inputs of those that lost are what decided it.
    compares = "cheapest" in tested or "worth_doing" in tested
    for task, inputs in block.per_task.items():
        of_task = [used[id(job)] for job in jobs if job.task.id == task]
        if of_task or not compares:
            unused[task] = (stated_keys(inputs) | ({"part"} if inputs.part else set())).difference(*of_task)
    left = {task: names.difference(tested) for task, names in unused.items()}
    return {task: sorted(names, key=_ORDER.index) for task, names in left.items() if names}


def unused_inputs(block: Mode, jobs: Sequence[Job], subject: str) -> Iterator[Finding]:
    """`subject` begins the sentence: 'This decision does not use'."""
    rules = jobs[0].case.decision.rules
    for task, names in unused_keys(block, jobs, rules.tested).items():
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
