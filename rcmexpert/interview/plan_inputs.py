"""What the plan needs of a decided mode, so that each task has its hours and its costs."""

from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from rcmexpert.core.wording import as_words
from rcmexpert.interview.inputs import TASK_INPUTS, prompt_for
from rcmexpert.interview.interview import Interview
from rcmexpert.interview.prompts import Keys, Prompt
from rcmexpert.study.labels import keys_of
from rcmexpert.study.model import Mode, TaskInputs
from rcmexpert.study.modes import FailureMode
from rcmexpert.study.parts import Part
from rcmexpert.study.settings import Settings

if TYPE_CHECKING:
    from rcmexpert.analysis.modes import ModeResult
    from rcmexpert.analysis.tasks.jobs import Job

_PRICE_OF = "price of "
_OF_ONE_TASK = ("task", "done_by", "interval", "task_cost", "task_duration")
_FACT = "facts."
_SITE_RATES = ("labour_rate", "downtime_cost")


def place_of(interview: Interview, mode: FailureMode, job: "Job", name: str) -> Keys:
    """A task that has its own block gets its input there, unless the mode has that input already."""
    in_mode, in_block = (*mode.keys, name), (*mode.keys, "per_task", job.task.id, name)
    has_block = job.task.id in mode.spec.per_task and name in TaskInputs.model_fields
    if job.case.decision.added and name in _OF_ONE_TASK:  # On the mode, it would apply to all its tasks.
        has_block = True
    return (
        in_block if has_block and (interview.written(in_block) or not interview.written(in_mode)) else in_mode
    )


def plan_inputs(interview: Interview, result: "ModeResult") -> Iterator[tuple[Keys, Prompt]]:
    """Each missing figure, in the order in which to ask. A figure can make later ones needless."""
    for job in result.jobs:
        if job.task.redesign:
            continue
        spec, missing = job.case.spec, dict.fromkeys([*job.missing, *job.missing_for_cost])
        is_scheduled = bool(job.task.interval or spec.interval)
        names = ["task_duration"] * is_scheduled
        # The cost of a task comes from its duration and the site's rates. That of a failure is asked whole.
        if "task_cost" in missing and spec.task_duration:
            rates = _SITE_RATES if job.case.is_age_based else _SITE_RATES[:1]
            for name in (name for name in rates if name in missing):
                yield ("settings", name), _on_terminal(prompt_for(Settings, name))
        for name in missing:
            if name.startswith(_PRICE_OF) and (part := name.removeprefix(_PRICE_OF)) in interview.model.parts:
                ask = f"What does one {interview.model.parts[part].name or part} cost?"
                yield ("parts", part, "price"), _on_terminal(replace(prompt_for(Part, "price"), ask=ask))
        for name in (name.removeprefix(_FACT) for name in job.missing if name.startswith(_FACT)):
            ask = f"What is the {as_words(name)}? The interval of '{job.task.label}' is worked out from it."
            help = "Give a number, or a duration such as 8 years."
            yield (*result.mode.keys, "facts", name), _on_terminal(Prompt(ask, help, label=as_words(name)))
        for_cost = {*_SITE_RATES, *(["repair"] if "repair" not in job.missing else [])}
        names += [name for name in missing if name in keys_of(Mode) and name not in {*for_cost, "interval"}]
        names += ["interval"] * (is_scheduled and job.interval_hours is None)
        for name in dict.fromkeys(names):
            if not getattr(spec, name) and getattr(spec, name) != 0:
                yield place_of(interview, result.mode, job, name), _on_terminal(prompt_for(Mode, name))


def own_interval(job: "Job") -> Prompt | None:
    """The offer to replace a computed interval with the group's own."""
    if job.case.spec.interval or not job.scheduled or (job.task.formula and job.task.formula.is_fixed):
        return None
    ask = f"Interval: {job.scheduled.label}. Press Enter to keep it or, if the group has its own, type that."
    return _on_terminal(replace(TASK_INPUTS["interval"], ask=ask))


def site_inputs(interview: Interview) -> Iterator[tuple[Keys, Prompt]]:
    """What the plan's totals need to know of the whole site."""
    for name in ("currency", "machines"):
        if not interview.written(("settings", name)):
            yield ("settings", name), _on_terminal(prompt_for(Settings, name))


def _on_terminal(prompt: Prompt) -> Prompt:
    return replace(prompt, terminal_only=True)
