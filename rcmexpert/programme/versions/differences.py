"""Pairs the items, modes and parts of two versions of a study, and lists what differs in each pair."""

from collections.abc import Iterator, Mapping
from typing import Any

from rcmexpert.analysis.analyse import Analysis
from rcmexpert.analysis.study import Study
from rcmexpert.files.yaml_file import garbage_collector_paused
from rcmexpert.programme.approval.status import approval_states
from rcmexpert.programme.versions.difference import Difference
from rcmexpert.programme.versions.inputs import Input, changed_inputs
from rcmexpert.programme.versions.results import changed_mode_results, changed_stock
from rcmexpert.study.editing.data_edits import KeyPath
from rcmexpert.study.editing.relocations import relocations

_LISTED_APART = frozenset({"items", "parts", "current_tasks"})
_TITLES = {"item": "name", "mode": "cause", "part": "name", "task": "text"}
_NOUNS = {"item": "Item", "mode": "Failure mode", "part": "Part", "task": "Present task"}


def differences(old: Analysis, new: Analysis) -> list[Difference]:
    """The study's own changes, then those of each item and its modes, the parts and the present tasks."""
    with garbage_collector_paused():
        return list(_Versions(old, new).changes())


class _Versions:
    def __init__(self, old: Analysis, new: Analysis) -> None:
        self._old, self._new = old, new
        self._old_states, self._new_states = approval_states(old), approval_states(new)
        self._moves = relocations(_titles(old.study), _titles(new.study), own_edit=True)

    def changes(self) -> Iterator[Difference]:
        old, new = (Input(each.study.model, each.study.file.data) for each in (self._old, self._new))
        yield from changed_inputs("", old, new, _LISTED_APART)
        yield from self._changed_rules()
        for was, now in self._pairs(old.at("items"), new.at("items"), ("items",)):
            items = old.at("items").at(was), new.at("items").at(now)
            yield from _changed_entry("item", was, now, *items)
            yield from self._changed_modes(was, now, *(item.at("modes") for item in items))
        for was, now in self._pairs(old.at("parts"), new.at("parts"), ("parts",)):
            yield from _changed_entry("part", was, now, old.at("parts").at(was), new.at("parts").at(now))
            if was and now:
                yield from changed_stock(self._old.part_by_id[was], self._new.part_by_id[now])
        old_tasks, new_tasks = old.at("current_tasks"), new.at("current_tasks")
        for was, now in self._pairs(old_tasks, new_tasks, ("current_tasks",)):
            changes = _changed_entry("task", was, now, old_tasks.at(was), new_tasks.at(now))
            yield from (change._replace(subject=f"Present task {change.ref}") for change in changes)

    def _changed_rules(self) -> Iterator[Difference]:
        """A rule file can be edited while the study still names it."""
        for key, words in (("rules", "decision"), ("spares_rules", "spares"), ("audit_rules", "audit")):
            old, new = (getattr(each.study, key) for each in (self._old, self._new))
            if old.digest != new.digest and old.name == new.name:
                was, now = (f"{each.name}, version {each.version}, hash {each.digest}" for each in (old, new))
                yield Difference("", "input", f"{key}_file", f"Content of the {words} rules", was, now)

    def _changed_modes(self, old_item: str, new_item: str, old: Input, new: Input) -> Iterator[Difference]:
        for was, now in self._pairs(old, new, ("items", old_item, "modes")):
            old_ref, new_ref = was and f"{old_item}/{was}", now and f"{new_item}/{now}"
            changes = _changed_entry("mode", old_ref, new_ref, old.at(was), new.at(now))
            yield from (each for each in changes if each.what != "id" or was != now)
            if was and now:
                yield from changed_mode_results(self._old_states[old_ref], self._new_states[new_ref])

    def _pairs(self, old: Input, new: Input, place: KeyPath) -> Iterator[tuple[str, str]]:
        """Each entry's old id and its new one, in the new order, and then those removed. '' is none."""
        olds, news = old.value or {}, new.value or {}
        fates = {id: to[-1] if (to := self._moves.get((*place, id), (id,))) else "" for id in olds}
        origins = {now: was for was, now in fates.items()}
        yield from ((origins.get(now, ""), now) for now in news)
        yield from ((was, "") for was, now in fates.items() if now not in news)


def _changed_entry(kind: str, was: str, now: str, old: Input, new: Input) -> Iterator[Difference]:
    if was and now:
        if was != now:
            yield Difference(now, "outline", "id", "Reference", was, now)
        yield from changed_inputs(now, old, new, {"modes", "approved"})
        return
    ref, what = now or was, "added" if now else "removed"
    title = (new if now else old).at(_TITLES[kind]).value or ref
    before, after = (None, title) if now else (title, None)
    yield Difference(
        ref, "outline", what, f"{_NOUNS[kind]} {what}", before, after, subject=f"{title} ({ref})"
    )


def _titles(study: Study) -> Mapping[str, Any]:
    """Only what a thing is known by, so that `relocations` need not search among those with new figures."""
    items = {
        id: {"name": item.name, "modes": {each: {"cause": mode.cause} for each, mode in item.modes.items()}}
        for id, item in study.model.items.items()
    }
    return {"items": items, "parts": {id: {"name": part.name} for id, part in study.model.parts.items()}}
