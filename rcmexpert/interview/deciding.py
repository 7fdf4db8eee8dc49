"""One failure mode, from its first open question to its result."""

from collections.abc import Generator, Mapping
from functools import cached_property
from typing import TYPE_CHECKING

from rcmexpert.analysis.decide import Decision
from rcmexpert.core.findings import by_level
from rcmexpert.core.wording import as_words, figure, hours, money
from rcmexpert.files.file_model import Value
from rcmexpert.interview.details import (
    TASK_SPECIFIC,
    DetailsForm,
    set_aside_earlier_task,
    takes_better_decision,
)
from rcmexpert.interview.interview import Interview
from rcmexpert.interview.prompts import Back, Dialogue, Keys, Message
from rcmexpert.interview.question_round import QuestionRound
from rcmexpert.interview.questions import Questionnaire
from rcmexpert.interview.similar import Offer, offers
from rcmexpert.logic.conditions import spell
from rcmexpert.logic.evidence import EVIDENCE
from rcmexpert.logic.ruleset import Question, Task
from rcmexpert.study.answers import Answer
from rcmexpert.study.modes import FailureMode

if TYPE_CHECKING:
    from rcmexpert.analysis.better_decision import BetterDecision

_MOST_MODES_FOR_STOCK = 100  # With more, working out the stock would hold up the next question.
_ABOUT_THE_WARNING = {"pf_hours", "net_pf_hours"}
_TOLD_WITH_WEAR_OUT = {
    "wear_out",
    "shape_low",
    "shape_high",
    "failure_count",
    "suspension_count",
    "mean_life_hours",
}


class ModeQuestions(Questionnaire):
    def __init__(self, interview: Interview, mode: FailureMode) -> None:
        super().__init__(interview, interview.current(mode).keys)
        self._mode = mode

    def recorded(self) -> Mapping[str, Answer]:
        return self.interview.current(self._mode).spec.answers

    @cached_property
    def _offers(self) -> list[Offer]:
        return offers(self.interview, self.interview.current(self._mode))

    def offer(self, path: Mapping[str, Value], question: Question) -> Offer | None:
        return next(
            (each for each in self._offers if question.id in each.answers and each.agrees_with(path)), None
        )

    def _on_decision(self, task: Task) -> list[str]:
        return set_aside_earlier_task(self.interview, self.keys, task)

    def decide_on(self, recorded: Mapping[str, Answer]) -> Decision:
        return self.interview.decision(self.interview.current(self._mode), recorded)

    def _evidence(self, question: Question) -> list[str]:
        return _evidence_for(self.interview, self.interview.current(self._mode), question)

    def _edits_on_change(self) -> list[tuple[Keys, object]]:
        """Note which task the mode's wording and interval were written for, in case the decision changes."""
        task, noted = self.decision().step.task, self.interview.current(self._mode).spec.task_type
        has_details = any(self.interview.written((*self.keys, name)) for name in TASK_SPECIFIC)
        return [((*self.keys, "task_type"), task)] if task and has_details and not noted else []


def decide(
    interview: Interview, mode: FailureMode, progress: str = "", review: bool = False
) -> Dialogue[None]:
    """With `review`, what the study has already is offered again, to keep or to change."""
    yield from _introduction(interview.current(mode), progress)
    questions = QuestionRound(ModeQuestions(interview, mode), mode.spec.answers if review else ())
    while task := (yield from questions.run()).task:
        yield Message(f"\nDecision: {task.label}", "result")
        try:
            better = yield from DetailsForm(interview, mode, review).run(task)
        except Back:
            yield from questions.step_back()
            continue
        if not better:
            break
        yield from _record(interview, mode, better)
    yield from result_of(interview, mode)


def after_decision(interview: Interview, mode: FailureMode) -> Dialogue[None]:
    """Ask for whatever a decided mode still lacks. A better decision, if taken, can reopen the questions."""
    while task := interview.decision(interview.current(mode)).task:
        if not (better := (yield from DetailsForm(interview, mode).run(task))):
            return
        yield from _record(interview, mode, better)


def offer_better_decision(interview: Interview, mode: FailureMode) -> Dialogue[bool]:
    """If the mode's task does not pay or cannot be scheduled, offer the way on. True if it was taken."""
    better = interview.result(mode).better
    if not (better and (yield from takes_better_decision(better))):
        return False
    yield from _record(interview, mode, better)
    return True


