"""Findings about what an import did with the rows."""

from rcmexpert.core.catalogue.kind import FindingKind

KINDS = {
    "cell-cleared": FindingKind("warning", ""),
    "component-not-linked": FindingKind("warning", "", can_be_info=True),
    "further-task": FindingKind("warning", ""),
    "id-changed": FindingKind("warning", ""),
    "life-not-used": FindingKind("warning", ""),
    "linked-twice": FindingKind("warning", ""),
    "mode-differs": FindingKind("warning", ""),
    "rows-differ": FindingKind("warning", ""),
    "rpn-disagrees": FindingKind("warning", ""),
    "column-renamed": FindingKind("info", ""),
    "interval-now-stated": FindingKind("info", ""),
    "no-lives": FindingKind("info", ""),
    "part-not-used": FindingKind("info", ""),
    "task-not-known": FindingKind("info", ""),
}
