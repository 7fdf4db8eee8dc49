"""Reads the rows of one sheet of an FMEA or an RCM II worksheet."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from rcmexpert.tables.cells.periods import read_periods
from rcmexpert.tables.extra_columns import read_extras
from rcmexpert.tables.fmea.answer_columns import AnswerColumns, Questions, read_marks
from rcmexpert.tables.fmea.exported import (
    KEY_HEADER,
    TaskCells,
    column_headed,
    is_exported,
    outline_columns,
    read_task_cells,
    task_columns,
)
from rcmexpert.tables.fmea.letters import match_lettered_columns
from rcmexpert.tables.fmea.outline import Ids, fill_blank_cells, item_roles, match_id_columns, read_ids
from rcmexpert.tables.fmea.scores import match_score_columns, read_scores, score_roles, severity_of
from rcmexpert.tables.header import header_words
from rcmexpert.tables.roles import Roles, guess_role, holds, is_chosen, match_roles, sample, unused_columns
from rcmexpert.tables.sheet import as_written, text_of
from rcmexpert.tables.table import Column, Table, apply_where
from rcmexpert.tables.vocabulary import fold, key, roles_of, words

_PERIODS = ("mttf", "mttr", "pf_interval", "interval")
_MODE_ROLES = ("mode_id", "mode", "cause", "effect", "end_effect", "task", "task_type", *_PERIODS)


@dataclass(frozen=True, slots=True)
class FmeaRow:
    """If the row does not give a value, text is empty and a score is None."""

    line: int
    is_mode: bool = True  # False if it names only an item, a function or a failure
    sheet: str = ""
    item: str = ""
    item_id: str = ""
    within: dict[str, str] = field(default_factory=dict)  # the systems that contain the item, by header
    ids: Ids = field(default_factory=Ids)
    function: str = ""
    failure: str = ""
    cause: str = ""  # the failure mode, followed by the cause if that has its own column
    effect: str = ""
    severity: dict[str, float] | None = None
    occurrence: float | None = None
    detection: float | None = None
    likelihood: int | None = None
    rpn: float | None = None  # as printed
    periods: dict[str, str] = field(default_factory=dict)  # mttf, mttr, pf_interval and interval
    marks: dict[Questions, str] = field(default_factory=dict)
    task_type: str = ""
    task: str = ""
    done_by: str = ""
    facts: dict[str, str] = field(default_factory=dict)  # the other cells, by header
    is_exported: bool = False
    is_information_row: bool = False  # whether it is on an exported workbook's Information sheet
    task_cells: TaskCells = field(default_factory=dict)  # exported; used instead of task, interval and so on
    decided_on: tuple[str, int] | None = None  # the sheet and line of a decision row that was joined to it
    key: str = ""  # from an exported workbook's hidden column


@dataclass(frozen=True)
class FmeaSheet:
    """A table with its columns matched to roles and to the questions of the rule set."""

    table: Table
    roles: Roles
    marks: dict[Column, Questions]
    is_exported: bool

    @property
    def tasks(self) -> dict[str, Column]:
        return task_columns(self.table) if self.is_exported else {}

    @property
    def keys(self) -> Column | None:
        return column_headed(self.table, KEY_HEADER) if self.is_exported else None

    @property
    def without_role(self) -> list[Column]:
        """The columns that are read although they have no role."""
        return [*self.marks, *self.tasks.values(), *filter(None, [self.keys])]

    @property
    def has_modes(self) -> bool:
        return bool(self.marks) or not self.roles.keys().isdisjoint(("mode", "cause", "failure", "mode_id"))

    @property
    def is_decision_sheet(self) -> bool:
        """Whether it is a decision worksheet, which may go with an information worksheet."""
        return bool(self.marks or self.tasks) and "function" not in self.roles and "effect" not in self.roles


def recognise_sheet(table: Table, marks: AnswerColumns) -> FmeaSheet:
    answers = marks.columns(table)
    sheet = FmeaSheet(table, {}, answers, is_exported(table))
    roles, taken = sheet.roles, sheet.without_role
    found = match_roles(table, "fmea")
    if "rpn" in found:  # Right of the RPN, the usual form repeats the scores as expected after the action.
        found |= score_roles(match_roles(table, "fmea", before=found["rpn"].position + 1))
    roles |= {role: column for role, column in found.items() if column not in taken}
    frequency = roles.get("occurrence")
    if frequency and "task" in roles and score_roles(roles).keys() == {"occurrence"}:
        roles.setdefault("interval", roles.pop("occurrence"))  # 'Frequency' is how often the task is done.
    for role in _PERIODS:
        if role in roles and key(roles[role].heading.unit or "") in words("not_time"):
            text = f"{roles.pop(role).header} is not in a unit of time, so it was only saved as a fact."
            table.add_finding("unit-not-known", f"{text} To use it, convert it to hours.")
    if not sheet.is_exported:
        match_lettered_columns(table, roles, taken)
        _match_by_first_words(table, roles, taken)
    match_id_columns(table, roles)
    match_score_columns(table, roles)
    if sheet.is_exported:
        own = outline_columns(table).items()
        roles |= {role: column for role, column in own if not is_chosen(table, role) and column not in taken}
    if score_roles(roles) and not (sheet.has_modes or item_roles(roles) or is_chosen(table, "mode")):
        texts = [
            c for c in unused_columns(table, roles) if holds(c, "text") and not c.header_is("row_number")
        ]
        guess_role(table, roles, "mode", ([c for c in texts if not holds(c, "amount")] or texts)[:1])
    return sheet


def _match_by_first_words(table: Table, roles: Roles, taken: list[Column]) -> None:
    """In French, Spanish and Indonesian the main word comes first: 'Cause possible de la panne'."""
    for name in ("function", "mode", "cause", "effect"):
        role, candidates = roles_of("fmea")[name], []
        for column in unused_columns(table, roles) if name not in roles else ():
            parts = header_words(column.heading.text)
            starts = {"".join(parts[:end]) for end in range(1, len(parts))} - words("whole_header_only")
            is_wording = column not in taken and any(" " in text for text in sample(column))
            if is_wording and not starts.isdisjoint(role.names) and role.not_with.isdisjoint(parts):
                candidates.append(column)
        guess_role(table, roles, name, [c for c in candidates if not c.header_mentions("filler")])


def read_rows(sheet: FmeaSheet, unit: str | None) -> Iterator[FmeaRow]:
    table, roles = sheet.table, sheet.roles
    is_mode, is_heading = _classify_rows(sheet)
    fill_blank_cells(table, roles, with_details=not sheet.is_exported)
    apply_where(table)
    for row in table.kept():
        if not (is_mode[row] or is_heading[row]):
            table.leave_out(row, "it names no failure mode", fault=False)
    scores, ids = read_scores(table, roles), read_ids(table, roles)
    periods = {role: read_periods(table, roles, role, unit) for role in _PERIODS if role in roles}
    taken, tasks, keys = sheet.without_role, sheet.tasks, sheet.keys
    extras = read_extras(table, (column for column in unused_columns(table, roles) if column not in taken))
    marks = read_marks(table, sheet.marks)
    texts = {role: column.map(as_written if sheet.is_exported else text_of) for role, column in roles.items()}
    levels, is_information_row = item_roles(roles), sheet.is_exported and not tasks
    for row in table.kept():
        cells = {role: column[row] for role, column in texts.items()}
        names = [(roles[role].header, cells[role]) for role in levels if cells[role]]
        given = {role: column[row] for role, column in periods.items() if column[row]}
        unread = {roles[role].header: cells[role] for role in periods.keys() - given.keys() if cells[role]}
        own = scores[row]
        yield FmeaRow(
            line=table.lines[row],
            is_mode=is_mode[row],
            sheet=table.sheet,
            item=names[-1][1] if names else cells.get("item_id", ""),
            item_id=cells.get("item_id", ""),
            within=dict(names[:-1]),
            ids=ids[row],
            function=cells.get("function", ""),
            failure=cells.get("failure", ""),
            cause=_join_texts(cells.get("mode", ""), ": ", cells.get("cause", "")),
            effect=_join_texts(cells.get("effect", ""), ". ", cells.get("end_effect", "")),
            severity=severity_of(own),
            occurrence=own.get("occurrence"),
            detection=own.get("detection"),
            likelihood=int(own["likelihood"]) if "likelihood" in own else None,
            rpn=own.get("rpn"),
            periods=given,
            marks=marks[row],
            task_type=cells.get("task_type", ""),
            task=cells.get("task", ""),
            done_by=cells.get("done_by", ""),
            facts=extras[row] | dict(sorted(unread.items())),
            is_exported=sheet.is_exported,
            is_information_row=is_information_row,
            task_cells=read_task_cells(tasks, row),
            key=text_of(keys.cells[row]) if keys else "",
        )


def _classify_rows(sheet: FmeaSheet) -> tuple[list[bool], list[bool]]:
    """Return which rows are modes and which are headings, judged before blank cells are filled."""
    roles = sheet.roles

    def filled(*names: str, others: tuple[Column, ...] = ()) -> list[bool]:
        columns = [*(roles[name] for name in names if name in roles), *others]
        return [any(text_of(c.cells[row]) for c in columns) for row in range(len(sheet.table.lines))]

    fallback = () if "mode" in roles or "cause" in roles else ("failure",)
    return (
        filled(*_MODE_ROLES, *fallback, *score_roles(roles), others=tuple(sheet.marks)),
        filled("item_id", "function_id", "function", "failure_id", "failure"),
    )


def _join_texts(first: str, separator: str, second: str) -> str:
    if first and second and fold(first) != fold(second):
        return first.rstrip(".:") + separator + second
    return first or second
