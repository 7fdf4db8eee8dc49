"""Check that "not sure" takes the cautious answer about harm and about hiddenness."""

from collections.abc import Mapping

from rcmexpert.core.findings import Finding
from rcmexpert.files.file_model import Value
from rcmexpert.logic.conditions import spell, trial_numbers
from rcmexpert.logic.engine import Engine
from rcmexpert.logic.ruleset import Statement
from rcmexpert.logic.value_reader import Domain

_RISKS: dict[Statement, str] = {"harm": "can do harm", "hidden": "is hidden"}


def incautious_answer(
    engine: Engine, question_id: str, path: Mapping[str, Value], facts: Mapping[str, Value]
) -> Finding | None:
    """Report the answer to a question on this path, if it was taken for "not sure" and is not cautious."""
    question, taken = engine.rule_set.questions[question_id], path[question_id]
    earlier = {id: path[id] for id in list(path)[: list(path).index(question_id)]}
    figures = [figure for each in engine.rule_set.conditions.get(question_id, []) for figure in each.figures]
    for other in Domain.of(question).values or trial_numbers(figures):
        said, wanted = (question.statements(answer) & _RISKS.keys() for answer in (taken, other))
        if any(map(question.can_say, _RISKS)):
            missed = wanted - said if said < wanted else set()
        else:
            missed = _missed_by(engine, earlier | {question_id: taken}, earlier | {question_id: other}, facts)
        if missed:
            risks = " and ".join(words for risk, words in _RISKS.items() if risk in missed)
            text = (
                f'"Not sure" is taken as {spell(taken)} for question {question_id}, which is not cautious. '
                f"The answer {spell(other)} would mean that the failure {risks}."
            )
            return Finding.of("unsure-not-cautious", text)
    return None


def _missed_by(
    engine: Engine, taken: dict[str, Value], other: dict[str, Value], facts: Mapping[str, Value]
) -> set[Statement]:
    """For a question that declares nothing: the risks that only the other answer's consequence stands for."""
    at_once, in_the_end = _risks_after(engine, taken, facts)
    if at_once:
        return set()
    other_at_once, other_in_the_end = _risks_after(engine, other, facts)
    if in_the_end == set():
        return other_in_the_end or set()
    return other_at_once - (in_the_end or set())


def _risks_after(
    engine: Engine, answers: dict[str, Value], facts: Mapping[str, Value]
) -> tuple[set[Statement], set[Statement] | None]:
    """The risks in the consequence: at once, and after more answers of "not sure" (None if it stays open)."""
    rules, step = engine.rule_set, engine.step(answers, facts)
    at_once = set(rules.statements({}, step.facts))
    while "consequence" not in step.facts and step.question:
        if (answer := rules.questions[step.question].unsure) is None:
            return at_once, None
        answers = answers | {step.question: answer}
        step = engine.step(answers, facts)
    return at_once, set(rules.statements({}, step.facts))
