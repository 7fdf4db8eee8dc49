"""Findings about failure data, and the models fitted to them."""

from rcmexpert.core.catalogue.kind import FindingKind

KINDS = {
    "best-not-known": FindingKind("warning", "There are too few failures to show which model fits best."),
    "few-failures": FindingKind("warning", "There are fewer than three failures for each fitted parameter."),
    "failures-rising": FindingKind("warning", "Failures come ever faster. It gives next year's number."),
    "mean-not-known": FindingKind("warning", "The fitted mean life is far beyond all the time observed."),
    "more-failures-than-expected": FindingKind(
        "warning", "A mode has failed clearly more often since its approval than expected. `status` shows it."
    ),
    "negative-lives": FindingKind("warning", "The life model gives over 1% of units a life below zero."),
    "no-failures": FindingKind("warning", "No unit has failed, so the life rests on the stated `shape`."),
    "no-fit": FindingKind("warning", "No life model can be fitted to the data."),
    "no-young-lives": FindingKind("warning", "No unit was watched from new, so young ages were never seen."),
    "poor-fit": FindingKind("warning", "The life model does not fit the data. Failure modes may be mixed."),
    "prior-conflict": FindingKind("warning", "The failure data conflict with the stated `prior`."),
    "serial-correlation": FindingKind("warning", "Each time between failures depends on the one before."),
    "trend": FindingKind("warning", "Failures are becoming more frequent, or less frequent."),
    "trend-unclear": FindingKind("warning", "The two tests for a trend disagree."),
    "wear-out-not-shown": FindingKind(
        "warning", "The task has an age limit, but the data do not show wear-out."
    ),
    "fit-changed": FindingKind(
        "info", "The chosen `distribution` or `method` does not suit the data, so another is used."
    ),
    "life-estimated": FindingKind("info", "The life is an estimate, or rests partly on a stated `prior`."),
}