def _record(interview: Interview, mode: FailureMode, better: "BetterDecision") -> Dialogue[None]:
    questions = ModeQuestions(interview, mode)
    questions.change_answers(better.answers, better.reason)
    for note in questions.notes:
        yield Message(note, "note")


def _introduction(mode: FailureMode, progress: str) -> Dialogue[None]:
    yield Message(f"{mode.ref}  {progress}".strip(), "heading")
    for label, text in {"Item": mode.item.name, "Function": mode.function, "Failure": mode.failure}.items():
        if text:
            yield Message(f"{label}: {text}", "note")
    yield Message(f"Mode: {mode.spec.cause or mode.id}", "topic")
    if mode.spec.effect:
        yield Message(f"Effect: {mode.spec.effect}")


def _evidence_for(interview: Interview, mode: FailureMode, question: Question) -> list[str]:
    """What the study's data say that helps to answer a question."""
    spec, lines = mode.spec, []
    if _ABOUT_THE_WARNING.intersection(question.show):
        pf = hours(spec.pf_interval) if isinstance(spec.pf_interval, float) else None
        known = {"Warning signs": spec.warning_signs, "Monitoring": spec.monitoring, "P-F interval": pf}
        lines += [f"{label}: {text}" for label, text in known.items() if text]
    others = [name for name in question.show if name not in _ABOUT_THE_WARNING]
    if "wear_out" in others and not spec.life:
        lines.append("The study has no life data for this mode, so it cannot show wear-out.")
    if "cheapest" in others:
        lines += _yearly_costs(interview, mode)
    if not others or not (spec.life or spec.repair):
        return lines
    result = interview.result(mode)
    from rcmexpert.analysis import phrases

    if "wear_out" in others and (estimate := result.behaviour.estimate):
        lines += [*phrases.life_phrases(estimate), phrases.wear_out_phrase(estimate)]
        others = [name for name in others if name not in _TOLD_WITH_WEAR_OUT]
    for name in others:
        if (value := result.decision.facts.get(name)) is not None:
            meaning = EVIDENCE[name].meaning if name in EVIDENCE else as_words(name)
            lines.append(
                f"{meaning}: {figure(value) if isinstance(value, float) else as_words(spell(value))}"
            )
    return lines


def _yearly_costs(interview: Interview, mode: FailureMode) -> list[str]:
    result = interview.result(mode)
    from rcmexpert.analysis.missing import describe_missing
    from rcmexpert.analysis.tasks.trials import feasible_jobs

    lines = []
    for job in feasible_jobs(mode.spec, result.behaviour, result.decision):
        if (cost := result.a_year(job.costs.with_task)) is not None:
            lines.append(f"{job.task.label}: {money(cost, interview.model.settings.currency)} a year")
        elif missing := [*job.missing, *(name for name in job.missing_for_cost if name != "interval")]:
            needed = describe_missing(missing)
            lines.append(f"{job.task.label}: the yearly cost is not known. Missing: {needed}.")
    return lines


def result_of(interview: Interview, mode: FailureMode) -> Generator[Message, object, None]:
    """The mode's task, interval, spares, warnings and errors."""
    result = interview.result(mode)
    from rcmexpert.analysis import phrases
    from rcmexpert.analysis.spares.phrases import spare_phrase

    yield Message(f"\n{result.ref}: {phrases.task_phrase(result)}", "result")
    for job in result.jobs:
        schedule, basis = phrases.schedule_phrase(job), phrases.interval_phrase(job)
        about = {
            "Task": job.text if job.text != phrases.task_phrase(result) else None,
            "Interval": f"{schedule} ({basis})" if basis else schedule,
            "Done by": job.is_work and job.done_by,
            "Takes": job.is_work and job.case.spec.task_duration and hours(job.case.spec.task_duration),
        }
        for label, text in about.items():
            if text:
                yield Message(f"{label}: {text}", indent=2)
    if (users := interview.modes_sharing_parts(result.mode)) > _MOST_MODES_FOR_STOCK:
        yield Message(f"Spares: {users:,} modes use them. See 'rcmexpert spares' for the stock.", indent=2)
    else:
        for part in interview.parts_of(result.mode):
            yield Message(f"Spares: {spare_phrase(part)}", indent=2)
    for finding in by_level(result.findings):
        if finding.level != "info":
            yield Message(f"{finding.level.capitalize()}: {finding.text}", finding.level, 2)
