"""Findings about failure data, and the models fitted to them."""

from rcmexpert.core.catalogue.kind import FindingKind

KINDS = {
    "best-not-known": FindingKind("warning", "There are too few failures to show which model fits best."),
    "few-failures": FindingKind("warning", "There are fewer than three failures for each fitted parameter."),
    "negative-lives": FindingKind("warning", "The life model gives over 1% of units a life below zero."),
    "no-fit": FindingKind("warning", "No life model can be fitted to the data."),
    "serial-correlation": FindingKind("warning", "Each time between failures depends on the one before."),
    "trend": FindingKind("warning", "Failures are becoming more frequent, or less frequent."),
    "wear-out-not-shown": FindingKind(
        "warning", "The task has an age limit, but the data do not show wear-out."
    ),
    "fit-changed": FindingKind(
        "info", "The chosen `distribution` could not be fitted, so a simpler one is used."
    ),
}
