"""Findings about spare parts and their stock."""

from rcmexpert.core.catalogue.kind import FindingKind

KINDS = {
    "design-must-change": FindingKind("error", ""),
    "inconsistent-weights": FindingKind("warning", ""),
    "lead-time-beyond-horizon": FindingKind("warning", ""),
    "level-disagrees": FindingKind("warning", ""),
    "no-failures-expected": FindingKind("warning", ""),
    "poisson-optimistic": FindingKind("warning", ""),
    "sets-undercounted": FindingKind("warning", ""),
    "supply-must-change": FindingKind("warning", ""),
    "insurance-spare": FindingKind("info", ""),
    "part-unused": FindingKind("info", ""),
}
