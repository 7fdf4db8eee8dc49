"""Recognises the kind of a worksheet's task."""

import re

from rcmexpert.logic.ruleset import RuleSet, Task
from rcmexpert.tables.vocabulary import key, words

_KINDS = (
    "on_condition",
    "restoration",
    "discard",
    "failure_finding",
    "combination",
    "redesign",
    "no_maintenance",
)
_WORD = re.compile(r"[^\W_]+")
_MOST_WORDS = 8
_LEADING_VERB = re.compile(r"^(?:do|perform|lakukan)\s+(?:(?:the|an?)\s+)?", re.IGNORECASE)
_ENDS_A_LABEL = re.compile(r"(?:\s+tasks?)?\s*(?:$|[:;.(),]|\s[-\u2013\u2014]|[\u2013\u2014])", re.IGNORECASE)
_OFFERS_ANOTHER = re.compile(r"(?:\s+tasks?)?\s*(?:/|&|\+|(?:or|and|atau|dan)\b)", re.IGNORECASE)


class TaskKinds:
    """Recognises the rule set's tasks by label, by id, and by their usual names in worksheets."""

    def __init__(self, rules: RuleSet) -> None:
        self._prefixes: dict[str, str] = {}
        self._labels: dict[str, str] = {}
        for kind in _KINDS:
            matching = [task.id for task in rules.tasks.values() if _kind_of(task) == kind]
            if kind in matching or len(matching) == 1:
                task_id = kind if kind in matching else matching[0]
                self._prefixes |= dict.fromkeys(words(kind), task_id)
                self._labels |= dict.fromkeys(words(f"{kind}_alone"), task_id)
        self._labels |= {key(task.id): task.id for task in rules.tasks.values()}
        self._prefixes |= {key(task.label): task.id for task in rules.tasks.values()}

    def at_start(self, text: str) -> str | None:
        """Return the kind that a text starts with. 'Replace the seal' gives None: it may be on condition."""
        text = _LEADING_VERB.sub("", text)
        for word in reversed(list(_WORD.finditer(text))[:_MOST_WORDS]):
            start, rest = key(text[: word.end()]), text[word.end() :]
            if start in self._prefixes:
                return None if _OFFERS_ANOTHER.match(rest) else self._prefixes[start]
            if start in self._labels and _ENDS_A_LABEL.match(rest):
                return self._labels[start]
        return None

    def is_only_a_kind(self, text: str) -> bool:
        """Return whether a text only names a kind of task, and does not describe the work."""
        names = key(text), key(text).removesuffix("task")
        return any(name in self._prefixes or name in self._labels for name in names)


def _kind_of(task: Task) -> str | None:
    if task.combines or task.redesign:
        return "combination" if task.combines else "redesign"
    if task.interval == "age":
        return "discard" if task.discards else "restoration"
    return task.interval or "no_maintenance"
