"""Recognise an item, function, failure, mode or part whose id has changed between two versions of a study.

An id is only a position, so each thing is known by its content, or else by its name or cause.
"""

from collections.abc import Iterator, Mapping
from difflib import SequenceMatcher
from typing import Any

from rcmexpert.study.editing.data_edits import KeyPath
from rcmexpert.study.links import Block, block

Relocations = Mapping[KeyPath, KeyPath | None]
"""The new place of each thing that has left its place, or None if it cannot be found."""

_STILL_THE_SAME_CAUSE = 0.75  # how alike two wordings must be to count as a correction


def relocations(before: Any, after: Any) -> Relocations:
    found: dict[KeyPath, KeyPath | None] = {}
    for top in ("items", "parts"):
        old, new = block(before, top), block(after, top)
        for id, now in _matches(old, new, "name"):
            if now != id:
                found[top, id] = None if now is None else (top, now)
            if top == "parts" or now is None:
                continue
            for kind in ("functions", "failures", "modes"):
                for inner, inner_now in _matches(block(old[id], kind), block(new[now], kind), "cause"):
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


def _matches(old: Block, new: Block, title_key: str) -> Iterator[tuple[str, str | None]]:
    """For each entry that is not exactly as it was, the id that it has in `new`."""

    def title(entry: Any) -> str:
        return str((entry.get(title_key) if isinstance(entry, dict) else entry) or "")

    changed = [
        id for id, entry in old.items() if id not in new or (new[id] is not entry and new[id] != entry)
    ]
    free = {id: entry for id, entry in new.items() if id not in old or id in changed} if changed else {}
    tests = (
        lambda id, other: old[id] == free[other],
        lambda id, other: id == other and title(old[id]) == title(free[other]),
        lambda id, other: title(old[id]) and title(old[id]) == title(free[other]),
        lambda id, other: id == other and _may_be_reworded(old[id], free[other], title_key),
    )
    for is_same in tests:
        for id in list(changed):
            if (now := next((other for other in free if is_same(id, other)), None)) is not None:
                changed.remove(id)
                del free[now]
                yield id, now
    yield from ((id, None) for id in changed)


def _may_be_reworded(old: Any, new: Any, title_key: str) -> bool:
    """An item or a part keeps its id whatever it is called. A mode with quite another cause is another."""
    was, now = (each.get("cause") if isinstance(each, dict) else None for each in (old, new))
    if title_key != "cause" or not (was and now):
        return True
    return SequenceMatcher(None, str(was), str(now)).ratio() >= _STILL_THE_SAME_CAUSE
