"""Findings about a task's interval and its cost."""

from rcmexpert.core.catalogue.kind import FindingKind

KINDS = {
    "net-pf-too-short": FindingKind("error", "The warning of the failure comes too late to act on."),
    "no-safe-age": FindingKind("error", "No age limit meets the target for risk or availability."),
    "common-cause": FindingKind("warning", "The interval assumes that several `devices` fail independently."),
    "discards-not-said": FindingKind(
        "warning", "The rule file does not say whether a task discards the part."
    ),
    "high-tolerable-risk": FindingKind("warning", "The `tolerable_probability` lets over 10% of units fail."),
    "high-unavailability": FindingKind(
        "warning", "The protection would be out of action over 5% of the time."
    ),
    "interval-too-long": FindingKind("warning", "Your own `interval` is longer than the computed one."),
    "method-not-allowed": FindingKind("warning", "The `interval_method` is only for economic consequences."),
    "missing-input": FindingKind(
        "warning", "A figure is blank because an input is missing.", can_be_info=True
    ),
    "no-optimum": FindingKind(
        "warning", "No interval has the lowest cost, for example because nothing wears out."
    ),
    "no-target": FindingKind(
        "warning", "`demand_interval` is at least `tolerable_interval`. They may be swapped."
    ),
    "not-worth-doing": FindingKind("warning", "The task costs more than it saves, or saves under 1%."),
    "pf-from-mttf": FindingKind(
        "warning", "The mean life is used as the `pf_interval`, though they are unrelated."
    ),
    "risk-ignored": FindingKind(
        "warning", "The age limit for a harmful failure is based on cost, not on a `tolerable_probability`."
    ),
    "step-too-coarse": FindingKind(
        "warning", "An age limit saves money, but not when rounded down to the `steps`."
    ),
    "target-missed": FindingKind(
        "warning", "With `multiple_failure: economic`, the availability target is missed."
    ),
    "interval-unchecked": FindingKind(
        "info", "Your own `interval` cannot be checked, as an input is missing."
    ),
}
