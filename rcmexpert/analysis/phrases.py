"""Results in words. The interview, the terminal, the workbook and the HTML report all use these."""

import math
from collections.abc import Mapping

from rcmexpert.analysis.calculation import CalculationStep
from rcmexpert.analysis.life.doubts import estimate_phrase
from rcmexpert.analysis.life.estimates import LifeEstimate
from rcmexpert.analysis.modes import ModeResult
from rcmexpert.analysis.tasks.jobs import Job
from rcmexpert.analysis.tasks.near_best import IntervalRange
from rcmexpert.core.wording import counted, figure, hours, percent
from rcmexpert.numeric.cost_range import MARGIN
from rcmexpert.numeric.life import Life
from rcmexpert.numeric.lifedata import LifeData

METHODS = {
    "mle": "maximum likelihood",
    "rrx": "rank regression on X",
    "rry": "rank regression on Y",
    "bayes": "Bayes' rule",
    "weibayes": "the Weibayes method",
}
_PARAMETERS_IN_HOURS = ("mean", "sd", "scale", "location")
_WEAR_OUT = {
    "shown": "Wear-out is shown: the chance of failure rises with age",
    "ruled_out": "Wear-out is ruled out: the chance of failure does not rise with age",
    "unclear": "The data cannot tell whether the chance of failure rises with age",
}


def task_phrase(result: ModeResult) -> str:
    """The kind of task, or why there is none."""
    if result.decision.task:
        return result.decision.task.label
    question = result.next_question
    return f"Not decided: question {question} is next" if question else "Not decided: the rules have an error"


def consequence_phrase(result: ModeResult) -> str:
    return result.decision.rules.consequence(result.consequence).label if result.consequence else ""


def interval_phrase(job: Job) -> str:
    """The stated or computed interval that the scheduled one comes from."""
    computed = f"computed {hours(job.computed_hours, 3)}" if job.computed_hours else ""
    if job.interval_hours is None:
        return computed
    stated = f"stated {hours(job.interval_hours, 3)}" if job.case.spec.interval else ""
    shared = f"done with {job.brought_forward_by}" if job.brought_forward_by else ""
    return ", ".join(filter(None, [stated, computed, shared]))


def schedule_phrase(job: Job) -> str:
    if job.scheduled:
        label = job.scheduled.label
        others = {unit: each for unit, each in job.scheduled_use.items() if not label.endswith(f" {unit}")}
        return f"{label} or {use_phrase(others)}" if others else label
    if job.computed_hours:
        return "not scheduled"
    return "not known" if job.task.recurs else ""


def range_phrase(job: Job, near: IntervalRange) -> str:
    """Which intervals cost little more than the best one. Empty if cost did not set the interval."""
    if near.low is None:
        return ""

    def shown(interval: float) -> str:
        in_use = use_phrase(job.case.behaviour.settings.clock.use_in(interval), 3)
        return hours(interval, 3) + (f" ({in_use})" if in_use else "")

    end = "upwards" if near.high is None else f"to {shown(near.high)}"
    measure = "downtime" if job.task.interval == "on_condition" else "cost"
    text = f"From {shown(near.low)} {end}, the {measure} is at most {percent(MARGIN)} above the least."
    if near.high is None:
        text += " So is that of running to failure, and the task gains little."
    elif near.is_cut_short:
        text += " A longer interval would miss your target."
    if job.scheduled and not near.low <= job.scheduled.hours <= (near.high or math.inf):
        whose = "Your own" if job.case.spec.interval else "The scheduled"
        text += f" {whose} interval, {hours(job.scheduled.hours, 3)}, is outside that range."
    return text


def use_phrase(amounts: Mapping[str, float], digits: int = 4) -> str:
    """An interval in units of use: '10,000 km or 400 starts'."""
    return " or ".join(f"{figure(amount, digits)} {unit}" for unit, amount in amounts.items())


def assumed_inputs(result: ModeResult) -> list[str]:
    """The keys of the mode's inputs that the study marks as assumed. An estimated life is one of them."""
    estimate = result.behaviour.estimate
    estimated = ("life",) if estimate and estimate.is_estimate else ()
    return list(dict.fromkeys((*result.mode.spec.assumed, *estimated)))


def model_phrase(life: Life) -> str:
    parameters = ", ".join(
        f"{name} {hours(value, 5) if name in _PARAMETERS_IN_HOURS else figure(value, 5)}"
        for name, value in life.parameters.items()
    )
    return f"{life.distribution}, {parameters}"


def life_phrases(estimate: LifeEstimate, noun: str = "failure") -> list[str]:
    """Where a life model comes from, and what it is."""
    request, fit, life = estimate.request, estimate.fit, estimate.life
    phrases = []
    if request:
        source = f", from {estimate.record.history.name}" if estimate.record else ""
        phrases.append(data_phrase(request.data, noun) + source)
    elif estimate.record:
        phrases.append(f"Not known, as the times in {estimate.record.history.name} cannot be used yet")
    if estimate.is_estimate:
        phrases.append(f"An estimate: {estimate_phrase(estimate.judged)}")
    if life:
        source = f"Fitted by {METHODS[fit.method]}" if fit else "Estimated" if estimate.judged else "Stated"
        if not estimate.mean_is_known:
            source = "The data cannot tell the mean life, so a constant rate is used"
        mean = "" if "mean" in life.parameters else f"; mean {hours(life.mean)}"
        phrases.append(f"{source}: {model_phrase(life)}{mean}")
    if fit and fit.note:
        phrases.append(fit.note)
    return phrases


def data_phrase(data: LifeData, noun: str = "failure") -> str:
    """How many lives of each kind the data hold."""
    text = counted(data.failure_count, noun)
    if data.between:
        text += f" ({len(data.between):,} found at an inspection)"
    if data.suspensions:
        text += f" and {counted(len(data.suspensions), 'suspension')}"
    if data.entries:
        text += f"; {counted(len(data.entries), 'unit')} already in service when records began"
    return text


def wear_out_phrase(estimate: LifeEstimate) -> str:
    wear_out, verdict = estimate.wear_out, _WEAR_OUT[estimate.wear_out.verdict]
    if wear_out.shape_low is not None and wear_out.shape_high is not None:
        shapes = f"{figure(wear_out.shape_low, 3)} and {figure(wear_out.shape_high, 3)}"
        return f"{verdict} (the Weibull shape lies between {shapes}, with 90% confidence)."
    given = "estimated" if estimate.is_estimate else "stated"
    if estimate.request is None and wear_out.verdict == "unclear":
        return f"The {given} life does not show that the chance of failure rises with age."
    return f"{verdict}." if estimate.request else f"{verdict}, according to the {given} life."


def result_phrase(line: CalculationStep, currency: str) -> str:
    """The result of one step of a calculation, with its unit."""
    if line.result is None:
        return ""
    if line.unit == "share":
        return percent(line.result)
    unit = line.unit.replace("money", currency).replace("/h", " an hour").replace("/year", " a year")
    return f"{figure(line.result, 5)} {unit.strip()}".rstrip()
