"""Reads the rows of an exported sheet as they were written, before anyone edited them."""

from dataclasses import replace

from rcmexpert.tables.fmea.export_record import ExportRecord
from rcmexpert.tables.fmea.rows import FmeaRow, FmeaSheet, read_rows
from rcmexpert.tables.sheet import Row
from rcmexpert.tables.table import Table
from rcmexpert.tables.vocabulary import key


def rows_as_exported(sheet: FmeaSheet, record: ExportRecord) -> list[FmeaRow]:
    """The old cells go into the sheet's present columns, so that only an edit makes two rows differ."""
    written = record.sheets.get("Decision" if sheet.tasks else "Information")
    if written is None:
        return []
    table, free, sources = sheet.table, dict(enumerate(map(key, written.headers))), []
    for column in table.columns:
        source = next((at for at, header in free.items() if header in column.heading.keys), -1)
        free.pop(source, None)
        sources.append(source)
    rows: list[Row] = [[row[at] if 0 <= at < len(row) else "" for at in sources] for row in written.rows]
    columns = {column: replace(column, rows=rows) for column in table.columns}
    old = Table(
        table.path,
        table.sheet,
        replace(table.options, where=()),
        table.header_line,
        list(columns.values()),
        lines=list(range(written.first_line, written.first_line + len(rows))),
        has_merged_rows=False,
        titles=[],
        format_words=frozenset(),
    )
    roles = {role: columns[column] for role, column in sheet.roles.items()}
    marks = {columns[column]: questions for column, questions in sheet.marks.items()}
    return list(read_rows(FmeaSheet(old, roles, marks, is_exported=True), None))
