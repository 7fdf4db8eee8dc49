"""Finds and reads the columns of Y and N in a decision worksheet. The rule set gives their names."""

import re
from collections.abc import Sequence
from itertools import zip_longest

from rcmexpert.logic.ruleset import RuleSet
from rcmexpert.tables.header import SEARCHED_ROWS, Header, KnownHeaders, find_header
from rcmexpert.tables.roles import holds, sample
from rcmexpert.tables.sheet import Cell, Row, is_value, text_of
from rcmexpert.tables.table import Column, Table
from rcmexpert.tables.vocabulary import key

Questions = tuple[str, ...]
"""The questions that share one column. The path through the rules decides which of them a cell answers."""

_FEWEST_NAMES = 3
_BETWEEN_NAMES = re.compile(r"\(.*\)|[\s/,?]+")
_OTHER_SPELLINGS = {"ya": "Y", "tidak": "N", "tdk": "N", "\N{CHECK MARK}": "Y", "\N{HEAVY CHECK MARK}": "Y"}


class AnswerColumns:
    """Recognises a column of answers by the ids of its questions, or by its name in the rule set."""

    def __init__(self, rules: RuleSet | None, chosen: Sequence[tuple[str, str]]) -> None:
        self._questions = rules.questions if rules else {}
        self._names: dict[str, Questions] = {}
        for question in self._questions.values():
            if question.column:
                name = question.column.casefold()
                self._names[name] = (*self._names.get(name, ()), question.id)
        self._names = {name.casefold(): (name,) for name in self._questions} | self._names
        self._answers = {*rules.words.yes, *rules.words.no, *_OTHER_SPELLINGS} if rules else set()
        self.chosen = [(role, header) for role, header in chosen if role in self._names]

    def find_header(self, rows: Sequence[Row], known: KnownHeaders) -> Header:
        """On the paper form, H1, S1, O1 and N1 are stacked in four rows. Read them as one header."""
        heads = [self._is_header_row(row) for row in rows[:SEARCHED_ROWS]]
        if True not in heads:
            return _find_with_subheadings(rows, known)
        first = heads.index(True)
        end = [*heads, False].index(False, first)
        names = [self._join_stacked(cells) for cells in zip_longest(*rows[first:end], fillvalue="")]
        known = {key(name): name for name in names if self._questions_in(name)} | dict(known)
        if first and (header := find_header([rows[first - 1], names], known)).rows == range(2):
            return Header(range(first - 1, end), header.headings)
        header = find_header([names, *rows[end : end + 1]], known)
        if end - first == 1 and header.rows == range(2):
            return Header(range(first, end + 1), header.headings)
        return Header(range(first, end), find_header([names], known).headings)

    def columns(self, table: Table) -> dict[Column, Questions]:
        """Return the columns of answers. Columns S and O that hold numbers are FMEA scores instead."""
        found = {
            column: questions
            for column in table.columns
            if (questions := self._questions_of(column)) and self._may_hold_answers(column, questions)
        }
        if len(found) < _FEWEST_NAMES and not any(map(sample, found)):
            found = {}
        for role, header in self.chosen:
            found = {column: each for column, each in found.items() if each != self._names[role]}
            if header:
                found[table.column(header)] = self._names[role]
        return {column: self._expand_shared_column(each, found) for column, each in found.items()}

    def _questions_in(self, text: str) -> Questions:
        names = [name for name in _BETWEEN_NAMES.split(text.casefold()) if name]
        if not all(name in self._names for name in names):
            return ()
        return tuple(dict.fromkeys(question for name in names for question in self._names[name]))

    def _is_header_row(self, row: Row) -> bool:
        """Numbers alone do not make a header row, because functions and modes are numbered too."""
        texts = {text for text in map(text_of, row) if not text.isdecimal()}
        return sum(bool(self._questions_in(text)) for text in texts) >= _FEWEST_NAMES

    def _join_stacked(self, cells: Sequence[Cell]) -> str:
        texts = [text for text in map(text_of, cells) if text]
        if named := [text for text in texts if self._questions_in(text)]:
            text = " ".join(dict.fromkeys(named))
            return " ".join(self._questions_in(text)) if text.isdecimal() else text
        return texts[-1] if texts else ""

    def _questions_of(self, column: Column) -> Questions:
        """Return the questions at the end of the header, which may start with a group's name."""
        parts = column.heading.text.split()
        endings = (" ".join(parts[start:]) for start in range(len(parts)))
        own = (text for text in endings if key(text) in column.heading.keys)
        return next(filter(None, map(self._questions_in, own)), ())

    def _may_hold_answers(self, column: Column, questions: Questions) -> bool:
        if any(self._questions[question].kind in ("number", "choice") for question in questions):
            return True
        texts = {text.casefold() for text in sample(column)}
        if holds(column, "amount"):
            return "0" in texts and texts <= {"0", "1"}
        return not texts or not texts.isdisjoint(self._answers) or not column.header_is("reference")

    def _expand_shared_column(self, questions: Questions, found: dict[Column, Questions]) -> Questions:
        """A column headed H1 also answers S1, O1 and N1, unless those have their own columns."""
        shared = self._names.get((self._questions[questions[0]].column or "").casefold(), questions)
        sharing = sum(not set(each).isdisjoint(shared) for each in found.values())
        return shared if sharing == 1 and set(questions) <= set(shared) else questions


def _find_with_subheadings(rows: Sequence[Row], known: KnownHeaders) -> Header:
    """Find the header, including subheadings such as Safety and Output under Severity."""
    header = find_header(rows, known)
    if len(header.rows) != 1 or header.rows.stop == len(rows):
        return header
    upper, lower = rows[header.rows.start], rows[header.rows.stop]
    pairs = list(zip_longest(upper, lower, fillvalue=""))
    spanned = {at - step for at, (above, below) in enumerate(pairs) if below and not above for step in (0, 1)}
    if not spanned or any(map(is_value, lower)) or spanned != {at for at, cell in enumerate(lower) if cell}:
        return header
    return find_header(rows, {key(str(cell)): str(cell) for cell in lower if cell} | dict(known))


def read_marks(table: Table, columns: dict[Column, Questions]) -> list[dict[Questions, str]]:
    """Return each row's answers. T means 'true' in a table with F, and 'tidak' (no) in one with Y."""
    marks: list[dict[Questions, str]] = [{} for _ in table.lines]
    seen = {text.casefold() for column in columns for text in sample(column)}
    plain = dict(_OTHER_SPELLINGS)
    if ("f" in seen) != ("y" in seen):
        plain |= {"t": "Y", "f": "N"} if "f" in seen else {"t": "N"}
    for column, questions in columns.items():
        for row, text in enumerate(column.map(text_of)):
            if text:
                marks[row][questions] = plain.get(text.casefold(), text)
    return marks
