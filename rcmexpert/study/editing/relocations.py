"""Recognise an item, function, failure, mode or part whose id has changed between two versions of a study.

An id is only a position, so each thing is known by its content, or else by its name or cause.
"""

from collections.abc import Callable, Iterator, Mapping
from difflib import SequenceMatcher
from typing import Any

from rcmexpert.study.editing.data_edits import KeyPath
from rcmexpert.study.links import Block, block

Relocations = Mapping[KeyPath, KeyPath | None]
"""The new place of each thing that has left its place, or None if it cannot be found."""

_STILL_THE_SAME_CAUSE = 0.75  # how alike two wordings must be to count as a correction


def relocations(before: Any, after: Any, own_edit: bool = False) -> Relocations:
    """After another program's edit, a mode with quite another cause is taken for another mode."""
    found: dict[KeyPath, KeyPath | None] = {}
    for top in ("items", "parts"):
        old, new = block(before, top), block(after, top)
        for id, now in _matches(old, new, "name", 0.0):
            if now != id:
                found[top, id] = None if now is None else (top, now)
            if top == "parts" or now is None:
                continue
            for kind in ("functions", "failures", "modes"):
                least = _STILL_THE_SAME_CAUSE if kind == "modes" and not own_edit else 0.0
                for inner, inner_now in _matches(block(old[id], kind), block(new[now], kind), "cause", least):
                    if inner_now != inner:
                        found[top, id, kind, inner] = (top, now, kind, inner_now) if inner_now else None
    return found


def relocated(keys: KeyPath, moves: Relocations) -> KeyPath | None:
    """Where the value at `keys` has gone, or None if what held it cannot be found."""
    for depth in (4, 2):
        if keys[:depth] in moves:
            place = moves[keys[:depth]]
            return place and (*place, *keys[depth:])
    return keys


def _matches(
    old: Block, new: Block, title_key: str, least_likeness: float
) -> Iterator[tuple[str, str | None]]:
    """For each entry that is not exactly as it was, its id in `new`. The surest test comes first."""

    def title(entry: Any) -> str:
        return str((entry.get(title_key) if isinstance(entry, dict) else entry) or "")

    def is_reworded(id: str) -> bool:
        was, now = title(old[id]), title(free[id])
        return (
            not (was and now and least_likeness) or SequenceMatcher(None, was, now).ratio() >= least_likeness
        )

    changed = {
        id: None for id, was in old.items() if id not in new or (new[id] is not was and new[id] != was)
    }
    free = {id: entry for id, entry in new.items() if id not in old or id in changed} if changed else {}
    tests: list[Callable[[str], Iterator[str]]] = [
        lambda id: (other for other, entry in free.items() if entry == old[id]),
        lambda id: (same for same in (id,) if same in free and title(old[id]) == title(free[id])),
        lambda id: (other for other, entry in free.items() if title(entry) == title(old[id]) != ""),
        lambda id: (same for same in (id,) if same in free and is_reworded(id)),
    ]
    for candidates in tests:
        for id in list(changed):
            if (now := next(candidates(id), None)) is not None:
                del changed[id], free[now]
                yield id, now
    yield from ((id, None) for id in changed)
