"""A worksheet's cells of Y and N as answers. Which question a shared column answers depends on the path."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from rcmexpert.analysis.decide import Decider
from rcmexpert.core.errors import quote
from rcmexpert.files.file_model import Value
from rcmexpert.logic.conditions import spell
from rcmexpert.logic.ruleset import RuleSet
from rcmexpert.study.answers import Answer
from rcmexpert.tables.fmea.marks import Questions

_DIGITS = {"1": "yes", "0": "no"}


class Followed(NamedTuple):
    answers: dict[str, Answer]
    task: str | None  # what they lead to
    faults: list[str]  # why a cell gave no answer


def follow(
    decider: Decider,
    marks: Mapping[Questions, str],
    recorded: Mapping[str, Answer],
    facts: Mapping[str, Value],
) -> Followed:
    """`recorded` answers bridge the cells that are blank. Cells off the path are answers too."""
    rules = decider.rules
    waiting = {questions: _split(questions, text) for questions, text in marks.items()}
    answers: dict[str, Answer] = {}
    faults: list[str] = []

    def take(question: str, text: str) -> None:
        try:
            answers[question] = _answer(rules, question, text)
        except ValueError as error:
            faults.append(str(error))

    known: dict[str, Answer] = {}
    while (question := (step := decider.decide(known, facts).step).question) and question not in known:
        if texts := next((texts for each, texts in waiting.items() if question in each and texts), None):
            take(question, texts.pop(0))
        known[question] = answers.get(question) or recorded.get(question, Answer())
    branch = next((each.index(q) for q in reversed(known) for each in _shared(rules) if q in each), None)
    for questions, texts in waiting.items():
        free = [each for each in _on_branch(questions, branch) if each not in known]
        if texts and free:
            take(free[0], texts[0])
        elif texts:
            faults.append(
                f"the cells before do not say which of {'/'.join(questions)} {quote(texts[0])} answers"
            )
    return Followed(answers, step.task, faults)


def same_answer(decider: Decider, question: str, shows_doubt: bool, old: Any, new: Any) -> bool:
    """Unless it `shows_doubt`, a worksheet has the cautious answer where the study says 'not sure'."""

    def meaning(written: Any) -> tuple[Value | None, bool]:
        answer = Answer.model_validate(written if isinstance(written, dict) else {"answer": written})
        in_doubt = answer.unsure or decider.rules.means_unsure(answer.answer or "")
        return decider.decide({question: answer}, {}).answers.get(question), in_doubt and shows_doubt

    return meaning(old) == meaning(new)


def _split(questions: Questions, text: str) -> list[str]:
    """Where a path asks two questions of one column, their answers stand side by side."""
    return [part.strip() for part in text.split("/")] if len(questions) > 1 else [text]


def _answer(rules: RuleSet, question: str, text: str) -> Answer:
    """'N?' is 'not sure' where no is the cautious answer, and otherwise a no that is in doubt."""
    if not text.endswith("?") or rules.means_unsure(text):
        return Answer(answer=_spelled(rules, question, text))
    answer = _spelled(rules, question, text.removesuffix("?").strip() or text)
    if rules.means_unsure(answer) or rules.parse_answer(question, answer) == rules.questions[question].unsure:
        return Answer(answer=rules.words.unsure[0])
    return Answer(answer=answer, unsure=True)


def _spelled(rules: RuleSet, question: str, text: str) -> str:
    if rules.means_unsure(text) and rules.questions[question].unsure is not None:
        return text
    is_flag = rules.questions[question].kind not in ("number", "choice")
    value = rules.parse_answer(question, _DIGITS.get(text, text) if is_flag else text)
    return text if isinstance(value, float) else spell(value)


def _shared(rules: RuleSet) -> list[list[str]]:
    columns = ([q.id for q in rules.questions.values() if q.column == column] for column in rules.columns)
    return [questions for questions in columns if len(questions) > 1]


def _on_branch(questions: Questions, branch: int | None) -> Questions:
    """Shared columns list their questions in the same order: the third of each is the operational one."""
    if len(questions) == 1:
        return questions
    return () if branch is None else questions[branch : branch + 1]
