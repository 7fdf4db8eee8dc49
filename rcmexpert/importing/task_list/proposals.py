"""Guesses a present task's kind, and the modes that it covers, from its item and its wording."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from rcmexpert.analysis.current_tasks import kinds_of_task
from rcmexpert.analysis.study import Study
from rcmexpert.logic.ruleset import Task
from rcmexpert.study.current_tasks import SERVICING
from rcmexpert.study.modes import FailureMode, modes_of
from rcmexpert.tables.tasks.wording import clauses, damage_stems, kind_named, stems

_MOST_TIED = 3


class _ModeWords(NamedTuple):
    ref: str
    naming: frozenset[str]  # of its cause and its parts
    of_task: frozenset[str]  # of the wording of the study's own tasks


class Proposer:
    """It only compares words, so what it proposes counts for nothing until somebody confirms it."""

    def __init__(self, study: Study) -> None:
        self._model, self._kinds = study.model, kinds_of_task(study.rules)
        self._words: dict[str, list[_ModeWords]] = {}

    def kind(self, *texts: str) -> str | None:
        """The rule set's task for the first of the texts that suggests one."""
        named = next(filter(None, map(kind_named, texts)), None)
        if named in self._kinds and not (named == SERVICING and self._own_servicing):
            return named
        fitting = [id for id, task in self._kinds.items() if _usual_name(task) == named]
        return self._own_servicing if named == SERVICING else fitting[0] if len(fitting) == 1 else None

    def covers(self, item_id: str | None, text: str) -> list[str]:
        """For each thing that the task names, the mode of its item that fits best."""
        items = [item_id] if item_id else self._items_named(stems(text))
        modes = [mode for each in items for mode in self._modes_of(each)]
        of_items = frozenset().union(*(self._item_stems.get(each, ()) for each in items))
        parts = clauses(text)
        # 'Check the belts for wear and cracks' is about belts, so 'wear' alone does not fit a worn bearing.
        telling = [(each, things) for each in parts if (things := each - of_items - damage_stems())]
        telling = telling or [(each, each - of_items) for each in parts]
        refs = {ref for clause, things in telling for ref in _best(modes, clause, things, stems(text))}
        return [mode.ref for mode in modes if mode.ref in refs]

    @cached_property
    def _own_servicing(self) -> str | None:
        """A rule set may have a task for it under another id, such as 'lubrication'."""
        own = (id for id, task in self._kinds.items() if task.interval == "given" and id != SERVICING)
        return next((id for id in own if kind_named(id) == SERVICING), None)

    @cached_property
    def _item_stems(self) -> dict[str, frozenset[str]]:
        return {id: stems(item.name or id) for id, item in self._model.items.items()}

    def _items_named(self, wording: frozenset[str]) -> list[str]:
        """The item of a task that gives none: the study's only one, or the one that the wording names."""
        items = self._item_stems
        named = [id for id, name in items.items() if len(items) == 1 or (name and name <= wording)]
        return named if len(named) == 1 else []

    def _modes_of(self, item_id: str) -> list[_ModeWords]:
        if item_id not in self._words:
            item = self._model.items.get(item_id)
            self._words[item_id] = [self._words_of(mode) for mode in modes_of(item_id, item)] if item else []
        return self._words[item_id]

    def _words_of(self, mode: FailureMode) -> _ModeWords:
        spec = mode.spec
        parts = (self._model.parts[id].name or id for id in mode.item.modes[mode.id].all_parts)
        tasks = (each.task or "" for each in (spec, *spec.per_task.values()))
        return _ModeWords(mode.ref, stems(" ".join([spec.cause or "", *parts])), stems(" ".join(tasks)))


def _best(
    modes: Sequence[_ModeWords], clause: frozenset[str], telling: frozenset[str], whole: frozenset[str]
) -> list[str]:
    """The modes that have a `telling` word, and most of the clause. The whole wording settles a tie."""
    scores = {
        mode.ref: (
            3 * len(clause & mode.naming) + len(clause & mode.of_task),
            len(whole & (mode.naming | mode.of_task)),
        )
        for mode in modes
        if telling & mode.naming or 2 * len(telling & mode.of_task) > len(telling)
    }
    top = max(scores.values(), default=None)
    best = [ref for ref, score in scores.items() if score == top]
    return best if len(best) <= _MOST_TIED else []


def _usual_name(task: Task) -> str | None:
    if task.interval == "age":
        return "discard" if task.discards else "restoration"
    return task.interval
