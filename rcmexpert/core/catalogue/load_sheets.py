"""Findings about the plan's rounds, and about load sheets for a maintenance system."""

from rcmexpert.core.catalogue.kind import FindingKind

KINDS = {
    "interval-too-short": FindingKind(
        "error", "A task is left out, because its interval is shorter than the layout's smallest unit."
    ),
    "loaded-with-error": FindingKind("error", "The sheets hold a task whose mode has an error."),
    "code-altered": FindingKind("warning", "A tag, site or key had to be changed so that it stays text."),
    "code-too-long": FindingKind("warning", "A tag, site, key or number is too long for its column."),
    "interval-rounded": FindingKind("warning", "An interval is rounded down to the layout's units."),
    "load-field-blank": FindingKind("warning", "Some tasks have no `done_by` or no `task_duration`."),
    "load-key-not-used": FindingKind("warning", "A `load_key` is given twice, or has no tag to go with."),
    "not-approved": FindingKind("warning", "Some tasks serve a mode with no approval, or a stale one."),
    "not-in-sheets": FindingKind(
        "warning", "Some modes are undecided, have no interval or await a redesign."
    ),
    "site-missing": FindingKind("warning", "The layout needs `site`, which the settings do not give."),
    "tag-missing": FindingKind("warning", "An item has no `tag`, or fewer tags than machines."),
    "tags-uneven": FindingKind("warning", "An item's `quantity` cannot be divided among its tags."),
    "text-shortened": FindingKind(
        "warning", "Texts are shortened to fit. It is a note if a long field has them in full.", True
    ),
    "trade-shortened": FindingKind("warning", "A trade has no code in the layout, and is shortened to fit."),
    "calendar-assumes-use": FindingKind(
        "info", "Cycles on the calendar rest on `hours_per_year` or `usage`."
    ),
    "could-join-round": FindingKind("info", "`plan` suggests that a task could join a more frequent round."),
    "present-tasks-stay": FindingKind("info", "The sheets withdraw none of the `current_tasks`."),
    "start-dates-assumed": FindingKind("info", "Start dates do not know when a task was last done."),
}
