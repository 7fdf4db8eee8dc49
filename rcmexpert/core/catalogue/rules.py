"""Findings about a rule set and its logic."""

from rcmexpert.core.catalogue.kind import FindingKind

KINDS = {
    "check-incomplete": FindingKind("error", "The rule set has too many paths, so not all were checked."),
    "dead-end": FindingKind("error", "For these answers, no rule asks a question or decides a task."),
    "fact-conflict": FindingKind("error", "Two rules give one fact different values."),
    "formula-failed": FindingKind(
        "error", "A task's formula gives no usable interval for this mode's figures."
    ),
    "harm-by-cost": FindingKind(
        "error", "The rules set an interval by cost alone for a failure that can do harm."
    ),
    "harm-left-to-fail": FindingKind(
        "error",
        "The rules do nothing about a failure that can do harm, or do nothing before harm is asked about.",
    ),
    "hidden-left-to-fail": FindingKind(
        "error",
        "The rules do nothing about a hidden failure, and no answers have ruled out both a test and harm.",
    ),
    "impossible-condition": FindingKind(
        "error", "No value can meet a rule's condition, usually because a value is misspelt."
    ),
    "never-violated": FindingKind("error", "A rule decides a task that the rule set forbids in this case."),
    "test-failed": FindingKind("error", "A test in the rule file does not give the result that it expects."),
    "test-of-evident-failure": FindingKind(
        "error", "The rules choose failure-finding for an evident failure."
    ),
    "unsure-not-cautious": FindingKind(
        "error",
        "'Not sure' takes the less cautious answer about harm, or about whether the failure is hidden.",
    ),
    "unreadable-fact": FindingKind(
        "error", "A fact in the study is of the wrong kind, such as text where the rules need a number."
    ),
    "false-label": FindingKind("warning", "A task bears the label of a bundled task of another kind."),
    "hidden-by-cost": FindingKind(
        "warning", "The rules set an interval by cost alone for a hidden failure, without asking about harm."
    ),
    "left-to-fail": FindingKind(
        "warning", "The rules do nothing about a failure, and the answers do not show that this is safe."
    ),
    "likely-misspelling": FindingKind(
        "warning", "A name in a rule is not defined, and looks like a misspelling of one that is."
    ),
    "missing-basis": FindingKind(
        "warning", "An age limit is decided for a hidden or harmful failure, but no rule sets its `basis`."
    ),
    "overlapping-rules": FindingKind(
        "warning",
        "Two rules on different facts of the study decide differently, and only their order settles it.",
    ),
    "says-lost": FindingKind(
        "warning", "An extension replaces the answers that said whether a failure is harmful or hidden."
    ),
    "unread-fact": FindingKind("warning", "A rule sets a fact that nothing reads, so it has no effect."),
    "unasked-question": FindingKind("warning", "The rule set defines a question, but never asks it."),
    "unreachable-rule": FindingKind("warning", "A rule never fires, whatever the answers and facts are."),
}
