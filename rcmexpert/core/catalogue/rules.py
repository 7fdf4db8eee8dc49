"""Findings about a rule set and its logic."""

from rcmexpert.core.catalogue.kind import FindingKind

KINDS = {
    "check-incomplete": FindingKind("error", "The rule set has too many paths, so not all were checked."),
    "dead-end": FindingKind("error", "For these answers, no rule asks a question or decides a task."),
    "fact-conflict": FindingKind("error", "Two rules give one fact different values."),
    "impossible-condition": FindingKind(
        "error", "No value can meet a rule's condition, usually because a value is misspelt."
    ),
    "never-violated": FindingKind("error", "A rule decides a task that the rule set forbids in this case."),
    "test-failed": FindingKind("error", "A test in the rule file does not give the result that it expects."),
    "unreadable-fact": FindingKind(
        "error", "A fact in the study is of the wrong kind, such as text where the rules need a number."
    ),
    "left-to-fail": FindingKind(
        "warning", "A task with no interval is decided for a failure that must not be left to happen."
    ),
    "likely-misspelling": FindingKind(
        "warning", "A name in a rule is not defined, and looks like a misspelling of one that is."
    ),
    "missing-basis": FindingKind(
        "warning", "An age limit is decided for a hidden or harmful failure, but no rule sets its `basis`."
    ),
    "unasked-question": FindingKind("warning", "The rule set defines a question, but never asks it."),
    "unreachable-rule": FindingKind("warning", "A rule never fires, whatever the answers and facts are."),
}
