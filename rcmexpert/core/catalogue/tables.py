"""Findings about how a spreadsheet was read."""

from rcmexpert.core.catalogue.kind import FindingKind

KINDS = {
    "cells-not-read": FindingKind("warning", "Some cells could not be read, so their values were not used."),
    "column-not-used": FindingKind("warning", "A column that may matter was not read.", can_be_info=True),
    "date-far-off": FindingKind("warning", "One date is years from all the others, and may be mistyped."),
    "dates-may-be-swapped": FindingKind("warning", "The spreadsheet may have swapped days and months."),
    "end-before-start": FindingKind("warning", "A row ends before it starts, so its end was ignored."),
    "kind-not-found": FindingKind("warning", "No row has a word that was given to --failure or --planned."),
    "kinds-not-known": FindingKind("warning", "Some kinds of work may or may not be failures."),
    "may-be-a-total": FindingKind("warning", "A row that was read as a time may be a total or an average."),
    "mostly-down": FindingKind("warning", "The log shows more time in repair than time running."),
    "names-alike": FindingKind("warning", "Names that are nearly the same were treated as different."),
    "numbers-as-dates": FindingKind("warning", "Numbers that may be meter readings were read as dates."),
    "repair-times-missing": FindingKind("warning", "Some failures in the log have no repair time."),
    "rows-left-out": FindingKind("warning", "Some rows of the file could not be used.", can_be_info=True),
    "rows-repeated": FindingKind("warning", "Some rows are exact copies of others, and all were used."),
    "sheets-differ": FindingKind("warning", "Two sheets give different causes for the same failure mode."),
    "tables-pooled": FindingKind("warning", "Several tables, each with its own title, were read as one."),
    "unit-not-known": FindingKind("warning", "A column's unit is not clear, so its numbers may be misread."),
    "until-not-used": FindingKind("warning", "--until was ignored, because the file is not a dated log."),
    "year-taken-last": FindingKind(
        "warning", "In dates such as 21-01-14, the year was read last.", can_be_info=True
    ),
    "cells-continued": FindingKind("info", "Blank cells in an FMEA were filled from the row above."),
    "column-assumed": FindingKind("info", "A column with an unknown header was recognised by its cells."),
    "encoding-guessed": FindingKind("info", "The text encoding was guessed, so some letters may be wrong."),
    "machines-pooled": FindingKind("info", "Several machines were treated as identical and fitted together."),
    "names-continued": FindingKind("info", "Blank names in a history were filled from the row above."),
    "order-not-known": FindingKind("info", "The times seem sorted by size, which gives a false trend."),
    "planned-work-dated": FindingKind("info", "Planned work with no actual start was dated by its end."),
    "planned-work-renews": FindingKind(
        "info", "Planned work was assumed to make the component as good as new."
    ),
    "price-not-known": FindingKind("info", "A price of zero was read as 'not known'."),
    "rows-joined": FindingKind("info", "Stoppages that touch or overlap were counted as one."),
    "sheet-chosen": FindingKind("info", "Only some of the workbook's sheets were read."),
    "sums-multiplied": FindingKind("info", "Amounts were multiplied, as in a header such as 'Price ($000)'."),
    "unit-from-title": FindingKind("info", "The unit of time was taken from a title above the table."),
}
