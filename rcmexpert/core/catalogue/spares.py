"""Findings about spare parts and their stock."""

from rcmexpert.core.catalogue.kind import FindingKind

KINDS = {
    "design-must-change": FindingKind(
        "error", "A part that is needed to prevent harm cannot be kept in stock."
    ),
    "inconsistent-weights": FindingKind("warning", "The `pairwise` comparisons contradict each other."),
    "harm-not-stocked": FindingKind(
        "error", "A site's own policy holds none of a part that is needed to prevent harm."
    ),
    "holds-not-said": FindingKind("warning", "A site's own policy does not say whether it holds stock."),
    "issues-disagree": FindingKind(
        "warning", "A part's `issues_per_year` are far from the demand of the modes that use it."
    ),
    "part-input-unused": FindingKind("warning", "No figure uses one of a part's inputs."),
    "set-above-fitted": FindingKind("warning", "`replaced_together` is more than the number fitted."),
    "stock-too-low": FindingKind(
        "warning",
        "Today's `reorder_point`, or a pool `on_hand`, is too low to guard against harm.",
    ),
    "waiting-costs-more": FindingKind(
        "warning", "The answers say that a repair can wait, but its `stockout_cost` says that stock pays."
    ),
    "level-disagrees": FindingKind(
        "warning", "One of a part's `levels` differs from what the study's data give."
    ),
    "no-failures-expected": FindingKind(
        "warning", "The stock assumes no failures before the life's `location`."
    ),
    "poisson-optimistic": FindingKind(
        "info", "The published Poisson stock is too low for a life that varies so much."
    ),
    "sets-undercounted": FindingKind(
        "info",
        "The published safety stock is too low, as `replaced_together` is less than the number fitted.",
    ),
    "supply-must-change": FindingKind(
        "warning", "The part cannot be stocked, so its supply or the design should change."
    ),
    "insurance-spare": FindingKind("info", "The part is held, but seldom needed within the horizon."),
    "issues-compared": FindingKind("info", "A part's `issues_per_year` agree with its modes' demand."),
    "lead-time-beyond-horizon": FindingKind("info", "The `lead_time` is longer than the study's `horizon`."),
    "part-unused": FindingKind("info", "No mode names it under `part`, and it has no `issues_per_year`."),
}
