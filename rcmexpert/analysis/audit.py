"""The checks that hold under any decision logic. Those on the evidence are rules: see rules/audit.yaml."""

import re
from collections.abc import Iterator, Mapping
from functools import cache
from typing import TYPE_CHECKING

from rcmexpert.core.errors import closest
from rcmexpert.core.findings import Finding
from rcmexpert.core.wording import hours, joined, percent
from rcmexpert.files.file_model import Value
from rcmexpert.logic.engine import Engine, Step
from rcmexpert.logic.load import load_rules
from rcmexpert.logic.ruleset import RuleSet
from rcmexpert.study.answers import Answer
from rcmexpert.study.modes import FailureMode

if TYPE_CHECKING:
    from rcmexpert.analysis.life.estimates import LifeEstimate

_SHARE_ROUNDING = 0.02
_TO_FILL_IN = re.compile(r"\[[a-z ]+\]")  # as in the templates


@cache
def _auditor() -> Engine:
    return Engine(load_rules("audit"))


def evidence_findings(facts: Mapping[str, Value]) -> tuple[Finding, ...]:
    return _auditor().warnings(facts)


def data_findings(estimate: "LifeEstimate") -> tuple[Finding, ...]:
    """All that can be said of a history before any task is chosen."""
    return *fit_findings(estimate), *evidence_findings(estimate.evidence())


def fit_findings(estimate: "LifeEstimate", what: str = "failure data") -> Iterator[Finding]:
    """Why there is no fit, or not the one that was asked for."""
    if estimate.record:
        yield from estimate.record.findings
    if not (estimate.request and estimate.fit and estimate.fit.note):
        return
    if estimate.life and estimate.request.distribution == "best":
        yield Finding.of("best-not-known", f"The {what} cannot show a best model. {estimate.fit.note}")
        return
    if estimate.life:
        yield Finding.of("fit-changed", f"Another model was fitted to the {what}. {estimate.fit.note}")
        return
    text, data = f"No model fits the {what}. {estimate.fit.note}", estimate.request.data
    if data.suspensions and not data.failures:
        from rcmexpert.numeric.bounds import mean_life_lower_bound

        bound = hours(mean_life_lower_bound(data.total_time))
        text += f" At a constant failure rate it is at least {bound}, with 95% confidence."
    yield Finding.of("no-fit", text)


def off_path(
    rules: RuleSet, step: Step, recorded: Mapping[str, Answer], minor: bool = False
) -> Iterator[Finding]:
    """Answers that did not count. While a question is open, the path may yet reach the others."""
    unused = [name for name in recorded if name not in step.asked and name != step.question]
    if unknown := [name for name in unused if name not in rules.questions]:
        likely = closest(unknown[0], rules.questions)
        advice = f"Did you mean {likely}? " if likely else ""
        text = (
            f"The rules have no question {joined(unknown)}. {advice}The answer is kept, and does not count."
        )
        yield Finding.of("answer-off-path", text, minor=minor)
    if step.question is None and (known := [name for name in unused if name in rules.questions]):
        text = (
            f"The path does not ask {joined(known)}, so what is recorded there does not count. "
            f"It runs through {joined(step.asked, 20) or 'no question'}; check those, or delete the others."
        )
        yield Finding.of("answer-off-path", text, minor=minor)


def record_findings(rules: RuleSet, mode: FailureMode, step: Step) -> Iterator[Finding]:
    """Where what is written about a mode is incomplete, or at odds with its decision."""
    spec = mode.spec
    if len(spec.answers) > len(step.asked):
        own = mode.item.modes[mode.id].answers
        # An item's answers serve all its modes, so it is no surprise that some mode passes one by.
        yield from off_path(rules, step, spec.answers, minor=own.keys() <= {*step.asked})
    if step.question:
        text = f"The decision is still open. Run 'rcmexpert interview' to answer {step.question}."
        yield Finding.of("undecided", text)
    if step.task and spec.task_type and spec.task_type != step.task:
        written = rules.tasks[spec.task_type].label if spec.task_type in rules.tasks else spec.task_type
        text = (
            f"The written task is not the one that the answers lead to. It is '{written}', and they lead to "
            f"'{rules.tasks[step.task].label}'; correct the answers, or the task and its task_type."
        )
        yield Finding.of("task-disagrees", text)
    # A share of 1 or more is plainly a weight.
    if spec.share and spec.share < 1 and spec.life and abs(mode.share / spec.share - 1) > _SHARE_ROUNDING:
        why = "its item's modes do not add up to 100%" if mode.has_item_life else "it has a life of its own"
        text = f"The mode's share counts as {percent(mode.share)}, not {percent(spec.share)}, as {why}."
        yield Finding.of("share-changed", f"{text} Correct the shares, or remove them.")
    if mode.function and (blank := _TO_FILL_IN.search(mode.function)):
        text = f"The function has no standard in place of {blank[0]}. Write your own figure there."
        yield Finding.of("not-described", text)
    if not (mode.function and mode.failure):
        text = (
            "The function or the functional failure is not described. "
            "Run 'rcmexpert interview', or write them under the item's functions and failures."
        )
        yield Finding.of("not-described", text)
