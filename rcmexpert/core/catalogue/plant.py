"""Findings about rankings, and the availability of the plant."""

from rcmexpert.core.catalogue.kind import FindingKind

KINDS = {
    "no-life": FindingKind("warning", "An item or mode has no `life`, so its RAM figures are blank."),
    "no-repair-time": FindingKind(
        "warning", "An item or mode has no `repair`, so its availability is blank."
    ),
    "downtime-too-long": FindingKind("warning", "A history has more downtime than `hours_per_year` allows."),
    "hidden-time-unknown": FindingKind(
        "warning", "An availability leaves out the time that a hidden failure goes unnoticed."
    ),
    "history-not-ranked": FindingKind("warning", "A history file could not be read for the ranking."),
    "no-history": FindingKind(
        "warning", "Items with no history file are left out of the ranking by failures."
    ),
    "no-items": FindingKind("warning", "The study has no items."),
    "not-in-system": FindingKind(
        "warning", "An item is not in `system`, so the system's figures leave it out."
    ),
    "not-measured": FindingKind(
        "warning", "Some failures have no downtime or no cost, and are not ranked by it."
    ),
    "not-named": FindingKind(
        "warning", "Some failures name no machine or no component, and are not ranked by it."
    ),
    "not-scored": FindingKind("warning", "Some modes have too few `scores` to be ranked."),
    "rpn-differs": FindingKind("warning", "A stated RPN is not severity x occurrence x detection."),
    "score-unusual": FindingKind("warning", "A score is outside the range 1 to 10."),
    "cost-below-zero": FindingKind(
        "info", "A machine's or component's total cost is negative, and is not ranked."
    ),
    "downtime-overlaps": FindingKind("info", "Stoppages on one machine overlap. That time is counted once."),
    "no-downtime": FindingKind(
        "info", "An item has no `operational_availability`, and no log with downtime."
    ),
    "not-on-matrix": FindingKind("info", "No risk matrix is drawn, because the scores are not from 1 to 5."),
    "nothing-to-rank": FindingKind("info", "The study has no `scores` and no history files."),
    "rows-counted": FindingKind("info", "This note says which rows of a log were counted as failures."),
    "rpn-as-stated": FindingKind(
        "info", "A stated RPN is used unchecked, because one of its scores is missing."
    ),
    "scale-assumed": FindingKind("info", "The risk matrix assumes that the scores are out of 5."),
    "several-histories": FindingKind("info", "The ranking combines files that may cover different periods."),
    "standby-counted-running": FindingKind("info", "A standby item has no `hours_per_year` of its own."),
    "standby-needs-simulation": FindingKind(
        "warning", "No formula gives the figures of a standby block, so only a simulation can."
    ),
    "stops-too-seldom": FindingKind("info", "The redundant system stops too rarely for an MTBF to be given."),
}
