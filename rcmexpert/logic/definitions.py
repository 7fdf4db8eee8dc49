"""Read what a rule set defines: its answer words, questions, criteria, consequences and columns."""

import re
from collections.abc import Iterable
from dataclasses import replace
from typing import get_args

from rcmexpert.core.errors import Problem, closest, quote, suggest
from rcmexpert.files.file_model import Value
from rcmexpert.logic.evidence import CONSEQUENCES, Kind
from rcmexpert.logic.rulefile import (
    Chain,
    ConsequenceText,
    CriterionText,
    ParsedEntry,
    QuestionText,
    merge_block,
)
from rcmexpert.logic.ruleset import (
    RESULTS,
    Consequence,
    Criterion,
    Place,
    Question,
    Statement,
    Words,
    label_of,
    normalise_text,
)

_WORDS_IN_ID = 8


def read_words(chain: Chain, problems: list[Problem]) -> Words:
    meanings = {word: meaning for meaning, words in vars(Words()).items() for word in words}
    for file in chain:
        for meaning, words in file.text.words or ():
            for word in map(normalise_text, words):
                if meanings.setdefault(word, meaning) != meaning:
                    message = f"{quote(word)} already means {meanings[word]}; choose another word"
                    problems.append(file.at("words").at(meaning).problem(message))
    return Words(**{key: tuple(word for word in meanings if meanings[word] == key) for key in vars(Words())})


def read_consequences(chain: Chain, problems: list[Problem]) -> dict[str, Consequence]:
    consequences = {}
    for id, entry in merge_block(chain, "consequences", ConsequenceText, problems).items():
        like = id if id in CONSEQUENCES else entry.text.like
        if entry.text.like not in (None, like):
            problems.append(entry.at("like").problem(f"{id} is a built-in consequence; remove its 'like'"))
        consequences[id] = Consequence(id, entry.text.label or label_of(id), like)
    return consequences


def read_columns(chain: Chain, questions: Iterable[Question], problems: list[Problem]) -> tuple[str, ...]:
    """Order the columns: first those listed under `columns`, then the rest in question order."""
    used = list(dict.fromkeys(question.column for question in questions if question.column))
    for index, column in enumerate(chain[-1].text.columns):
        if column not in used:
            message = f"no question has the column {quote(column)}; {suggest(column, used)}"
            problems.append(chain[-1].at("columns").at(index).problem(message))
    listed = [column for file in reversed(chain) for column in file.text.columns if column in used]
    return tuple(dict.fromkeys([*listed, *used]))


def read_questions(
    chain: Chain, words: Words, evidence: Iterable[str], problems: list[Problem]
) -> dict[str, Question]:
    shared = {}
    for id, criterion in merge_block(chain, "criteria", CriterionText, problems).items():
        if criterion.valid and not criterion.text.ask:
            problems.append(criterion.place.problem(f"the criterion {id} has no 'ask'; add its wording"))
        shared[id] = Criterion(id, criterion.text.ask, criterion.text.help)
    questions = {}
    problems += _changed_statements(chain)
    for id, entry in merge_block(chain, "questions", QuestionText, problems).items():
        text = entry.text
        kind: Kind = text.type or ("choice" if text.choices else "yes_no")
        criteria = _read_criteria(text.criteria, shared, entry.at("criteria"), problems)
        choices = tuple(choice.strip() for choice in text.choices)
        wording = text.ask, text.help, text.why
        question = Question(id, *wording, kind, choices, None, text.column, criteria, text.show, entry.place)
        problems += _check_question(question, entry, list(evidence))
        says = _read_says(question, entry, words, problems)
        question = replace(question, says=says, says_lost=len(says) < sum(map(len, text.says.values())))
        try:
            unsure = None if text.unsure is None else question.parse(text.unsure, words)
            questions[id] = replace(question, unsure=unsure)
        except ValueError as error:
            problems.append(entry.at("unsure").problem(f"unsure: {error}"))
            questions[id] = question
    return questions


