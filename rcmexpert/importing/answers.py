"""Turns a worksheet's Y and N cells into answers. The path decides what a shared column answers."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from rcmexpert.analysis.decide import Decider
from rcmexpert.core.errors import quote
from rcmexpert.files.file_model import Value
from rcmexpert.logic.conditions import spell
from rcmexpert.logic.ruleset import RuleSet
from rcmexpert.study.answers import Answer, as_earlier_reason
from rcmexpert.tables.fmea.answer_columns import Questions

_DIGITS = {"1": "yes", "0": "no"}


class RowAnswers(NamedTuple):
    answers: dict[str, Answer]
    task: str | None  # the task that the answers lead to
    faults: list[str]  # why a cell gave no answer


def read_answers(
    decider: Decider, marks: Mapping[Questions, str], saved: Mapping[str, Answer], facts: Mapping[str, Value]
) -> RowAnswers:
    """The study's `saved` answers fill in for blank cells. Cells off the path are read too."""
    rules = decider.rules
    waiting = {questions: _split_cell(questions, text) for questions, text in marks.items()}
    answers: dict[str, Answer] = {}
    faults: list[str] = []

    def take(question: str, text: str) -> None:
        try:
            answers[question] = _parse_answer(rules, question, text)
        except ValueError as error:
            faults.append(str(error))

    known: dict[str, Answer] = {}
    while (question := (step := decider.decide(known, facts).step).question) and question not in known:
        if texts := next((texts for each, texts in waiting.items() if question in each and texts), None):
            take(question, texts.pop(0))
        known[question] = answers.get(question) or saved.get(question, Answer())
    shared = _shared_columns(rules)
    branch = next((column.index(q) for q in reversed(known) for column in shared if q in column), None)
    for questions, texts in waiting.items():
        free = [each for each in _on_branch(questions, branch) if each not in known]
        if texts and free:
            take(free[0], texts[0])
        elif texts:
            faults.append(f"it is not clear which of {'/'.join(questions)} {quote(texts[0])} answers")
    return RowAnswers(answers, step.task, faults)


def same_answer(decider: Decider, question: str, shows_doubt: bool, old: Any, new: Any) -> bool:
    """Unless the worksheet `shows_doubt`, its cautious answer matches 'not sure' in the study."""

    def meaning(written: Any) -> tuple[Value | None, bool]:
        answer = _as_answer(written)
        in_doubt = answer.unsure or decider.rules.means_unsure(answer.answer or "")
        return decider.decide({question: answer}, {}).answers.get(question), in_doubt and shows_doubt

    return meaning(old) == meaning(new)


def answer_entry(decider: Decider, question: str, answer: Answer, old: Any) -> Any:
    """Return what to write for an answer. It keeps the reason, name and date of the `old` entry."""
    earlier = _as_answer(old)
    notes = earlier.model_dump(include={"why", "by", "date"}, exclude_none=True)
    was, now = (decider.decide({question: each}, {}).answers.get(question) for each in (earlier, answer))
    if notes and was is not None and was != now:
        notes["why"] = as_earlier_reason(earlier.why or "no reason was recorded", spell(was))
    entry = {"answer": answer.answer} | ({"unsure": "yes"} if answer.unsure else {}) | notes
    return entry if len(entry) > 1 else answer.answer


def _as_answer(written: Any) -> Answer:
    return Answer.model_validate(written if isinstance(written, dict) else {"answer": written})


def _split_cell(questions: Questions, text: str) -> list[str]:
    """If the path asks two questions of one column, the cell has both answers, as in 'N/Y'."""
    return [part.strip() for part in text.split("/")] if len(questions) > 1 else [text]


def _parse_answer(rules: RuleSet, question: str, text: str) -> Answer:
    """'N?' means 'not sure' if No is the cautious answer. Otherwise it is a No marked as unsure."""
    if not text.endswith("?") or rules.means_unsure(text):
        return Answer(answer=_spell_answer(rules, question, text))
    answer = _spell_answer(rules, question, text.removesuffix("?").strip() or text)
    if rules.means_unsure(answer) or rules.parse_answer(question, answer) == rules.questions[question].unsure:
        return Answer(answer=rules.words.unsure[0])
    return Answer(answer=answer, unsure=True)


def _spell_answer(rules: RuleSet, question: str, text: str) -> str:
    if rules.means_unsure(text) and rules.questions[question].unsure is not None:
        return text
    is_flag = rules.questions[question].kind not in ("number", "choice")
    value = rules.parse_answer(question, _DIGITS.get(text, text) if is_flag else text)
    return text if isinstance(value, float) else spell(value)


def _shared_columns(rules: RuleSet) -> list[list[str]]:
    columns = ([q.id for q in rules.questions.values() if q.column == column] for column in rules.columns)
    return [questions for questions in columns if len(questions) > 1]


def _on_branch(questions: Questions, branch: int | None) -> Questions:
    """Shared columns list their questions in the same order, so the position gives the branch."""
    if len(questions) == 1:
        return questions
    return () if branch is None else questions[branch : branch + 1]
