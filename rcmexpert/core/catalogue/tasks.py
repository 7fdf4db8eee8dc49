"""Findings about a task's interval and its cost."""

from rcmexpert.core.catalogue.kind import FindingKind

KINDS = {
    "net-pf-too-short": FindingKind("error", "The warning of the failure comes too late to act on."),
    "harm-contradicted": FindingKind(
        "error", "The `multiple_failure` and the `answers` disagree about harm."
    ),
    "no-safe-age": FindingKind(
        "error", "No practical age limit meets the target, or the data are too few to support one."
    ),
    "renewal-does-not-help": FindingKind(
        "error", "An age limit would not lower the risk, because the `life` shows no wear-out."
    ),
    "repair-too-slow": FindingKind(
        "error",
        "The `repair` time misses the availability target, or leaves only an impractical test interval.",
    ),
    "test-impractical": FindingKind(
        "error", "The availability target needs tests more often than they can be done."
    ),
    "common-cause": FindingKind(
        "warning",
        "Redundant `devices` have no `common_cause` share, so they are taken to fail independently.",
    ),
    "frequent-tests": FindingKind("warning", "A hidden failure needs more than one test a day."),
    "input-not-used": FindingKind(
        "warning",
        "The decision does not use an input. It is a note unless the input is a target.",
        can_be_info=True,
    ),
    "interval-unsupported": FindingKind(
        "warning", "The `life` supports no age limit, but your own `interval` is scheduled."
    ),
    "member-not-feasible": FindingKind(
        "warning", "A recorded criterion says that a task under `per_task` is not feasible."
    ),
    "rate-not-constant": FindingKind(
        "warning", "A test interval assumes a constant failure rate, and the `life` is far from one."
    ),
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
    "shared-task-differs": FindingKind(
        "warning", "The modes of one `shared_task` give different durations, costs, trades or keys for it."
    ),
    "task-not-shared": FindingKind(
        "warning", "A mode names a `shared_task` that no other mode names, or that it cannot join."
    ),
    "step-too-coarse": FindingKind("warning", "An age limit saves money, but not at the nearest `steps`."),
    "target-missed": FindingKind(
        "warning", "The task on a hidden failure does not reach the `availability` needed."
    ),
    "required-not-in-plan": FindingKind(
        "warning", "A task with `required_by` is not in the plan, or is done less often there."
    ),
    "interval-unchecked": FindingKind(
        "info", "Your own `interval` cannot be checked, as an input is missing."
    ),
}
