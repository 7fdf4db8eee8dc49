"""Findings about a task's interval and its cost."""

from rcmexpert.core.catalogue.kind import FindingKind

KINDS = {
    "net-pf-too-short": FindingKind("error", ""),
    "no-safe-age": FindingKind("error", ""),
    "common-cause": FindingKind("warning", ""),
    "discards-not-said": FindingKind("warning", ""),
    "high-tolerable-risk": FindingKind("warning", ""),
    "high-unavailability": FindingKind("warning", ""),
    "interval-too-long": FindingKind("warning", ""),
    "method-not-allowed": FindingKind("warning", ""),
    "missing-input": FindingKind("warning", "", can_be_info=True),
    "no-optimum": FindingKind("warning", ""),
    "no-target": FindingKind("warning", ""),
    "not-worth-doing": FindingKind("warning", ""),
    "pf-from-mttf": FindingKind("warning", ""),
    "risk-ignored": FindingKind("warning", ""),
    "step-too-coarse": FindingKind("warning", ""),
    "target-missed": FindingKind("warning", ""),
    "interval-unchecked": FindingKind("info", ""),
}
