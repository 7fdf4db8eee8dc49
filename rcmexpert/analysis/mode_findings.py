"""The findings on one failure mode, once its decision and its jobs have been worked out."""

from collections.abc import Iterator

from rcmexpert.analysis import audit, harm
from rcmexpert.analysis.better_decision import infeasible_members
from rcmexpert.analysis.decide import Decider, Decision, known_facts
from rcmexpert.analysis.life.doubts import fit_findings
from rcmexpert.analysis.study_keys import mode_keys
from rcmexpert.analysis.tasks.job_facts import facts_after_decision
from rcmexpert.analysis.tasks.jobs import Job
from rcmexpert.analysis.tasks.missed_target import missed_target
from rcmexpert.analysis.tasks.task_case import FailureBehaviour, TaskCase
from rcmexpert.analysis.tasks.unused import unread_facts, unused_inputs
from rcmexpert.core.findings import Finding
from rcmexpert.core.records import record
from rcmexpert.files.file_model import Value
from rcmexpert.logic.engine import Step
from rcmexpert.logic.ruleset import RuleSet
from rcmexpert.study.modes import FailureMode

# Without life data, wear-out has not been shown.
_NO_LIFE: dict[str, Value] = {"wear_out": "unclear"}


@record
class DecidedMode:
    """A mode after the rules have run. It has no `cases` while a question is open."""

    mode: FailureMode
    behaviour: FailureBehaviour
    decision: Decision
    cases: list[TaskCase]


def task_findings(
    decider: Decider, audit_rules: RuleSet, decided: DecidedMode, jobs: tuple[Job, ...]
) -> Iterator[Finding]:
    """What the rules, the audit and the calculations say about the decision and its tasks."""
    mode, behaviour, decision = decided.mode, decided.behaviour, decided.decision
    step = decision.step
    if step.fault:
        yield step.fault
    yield from decider.safety_findings(decision)
    keys = mode_keys(audit_rules, mode.spec, mode.item, behaviour.settings)
    units = mode.item.quantity * behaviour.settings.machines
    facts = decision.facts
    if "worth_doing" in facts:  # That was about an age limit being tried out, not about the decided task.
        facts = {name: value for name, value in facts.items() if name != "worth_doing"}
    for job in jobs or (None,):
        after = facts_after_decision(decision, job, units)
        check_again = job and decider.tests_evidence
        yield from _warnings(decider, decision, {**facts, **after}) if check_again else step.warnings
        yield from job.findings if job else ()
        outcome = known_facts(task=step.task, basis=step.basis)
        audited = {**_NO_LIFE, **keys, **facts, **step.facts, **outcome, **after}
        yield from audit.evidence_findings(audited, audit_rules)


def input_findings(
    decider: Decider, audit_rules: RuleSet, decided: DecidedMode, jobs: tuple[Job, ...]
) -> Iterator[Finding]:
    """Where the mode's inputs conflict, go unused or unmet, or leave doubt."""
    mode, behaviour, decision = decided.mode, decided.behaviour, decided.decision
    step = decision.step
    yield from harm.contradictions(mode.spec, decision)
    yield from unread_facts(mode.spec, decider.rules, audit_rules)
    if jobs:
        yield from missed_target(jobs)
        yield from unused_inputs(mode.item.modes[mode.id], jobs, "This decision does not use")
    if decision.task and decision.task.combines and step.asked:
        yield from infeasible_members(decider, mode.spec, decision, jobs)
    for estimate, what in ((behaviour.estimate, "failure data"), (behaviour.repair, "repair times")):
        if estimate:
            yield from fit_findings(estimate, what)
    yield from audit.description_findings(decider.rules, mode, step)


def _warnings(decider: Decider, decision: Decision, facts: dict[str, Value]) -> tuple[Finding, ...]:
    """Run the rules again on the task's own figures, for their warnings. The decision must not change."""
    engine, step, deciding = decider.engine, decision.step, decider.deciding_facts
    later = engine.step(decision.answers, facts)
    if _conclusions(later) != _conclusions(step):
        kept = {name: value for name, value in decision.facts.items() if name in deciding}
        updated = {name: value for name, value in facts.items() if name not in deciding}
        later = engine.step(decision.answers, kept | updated)
    return later.warnings


def _conclusions(step: Step) -> tuple[object, ...]:
    return step.task, step.added, step.asked, step.facts
