"""Reads failure modes from an FMEA, from the RCM II worksheets, or from a table of names and scores."""

from dataclasses import dataclass, replace
from pathlib import Path

from rcmexpert.core.errors import InputError, quote
from rcmexpert.core.findings import Finding
from rcmexpert.logic.ruleset import RuleSet
from rcmexpert.tables.fmea.answer_columns import AnswerColumns
from rcmexpert.tables.fmea.as_exported import rows_as_exported
from rcmexpert.tables.fmea.doubts import warn_of_unread_columns
from rcmexpert.tables.fmea.export_record import ExportRecord
from rcmexpert.tables.fmea.joining import join_sheets
from rcmexpert.tables.fmea.rows import FmeaRow, FmeaSheet, read_rows, recognise_sheet
from rcmexpert.tables.fmea.scores import score_roles
from rcmexpert.tables.header import header_words
from rcmexpert.tables.options import ReadOptions
from rcmexpert.tables.reader import read_tables
from rcmexpert.tables.roles import headers
from rcmexpert.tables.table import LeftOut, Table, list_first
from rcmexpert.tables.unread import unread_headers
from rcmexpert.tables.vocabulary import key, words


@dataclass(frozen=True)
class Fmea:
    """A mode's rows on the information worksheet and the decision worksheet are joined into one row.

    They stay apart if there are rows `as_exported`, since each row is then compared with its own.
    """

    path: Path
    columns: dict[str, str]  # the header that was taken for each role
    entries: tuple[FmeaRow, ...]  # including rows that name only an item, a function or a failure
    left_out: tuple[LeftOut, ...]
    findings: tuple[Finding, ...]
    unread: tuple[str, ...] = ()  # the headers of the columns that have no role
    as_exported: tuple[FmeaRow, ...] = ()

    @property
    def rows(self) -> tuple[FmeaRow, ...]:
        """The failure modes."""
        return tuple(row for row in self.entries if row.is_mode)


def read_fmea(
    path: Path,
    options: ReadOptions,
    rules: RuleSet | None = None,
    unit: str | None = None,
    record: ExportRecord | None = None,
) -> Fmea:
    """`rules` names the columns of answers. `unit` applies to times that are written without one."""
    marks = AnswerColumns(rules, options.columns)
    options = replace(options, columns=tuple(each for each in options.columns if each not in marks.chosen))
    tables = read_tables(path, options, ["fmea"], marks.find_header)
    sheets = _choose_sheets(tables, marks)
    columns: dict[str, str] = {}
    rows: dict[bool, list[FmeaRow]] = {False: [], True: []}
    left_out: list[LeftOut] = []
    unread: dict[str, None] = {}
    written: list[FmeaRow] = []
    findings = _report_skipped_sheets(tables, sheets)
    for sheet in sheets:
        name = _item_from_sheet_name(sheet, sheets)
        rows[sheet.is_decision_sheet] += [
            replace(row, item=row.item or name) for row in read_rows(sheet, unit)
        ]
        columns = columns | headers(sheet.roles) | {"/".join(q): c.header for c, q in sheet.marks.items()}
        warn_of_unread_columns(sheet)
        unread |= dict.fromkeys(unread_headers(sheet.table, sheet.roles, sheet.without_role))
        written += rows_as_exported(sheet, record) if record and sheet.is_exported else []
        _, _, unused, own_findings = sheet.table.summarise()
        place = f"Sheet {quote(sheet.table.sheet)}: " if len(sheets) > 1 else ""
        left_out += [LeftOut(line, place + reason) for line, reason in unused]
        findings += [finding._replace(text=place + finding.text) for finding in own_findings]
    entries = rows[False] + rows[True] if written else join_sheets(rows[False], rows[True], findings)
    return Fmea(
        path, columns, tuple(entries), tuple(left_out), tuple(findings), tuple(unread), tuple(written)
    )


def _choose_sheets(tables: list[Table], marks: AnswerColumns) -> list[FmeaSheet]:
    """Return the sheets that list failure modes, or else those with scores. Skip covers and legends."""
    sheets, errors = [], []
    for table in tables:
        try:
            sheets.append(recognise_sheet(table, marks))
        except InputError as error:  # It lacks a column that an option names.
            errors.append(error)
    if exported := [sheet for sheet in sheets if sheet.is_exported]:
        return exported
    named = [sheet for sheet in sheets if sheet.has_modes and not _has_guessed_column(sheet)]
    if chosen := named or [sheet for sheet in sheets if score_roles(sheet.roles)]:
        return [sheet for sheet in chosen if not _looks_like_notes(sheet)] or chosen
    if errors:
        raise errors[0]
    table = max(tables, key=lambda table: len(table.lines))
    if table.lines:
        raise table.refuse_missing("failure modes", "--column mode=HEADER")
    message = "found no column of failure modes with rows under it; name one with --column mode=HEADER"
    raise table.refuse_header(message)


def _looks_like_notes(sheet: FmeaSheet) -> bool:
    """A stray word such as 'Failure' does not make a sheet of modes, unless there is no better sheet."""
    described = sheet.roles.keys() - {"mttr", "unit", "interval", "done_by"}
    is_named_so = not words("notes_sheet").isdisjoint(header_words(sheet.table.sheet))
    has_plain_header = "mode" in sheet.roles and len(header_words(sheet.roles["mode"].heading.text)) > 1
    return not sheet.marks and len(described) < (3 if is_named_so else 1 if has_plain_header else 2)


def _has_guessed_column(sheet: FmeaSheet) -> bool:
    return any(finding.id == "column-assumed" for finding in sheet.table.findings)


def _report_skipped_sheets(tables: list[Table], sheets: list[FmeaSheet]) -> list[Finding]:
    read = [sheet.table for sheet in sheets]
    others = [quote(table.sheet) for table in tables if table not in read]
    if not others or sheets[0].is_exported:
        return []
    text = f"Some sheets were not read ({list_first(others)}). If one has failure modes, give --sheet."
    return [Finding.of("sheet-chosen", text)]


def _item_from_sheet_name(sheet: FmeaSheet, sheets: list[FmeaSheet]) -> str:
    """If the workbook has a sheet for each item, take the item's name from the sheet's name."""
    if sum(other.is_decision_sheet == sheet.is_decision_sheet for other in sheets) == 1:
        return ""
    name = sheet.table.sheet
    return " ".join(word for word in name.split() if key(word) not in {"", *words("sheet_filler")}) or name
