"""Findings about a mode's answers and its description."""

from rcmexpert.core.catalogue.kind import FindingKind

KINDS = {
    "answer-off-path": FindingKind(
        "warning", "A recorded answer is not used by the decision. It stays in the study.", can_be_info=True
    ),
    "not-sure": FindingKind(
        "warning", "A question was answered 'not sure', so the cautious answer was used."
    ),
    "share-changed": FindingKind(
        "warning", "A mode's `share` of its item's failures is not used as written."
    ),
    "task-disagrees": FindingKind(
        "warning", "The recorded `task_type` is not the task that the answers lead to."
    ),
    "not-described": FindingKind("info", "The function or the functional failure is missing or has a blank."),
    "undecided": FindingKind("info", "A question about this mode or part has not been answered yet."),
}