def _changed_statements(chain: Chain) -> Iterable[Problem]:
    """A file that says what its answers mean has the last word on its own questions."""
    fixed: dict[str, object] = {}
    for file in chain:
        written = {
            id: data.get("says") if isinstance(data, dict) else None
            for id, data in file.text.questions.items()
        }
        for id, says in written.items():
            if says is not None and fixed.get(id, says) != says:
                message = f"an extension cannot change what the answers to {id} say; remove 'says'"
                yield file.at("questions").at(id, "says").problem(message)
        if any(written.values()):
            fixed = written | fixed


def _read_says(
    question: Question, entry: ParsedEntry[QuestionText], words: Words, problems: list[Problem]
) -> tuple[tuple[Value, Statement], ...]:
    says: list[tuple[Value, Statement]] = []
    statements: dict[str, Statement] = {each: each for each in get_args(Statement)}
    for answer, written in entry.text.says.items():
        try:
            if question.kind == "number":
                raise ValueError("a number cannot say anything; ask a yes/no question or give choices")
            value = question.parse(answer, words)
            for word in written:
                if word.casefold() not in statements:
                    raise ValueError(f"an answer cannot say {quote(word)}; {suggest(word, statements)}")
                says.append((value, statements[word.casefold()]))
        except ValueError as error:
            if "says" not in entry.inherited:  # An extension may have given the question other answers.
                problems.append(entry.at("says").at(answer).problem(f"says: {error}"))
    return tuple(says)


def _check_question(
    question: Question, entry: ParsedEntry[QuestionText], evidence: list[str]
) -> Iterable[Problem]:
    if question.id in RESULTS or question.id in evidence:
        yield entry.place.problem(f"{quote(question.id)} is the name of a built-in fact; rename the question")
    if entry.valid and not question.ask:
        yield entry.place.problem(f"the question {question.id} has no 'ask'; add its wording")
    if question.kind != "choice" and question.choices:
        yield entry.at("choices").problem(f"a {question.kind} question has no choices; remove them or 'type'")
    too_few = len(set(map(normalise_text, question.choices))) < max(2, len(question.choices))
    if entry.valid and question.kind == "choice" and too_few:
        yield entry.at("choices").problem("give two or more different choices, such as [low, high]")
    if question.kind != "yes_no" and question.criteria:
        yield entry.at("criteria").problem("only a yes/no question has criteria; remove them")
    for name in question.show:
        if name not in evidence:
            yield entry.at("show").problem(f"{quote(name)} is not evidence; {suggest(name, evidence)}")


def _read_criteria(
    written: Iterable[CriterionText], shared: dict[str, Criterion], place: Place, problems: list[Problem]
) -> tuple[Criterion, ...]:
    """Read a question's criteria. Each is either the id of a shared criterion, or is written out in full."""
    criteria: dict[str, Criterion] = {}
    for index, text in enumerate(written):
        name = text.id or text.ask
        base = shared.get(name)
        ask = base.ask if base and text.ask in ("", name) else text.ask
        if not ask or (not base and " " not in ask and closest(ask, shared)):
            message = f"there is no criterion {quote(name)}; {suggest(name, shared)}"
            problems.append(place.at(index).problem(message))
            continue
        id = name if base or text.id else _id_from_wording(ask, taken=criteria)
        if id in criteria:
            problems.append(place.at(index).problem(f"the criterion {quote(id)} is repeated; keep one"))
        criteria[id] = Criterion(id, ask, text.help or (base.help if base else ""))
    return tuple(criteria.values())


def _id_from_wording(ask: str, taken: dict[str, Criterion]) -> str:
    """Make a criterion's id from its wording, so that answers still match if the list is reordered."""
    words = re.findall(r"\w+", ask.casefold())
    short = "-".join(words[:_WORDS_IN_ID]) or str(len(taken) + 1)
    return "-".join(words) if short in taken else short
