"""The findings of a simulation."""

from rcmexpert.core.catalogue.kind import FindingKind

KINDS = {
    "checks-never-miss": FindingKind(
        "warning", "No chance of detection is given, so no check misses.", can_be_info=True
    ),
    "cost-below-downtime": FindingKind(
        "warning", "An entered cost is less than the output that its stop loses."
    ),
    "crew-not-listed": FindingKind("warning", "Work goes to a trade that has no crew, so it never waits."),
    "crew-overloaded": FindingKind("warning", "A crew has work for 85% or more of all its hours."),
    "few-runs": FindingKind("warning", "There were fewer than ten runs, so the bounds are rough."),
    "lost-hours-unpriced": FindingKind("warning", "The cost leaves out lost hours that have no price."),
    "never-fails-running": FindingKind(
        "warning", "A redundant item has no evident mode, so it would run for ever."
    ),
    "never-revealed": FindingKind("warning", "No test or demand would reveal a hidden failure."),
    "no-steady-state": FindingKind("warning", "A unit under minimal repair is never renewed."),
    "not-simulated": FindingKind("warning", "A mode has no life or no repair time, and is left out."),
    "played-as-it-stands": FindingKind(
        "warning", "A mode is undecided, awaits a redesign or lacks an interval, and is played without."
    ),
    "simulated-cost-missing": FindingKind("warning", "A job has no cost, so the yearly cost is blank."),
    "stock-not-simulated": FindingKind(
        "warning", "A part's stock, delivery time or demand is not wholly known.", can_be_info=True
    ),
    "present-task-not-played": FindingKind("info", "Some of today's tasks are in none of the policies."),
    "task-effect-unknown": FindingKind("info", "A task adds its cost and hours, and prevents nothing."),
    "task-takes-no-time": FindingKind("info", "A task has no duration, which counts as none."),
}
