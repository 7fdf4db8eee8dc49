"""Findings about what an import did with the rows."""

from rcmexpert.core.catalogue.kind import FindingKind

KINDS = {
    "answers-carried": FindingKind(
        "warning", "After a changed answer, cells that were not edited answer other questions."
    ),
    "cell-clash": FindingKind(
        "warning", "A value was changed both in the workbook and in the study, which keeps its own."
    ),
    "cell-not-taken": FindingKind("warning", "An edited cell of the workbook could not be imported."),
    "edits-not-known": FindingKind(
        "warning", "The workbook does not record what was edited, so it may undo newer values."
    ),
    "mode-not-in-study": FindingKind(
        "warning", "An exported failure mode is no longer in the study.", can_be_info=True
    ),
    "row-deleted": FindingKind("warning", "A row is missing from the workbook, but the study keeps it."),
    "row-renumbered": FindingKind("info", "A row has another number in the workbook; its mode keeps its id."),
    "row-of-other-mode": FindingKind("warning", "A row bears another mode's cause, so it was not imported."),
    "task-left-behind": FindingKind(
        "warning", "New answers lead to another task, but the old task's wording or interval remains."
    ),
    "cell-cleared": FindingKind(
        "warning", "A cell was cleared in the workbook, but the study keeps its value."
    ),
    "component-not-linked": FindingKind(
        "warning", "A component in the history was not linked.", can_be_info=True
    ),
    "further-task": FindingKind("warning", "A mode has a second task, which was saved but not scheduled."),
    "id-changed": FindingKind(
        "warning", "A new failure mode or task got another id, because its own was in use."
    ),
    "life-not-used": FindingKind("warning", "An item's imported life is not used: each mode has its own."),
    "linked-twice": FindingKind(
        "warning", "The same failures are linked in two places, so they count twice."
    ),
    "mode-differs": FindingKind("warning", "A row with a known id but a different cause was not imported."),
    "rows-differ": FindingKind(
        "warning", "Two rows give different values for one thing; the first was used."
    ),
    "rpn-disagrees": FindingKind("warning", "The RPN in the file is not severity x occurrence x detection."),
    "column-renamed": FindingKind(
        "info", "A column was saved under another name, because its own is reserved."
    ),
    "interval-now-stated": FindingKind("info", "A computed interval was copied in as a fixed value."),
    "no-lives": FindingKind("info", "A component has no life and no repair time, so it was not linked."),
    "part-not-used": FindingKind("info", "No failure mode uses a new part yet, so it gets no stock advice."),
    "stores-added-up": FindingKind("info", "The stock that a part has in several stores was added up."),
    "item-not-known": FindingKind("warning", "A task's equipment is not clearly one of the study's items."),
    "task-may-be-required": FindingKind(
        "warning", "A task's wording speaks of a law or an insurer, but nobody is said to require it."
    ),
    "task-on-some-units": FindingKind(
        "warning", "A task is listed for only some of an item's units, but counts for all."
    ),
    "task-repeated": FindingKind("warning", "Several rows list the same task on the same equipment."),
    "task-without-interval": FindingKind("warning", "A present task has no interval that the study can use."),
    "tasks-not-listed": FindingKind("warning", "The study has present tasks that the newer list lacks."),
    "plans-split": FindingKind("info", "Each step of a plan became a task of its own."),
    "tasks-not-linked": FindingKind(
        "info", "Imported tasks are not yet confirmed to prevent any failure mode."
    ),
    "task-not-known": FindingKind("info", "The rules do not know this kind of task, so it is not audited."),
}
