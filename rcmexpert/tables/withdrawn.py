"""Warns of rows in an FMEA or a parts list that a column marks as deleted or obsolete."""

from collections import Counter
from collections.abc import Iterable

from rcmexpert.core.errors import quote
from rcmexpert.tables.sheet import text_of
from rcmexpert.tables.table import Column, Table
from rcmexpert.tables.vocabulary import key, words


def warn_of_withdrawn_rows(table: Table, unread: Iterable[Column]) -> None:
    for column in unread:
        texts = column.map(text_of)
        marks = {text for text in set(texts) if key(text) in words("withdrawn")}
        if rows := [row for row in table.kept() if texts[row] in marks]:
            others = Counter(texts[row] for row in table.kept() if texts[row] not in marks)
            options = " ".join(f'--where "{column.header}={text}"' for text, _ in others.most_common(5))
            text = f"The column {quote(column.header)} marks some rows as {quote(texts[rows[0]])}"
            advice = f" To leave them out, give {options}." if options else ""
            text = f"{text} ({table.name_lines(rows)}), but they were read like the others.{advice}"
            table.add_finding("column-not-used", text)
