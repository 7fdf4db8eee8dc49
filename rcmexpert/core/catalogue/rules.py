"""Findings about a rule set and its logic."""

from rcmexpert.core.catalogue.kind import FindingKind

KINDS = {
    "check-incomplete": FindingKind("error", ""),
    "dead-end": FindingKind("error", ""),
    "fact-conflict": FindingKind("error", ""),
    "impossible-condition": FindingKind("error", ""),
    "never-violated": FindingKind("error", ""),
    "test-failed": FindingKind("error", ""),
    "unreadable-fact": FindingKind("error", ""),
    "left-to-fail": FindingKind("warning", ""),
    "likely-misspelling": FindingKind("warning", ""),
    "missing-basis": FindingKind("warning", ""),
    "unasked-question": FindingKind("warning", ""),
    "unreachable-rule": FindingKind("warning", ""),
}
