"""Checks that apply under every rule set. The checks against the data are rules, in rules/audit.yaml."""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import TYPE_CHECKING

from rcmexpert.analysis.decide import decider_for
from rcmexpert.analysis.life.doubts import fit_findings as fit_findings
from rcmexpert.core.errors import closest, quote, suggest
from rcmexpert.core.findings import Finding
from rcmexpert.core.wording import joined, percent
from rcmexpert.files.file_model import Value
from rcmexpert.logic.engine import Step
from rcmexpert.logic.load import load_rules
from rcmexpert.logic.ruleset import RuleSet
from rcmexpert.study.answers import Answer
from rcmexpert.study.model import DEFAULT_AUDIT_RULES
from rcmexpert.study.modes import FailureMode
from rcmexpert.study.templates import BLANK

if TYPE_CHECKING:
    from rcmexpert.analysis.life.estimates import LifeEstimate

_SHARE_ROUNDING = 0.02


def evidence_findings(facts: Mapping[str, Value], rules: RuleSet | None = None) -> tuple[Finding, ...]:
    """The warnings of a study's own audit rules, or else of the bundled ones."""
    return decider_for(rules or _bundled_audit()).engine.warnings(facts)


def data_findings(estimate: "LifeEstimate", rules: RuleSet | None = None) -> tuple[Finding, ...]:
    """The findings on failure data that do not depend on the task."""
    return *fit_findings(estimate), *evidence_findings(estimate.evidence(), rules)


@cache
def _bundled_audit() -> RuleSet:
    return load_rules(DEFAULT_AUDIT_RULES)


def unused_answers(
    rules: RuleSet, step: Step, recorded: Mapping[str, Answer], minor: bool = False
) -> Iterator[Finding]:
    """Answers that the decision does not use. While it is still open, later questions may yet use them."""
    unused = [name for name in recorded if name not in step.asked and name != step.question]
    if unknown := [name for name in unused if name not in rules.questions]:
        likely = closest(unknown[0], rules.questions)
        advice = f"Did you mean {likely}?" if likely else "Delete the answer if you do not need it."
        text = f"The rules have no question {joined(unknown)}, so that answer is not used. {advice}"
        yield Finding.of("answer-off-path", text, minor=minor)
    if step.question is None and (known := [name for name in unused if name in rules.questions]):
        text = (
            f"The decision does not use what you answered to {joined(known)}. Check the answers that it does "
            f"use ({joined(step.asked, 20) or 'none'}). If they are right, delete the others."
        )
        yield Finding.of("answer-off-path", text, minor=minor)


def description_findings(rules: RuleSet, mode: FailureMode, step: Step) -> Iterator[Finding]:
    """Where the mode's description is incomplete, or contradicts its decision."""
    spec = mode.spec
    if len(spec.answers) > len(step.asked):
        own = mode.item.modes[mode.id].answers
        # All of an item's modes inherit its answers, so it is normal that a mode does not use them all.
        yield from unused_answers(rules, step, spec.answers, minor=own.keys() <= {*step.asked})
    for name in step.asked:
        if recorded := spec.answers[name].criteria:
            known = [each.id for each in rules.questions[name].criteria]
            for unknown in (each for each in recorded if each not in known):
                text = f"Question {name} has no criterion {quote(unknown)}, so that answer is not used;"
                yield Finding.of("input-not-used", f"{text} {suggest(unknown, known)}", minor=True)
    if step.question:
        text = f"No task has been decided yet. Run 'rcmexpert interview' to answer question {step.question}."
        yield Finding.of("undecided", text)
    if step.task and spec.task_type and spec.task_type != step.task:
        written = rules.tasks[spec.task_type].label if spec.task_type in rules.tasks else spec.task_type
        text = (
            f"The task is recorded as '{written}', but the answers lead to '{rules.tasks[step.task].label}'. "
            "Correct the answers, or correct the task and its type."
        )
        yield Finding.of("task-disagrees", text)
    # A share of 1 or more is meant as a relative weight, so it is expected to be scaled.
    if spec.share and spec.share < 1 and spec.life and abs(mode.share / spec.share - 1) > _SHARE_ROUNDING:
        why = "the shares do not add up to 100%" if mode.has_item_life else "it has its own life data"
        text = (
            f"This mode is counted as {percent(mode.share)} of the failures, not {percent(spec.share)}, "
            f"because {why}. Correct the shares of the item's modes, or remove them."
        )
        yield Finding.of("share-changed", text)
    if (function := mode.function) and (blank := BLANK.search(function)):
        text = f"The function has no performance standard yet. Replace {blank[0]} with your own figure."
        yield Finding.of("not-described", text)
    if not (function and mode.failure):
        text = "The function or the functional failure is missing. Run 'rcmexpert interview' to describe it."
        yield Finding.of("not-described", text)
