"""The decision diagram as one mode or part sees it: the path so far, and the questions that lie ahead."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from rcmexpert.analysis.decide import Decision, decider_for
from rcmexpert.files.file_model import Value
from rcmexpert.logic.engine import Step
from rcmexpert.logic.ruleset import Question


class Junction(NamedTuple):
    """A question in the diagram. `answer` is None for the open question, and for those after it."""

    question: Question
    answer: Value | None
    unsure: bool
    outcomes: Mapping[Value, str]  # the answers that establish a consequence or decide a task, with its name
    ruled_out: tuple[str, ...]  # what the other answers would have established or decided


def junctions(decision: Decision) -> Iterator[Junction]:
    """The answered questions, then the open one, then those that follow for as long as nothing is settled."""
    rules, engine = decision.rules, decider_for(decision.rules).engine
    given: dict[str, Value] = {}
    step = engine.step(given, decision.facts)
    while step.question:
        question = rules.questions[step.question]
        answer = decision.answers[question.id] if question.id in decision.step.asked else None
        possible = (True, False) if question.kind == "yes_no" else question.choices
        tried = possible if answer is None else (answer,)
        after = {
            value: engine.step({**given, question.id: value}, decision.facts) for value in (*possible, *tried)
        }
        settled = {value: name for value, each in after.items() if (name := _settled(decision, step, each))}
        outcomes = {value: name for value, name in settled.items() if value in tried}
        others = tuple(name for name in settled.values() if name not in outcomes.values())
        yield Junction(question, answer, question.id in decision.unsure, outcomes, others)
        onward = [value for value in tried if answer is not None or value not in outcomes]
        if len(onward) != 1:
            return
        given[question.id], step = onward[0], after[onward[0]]


def _settled(decision: Decision, before: Step, after: Step) -> str:
    if after.task:
        return decision.rules.tasks[after.task].label
    consequence = after.facts.get("consequence")
    is_new = consequence is not None and consequence != before.facts.get("consequence")
    return decision.rules.consequence(str(consequence)).label if is_new else ""
