"""Where the decided task does not pay or cannot be scheduled: which answers to change, for what gain."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from rcmexpert.analysis.calculation import Calculation
from rcmexpert.analysis.decide import Decider, Decision
from rcmexpert.analysis.tasks.jobs import OF_THE_DECIDED_TASK, Job, jobs_for
from rcmexpert.core.findings import Finding
from rcmexpert.core.wording import joined, money
from rcmexpert.files.file_model import Value
from rcmexpert.logic.conditions import spell
from rcmexpert.logic.ruleset import Task
from rcmexpert.study.model import Mode

DOES_NOT_PAY = ("no-optimum", "not-worth-doing")
CANNOT_BE_DONE = (
    "no-safe-age",
    "renewal-does-not-help",
    "net-pf-too-short",
    "repair-too-slow",
    "test-impractical",
)
_MOST_PATHS = 32


@dataclass(frozen=True, slots=True)
class BetterDecision:
    """Recording `answers` leads to `task` or, if that is None, to further questions."""

    answers: Mapping[str, Value]
    task: Task | None
    problem: str  # what is wrong with the decided task
    text: str  # the advice
    saving_a_year: float | None = None

    @property
    def reason(self) -> str:
        """What to record with the answers."""
        first_sentence = self.problem.partition(". ")[0].rstrip(".")
        return f"'{self.task.label}' was taken as the better decision." if self.task else f"{first_sentence}."


def better_decision(
    decider: Decider, spec: Mode, job: Job, findings: Sequence[Finding], hours_a_year: float
) -> BetterDecision | None:
    """`hours_a_year` are the operating hours of all the units together."""
    found = {finding.id: finding.text for finding in findings}
    if problem := next((found[id] for id in CANNOT_BE_DONE if id in found), None):
        return _way_on(decider, job, problem)
    if "step-too-coarse" in found:  # The task itself would pay, at an interval of the analyst's own.
        return None
    problem = next((found[id] for id in DOES_NOT_PAY if id in found), None)
    if problem and job.costs.is_comparable and job.case.task_cost(Calculation()):
        return _cheapest_other(decider, spec, job, problem, hours_a_year)
    return None


def _way_on(decider: Decider, job: Job, problem: str) -> BetterDecision | None:
    for question, others in _without_each_yes(decider, job.case.decision):
        tasks = [each.task for each in others if each.task and each.task.interval != job.task.interval]
        tasks = [task for task in tasks if task.is_work or not job.case.can_harm]
        if labels := list(dict.fromkeys(f"'{task.label}'" for task in tasks)):
            choices = " or ".join(filter(None, [", ".join(labels[:-1]), labels[-1]]))
            text = (
                f"If this task cannot be made to work, answer no to {question}. That leads on to {choices}."
            )
            return BetterDecision({question: False}, None, problem, text)
    return None


def _cheapest_other(
    decider: Decider, spec: Mode, job: Job, problem: str, hours_a_year: float
) -> BetterDecision | None:
    """Another task is a candidate only if the study gives its inputs, which shows that it can be done."""
    decision, costs = job.case.decision, job.costs
    bare = spec.model_copy(update=dict.fromkeys(OF_THE_DECIDED_TASK))
    options: list[tuple[float, Task, Decision]] = []
    for _, others in _without_each_yes(decider, decision):
        for other in others:
            task, cost = other.task, None
            if task is None or task is job.task or other.says_harm:
                continue
            if not task.is_work:
                cost = costs.on_failure
            elif task.interval and task.id in spec.per_task and not other.added:
                (tried,) = jobs_for(bare, job.case.behaviour, other, task)
                cost = tried.costs.with_task if tried.costs.worth_doing else None
            if cost is not None:
                options.append((cost * hours_a_year, task, other))
    if not options:
        return None
    cost, task, other = min(options, key=lambda option: option[0])
    answers = {name: other.answers[name] for name in other.step.asked}
    changed = {name: value for name, value in answers.items() if decision.answers.get(name) != value}
    currency = job.case.behaviour.settings.currency
    saving = None if costs.with_task is None else costs.with_task * hours_a_year - cost
    text = f"'{task.label}' is the better decision: it costs {money(cost, currency)} a year"
    if saving is not None:
        text += (
            f", which saves {money(saving, currency)}" if saving > 0 else ", about the same with less work"
        )
    text += (
        f". To take it, answer {joined([f'{spell(value)} to {name}' for name, value in changed.items()])}."
    )
    return BetterDecision(changed, task, problem, text, saving)


def _without_each_yes(decider: Decider, decision: Decision) -> Iterator[tuple[str, list[Decision]]]:
    """Each yes that led to the task, from the last, with the decisions that can follow if it becomes no."""
    for question in reversed(decision.step.asked):
        if decision.answers[question] is not True:
            continue
        changed = _with_answer(decider, decision, question, False)
        if changed.consequence != decision.consequence or not changed.step.says >= decision.step.says:
            return
        waiting = [changed]
        ends: list[Decision] = []
        while waiting and len(ends) < _MOST_PATHS:
            current = waiting.pop()
            if (asked := current.step.question) is None:
                ends.append(current)
            elif decision.rules.questions[asked].kind == "yes_no":
                waiting += [_with_answer(decider, current, asked, value) for value in (False, True)]
        yield question, ends


def _with_answer(decider: Decider, decision: Decision, question: str, value: Value) -> Decision:
    answers = {**decision.answers, question: value}
    return replace(decision, step=decider.engine.step(answers, decision.facts), answers=answers)


def infeasible_members(
    decider: Decider, spec: Mode, decision: Decision, jobs: Sequence[Job]
) -> Iterator[Finding]:
    """Tasks of a combination for which a recorded criterion says that they cannot be done.

    A criterion that the combination's own question also has, such as the risk, is one that a task may
    fail alone.
    """
    *earlier, last = (decision.rules.questions[name] for name in decision.step.asked)
    judged_together = {criterion.id for criterion in last.criteria}
    for question in earlier:
        recorded = spec.answers[question.id].criteria or {}
        unmet = [
            each.ask
            for each in question.criteria
            if recorded.get(each.id) == "no" and each.id not in judged_together
        ]
        task = _with_answer(decider, decision, question.id, True).task if unmet else None
        if task and any(job.task is task for job in jobs):
            yield Finding.of(
                "member-not-feasible",
                f"The combination includes '{task.label}', but you answered no to: {unmet[0]} Check that "
                "answer. If it is right, take this task out of the combination.",
            )
