"""Findings about failure data, and the models fitted to them."""

from rcmexpert.core.catalogue.kind import FindingKind

KINDS = {
    "best-not-known": FindingKind("warning", ""),
    "few-failures": FindingKind("warning", ""),
    "negative-lives": FindingKind("warning", ""),
    "no-fit": FindingKind("warning", ""),
    "serial-correlation": FindingKind("warning", ""),
    "trend": FindingKind("warning", ""),
    "wear-out-not-shown": FindingKind("warning", ""),
    "fit-changed": FindingKind("info", ""),
}
