"""Says what differs between what was approved and what the study gives now."""

import math
from collections.abc import Iterator

from rcmexpert.core.wording import as_words, figure, hours
from rcmexpert.logic.ruleset import RuleSet
from rcmexpert.programme.approval.record import DESCRIPTION, Content, TaskContent

_SAME_HOURS = 2e-5  # Two figures that are rounded to six digits can differ by this much.


def changes_between(old: Content, new: Content, rules: RuleSet) -> Iterator[str]:
    """A sentence for each change, with those to the work itself first."""
    yield from _decision_changes(old, new, rules)
    for kind, was in old.tasks.items():
        if now := new.tasks.get(kind):
            whose = f" of '{task_label(kind, rules)}'" if len(new.tasks) > 1 else ""
            yield from _interval_change(was, now, old.hours_per_year == new.hours_per_year, whose)
            yield from _text_change(f"wording{whose or ' of the task'}", was.text, now.text)
            yield from _text_change(f"trade{whose}", was.done_by, now.done_by)
    yield from _answer_changes(old.answered, new.answered)
    for name, words in DESCRIPTION.items():
        yield from _text_change(words, old.described.get(name, ""), new.described.get(name, ""))


def task_label(kind: str, rules: RuleSet) -> str:
    return rules.tasks[kind].label if kind in rules.tasks else as_words(kind)


def _decision_changes(old: Content, new: Content, rules: RuleSet) -> Iterator[str]:
    if old.decision != new.decision:
        now = f"'{task_label(new.decision, rules)}'" if new.decision else "undecided"
        yield f"The decision changed from '{task_label(old.decision, rules)}' to {now}."
    for these, others, verb in ((new, old, "added"), (old, new, "removed")):
        for kind in these.tasks if new.decision else ():
            if kind not in others.tasks and (kind != these.decision or old.decision == new.decision):
                yield f"The task '{task_label(kind, rules)}' was {verb}."
    if old.consequence != new.consequence and new.decision:
        was, now = (as_words(each.consequence) or "none" for each in (old, new))
        yield f"The consequence changed from {was} to {now}."


def _interval_change(old: TaskContent, new: TaskContent, is_same_year: bool, whose: str) -> Iterator[str]:
    """With other running hours a year, the same hours are another interval on the calendar."""
    is_same = math.isclose(old.hours or 0, new.hours or 0, rel_tol=_SAME_HOURS)
    if is_same and (is_same_year or old.every == new.every):
        return
    was, now = (task.every or (hours(task.hours) if task.hours else "none") for task in (old, new))
    if was == now and old.hours and new.hours:
        was, now = (f"{was} ({figure(each, 6)} running hours)" for each in (old.hours, new.hours))
    yield f"The interval{whose} changed from {was} to {now}."


def _answer_changes(old: dict[str, str], new: dict[str, str]) -> Iterator[str]:
    """One changed answer leads to other questions, so those are named only if no answer itself changed."""
    changed = [question for question in old if question in new and old[question] != new[question]]
    for question in changed:
        yield f"The answer to {question} changed from {old[question]} to {new[question]}."
    if not changed:
        for question in (each for each in old if each not in new):
            yield f"The answer to {question} ({old[question]}) is no longer given or no longer used."
        for question in (each for each in new if each not in old):
            yield f"The answer to {question} ({new[question]}) is new to the decision."


def _text_change(words: str, old: str, new: str) -> Iterator[str]:
    if old != new:
        was, now = (f"'{text}'" if text else "none" for text in (old, new))
        yield f"The {words} changed from {was} to {now}."
