"""Findings about how a spreadsheet was read."""

from rcmexpert.core.catalogue.kind import FindingKind

KINDS = {
    "cells-not-read": FindingKind("warning", "Some cells could not be read, so their values were not used."),
    "column-not-used": FindingKind("warning", "A column that may matter was not read.", can_be_info=True),
    "date-far-off": FindingKind("warning", "One date is years from all the others, and may be mistyped."),
    "dates-may-be-swapped": FindingKind("warning", "The spreadsheet may have swapped days and months."),
    "downtime-includes-waiting": FindingKind(
        "warning", "The time for which an order was open was taken as time down.", can_be_info=True
    ),
    "encoding-guessed": FindingKind(
        "warning", "The text encoding was guessed, so some letters may be wrong."
    ),
    "end-before-start": FindingKind("warning", "A row ends before it starts, so its end was ignored."),
    "components-pooled": FindingKind("warning", "A link names no component, but its file has several."),
    "file-kind-assumed": FindingKind(
        "warning", "One of several files does not say whether its rows are failures."
    ),
    "kind-not-found": FindingKind("warning", "No row has a word that was given to --failure or --planned."),
    "kinds-not-known": FindingKind("warning", "Some kinds of work may or may not be failures."),
    "may-be-a-total": FindingKind("warning", "A row that was read as a time may be a total or an average."),
    "meter-changed": FindingKind(
        "warning", "An hour meter falls, so the hours across its change are not known."
    ),
    "meter-reading-odd": FindingKind("warning", "A meter reading is missing, or does not fit the others."),
    "modes-compete": FindingKind(
        "warning", "A failure by one mode was taken as a suspension for the others.", can_be_info=True
    ),
    "mostly-down": FindingKind("warning", "The log shows more time in repair than time running."),
    "names-alike": FindingKind("warning", "Names that are nearly the same were treated as different."),
    "numbers-as-dates": FindingKind("warning", "Numbers that may be meter readings were read as dates."),
    "order-not-known": FindingKind(
        "warning", "The times always rise, so they are sorted or are running totals.", can_be_info=True
    ),
    "repair-times-missing": FindingKind("warning", "Some failures in the log have no repair time."),
    "rows-are-readings": FindingKind(
        "warning", "Regular rows with no failure were taken for readings, and not for replacements."
    ),
    "rows-left-out": FindingKind("warning", "Some rows of the file could not be used.", can_be_info=True),
    "rows-match-several": FindingKind(
        "warning", "Some descriptions have the words of several names in --match."
    ),
    "rows-not-matched": FindingKind("warning", "Some descriptions have none of the words in --match."),
    "rows-repeated": FindingKind("warning", "Some rows are exact copies of others, and all were used."),
    "sheets-differ": FindingKind("warning", "Two sheets give different causes for the same failure mode."),
    "statuses-not-known": FindingKind("warning", "Some statuses may mean that the work was never done."),
    "tables-pooled": FindingKind("warning", "Several tables, each with its own title, were read as one."),
    "times-cumulative": FindingKind("warning", "Times were read as running totals, without --cumulative."),
    "usage-missing": FindingKind("error", "A linked history is in a unit such as km, which `usage` lacks."),
    "unit-not-known": FindingKind("warning", "A column's unit is not clear, so its numbers may be misread."),
    "until-not-used": FindingKind("warning", "--until was ignored, because the file is not a dated log."),
    "year-taken-last": FindingKind(
        "warning", "In dates such as 21-01-14, the year was read last.", can_be_info=True
    ),
    "cells-continued": FindingKind(
        "info", "Blank cells in an FMEA or a task list were filled from the row above."
    ),
    "column-assumed": FindingKind("info", "A column with an unknown header was recognised by its cells."),
    "lives-from-meter": FindingKind(
        "info", "The lives were taken from an hour meter, and not from the dates."
    ),
    "machines-pooled": FindingKind("info", "Several machines were treated as identical and fitted together."),
    "meter-rolled-over": FindingKind("info", "An hour meter began again, and its hours were counted on."),
    "names-continued": FindingKind("info", "Blank names in a history were filled from the row above."),
    "planned-work-dated": FindingKind("info", "Planned work with no actual start was dated by its end."),
    "planned-work-renews": FindingKind(
        "info", "Planned work was assumed to make the component as good as new."
    ),
    "price-not-known": FindingKind("info", "A price of zero was read as 'not known'."),
    "rows-joined": FindingKind("info", "Stoppages that touch or overlap were counted as one."),
    "rows-matched": FindingKind("info", "How many rows each name in --match took."),
    "rows-share-a-date": FindingKind(
        "info", "Orders of one date each count in a ranking, but are one stoppage for lives."
    ),
    "still-in-service": FindingKind("info", "Units with no removal date were taken to be still running."),
    "sheet-chosen": FindingKind("info", "Only some of the workbook's sheets were read."),
    "sums-multiplied": FindingKind("info", "Amounts were multiplied, as in a header such as 'Price ($000)'."),
    "unit-from-title": FindingKind("info", "The unit of time was taken from a title above the table."),
}
