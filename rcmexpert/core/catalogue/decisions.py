"""Findings about a mode's answers and its description."""

from rcmexpert.core.catalogue.kind import FindingKind

KINDS = {
    "answer-off-path": FindingKind("warning", "", can_be_info=True),
    "not-sure": FindingKind("warning", ""),
    "share-changed": FindingKind("warning", ""),
    "task-disagrees": FindingKind("warning", ""),
    "not-described": FindingKind("info", ""),
    "undecided": FindingKind("info", ""),
}
