"""Findings about rankings, and the availability of the plant."""

from rcmexpert.core.catalogue.kind import FindingKind

KINDS = {
    "no-life": FindingKind("warning", ""),
    "no-repair-time": FindingKind("warning", ""),
    "downtime-too-long": FindingKind("warning", ""),
    "history-not-ranked": FindingKind("warning", ""),
    "no-history": FindingKind("warning", ""),
    "no-items": FindingKind("warning", ""),
    "not-in-system": FindingKind("warning", ""),
    "not-measured": FindingKind("warning", ""),
    "not-named": FindingKind("warning", ""),
    "not-scored": FindingKind("warning", ""),
    "rpn-differs": FindingKind("warning", ""),
    "score-unusual": FindingKind("warning", ""),
    "cost-below-zero": FindingKind("info", ""),
    "downtime-overlaps": FindingKind("info", ""),
    "no-downtime": FindingKind("info", ""),
    "not-on-matrix": FindingKind("info", ""),
    "nothing-to-rank": FindingKind("info", ""),
    "rows-counted": FindingKind("info", ""),
    "rpn-as-stated": FindingKind("info", ""),
    "scale-assumed": FindingKind("info", ""),
    "several-histories": FindingKind("info", ""),
    "stops-too-seldom": FindingKind("info", ""),
}
