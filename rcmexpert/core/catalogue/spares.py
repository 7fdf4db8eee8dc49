"""Findings about spare parts and their stock."""

from rcmexpert.core.catalogue.kind import FindingKind

KINDS = {
    "design-must-change": FindingKind(
        "error", "A part that is needed to prevent harm cannot be kept in stock."
    ),
    "inconsistent-weights": FindingKind("warning", "The `pairwise` comparisons contradict each other."),
    "lead-time-beyond-horizon": FindingKind(
        "warning", "The `lead_time` is longer than the study's `horizon`."
    ),
    "level-disagrees": FindingKind(
        "warning", "One of a part's `levels` differs from what the study's data give."
    ),
    "no-failures-expected": FindingKind(
        "warning", "The quantity assumes no failures before the life's `location`."
    ),
    "poisson-optimistic": FindingKind(
        "warning", "The Poisson stock is too low for a life that varies so much."
    ),
    "sets-undercounted": FindingKind(
        "warning", "The safety stock is too low, as `replaced_together` is less than the number fitted."
    ),
    "supply-must-change": FindingKind(
        "warning", "The part cannot be stocked, so its supply or the design should change."
    ),
    "insurance-spare": FindingKind("info", "The part is so rarely needed that its quantity is zero."),
    "part-unused": FindingKind("info", "No failure mode names this part under `part`."),
}
