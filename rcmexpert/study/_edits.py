"""Edits to a study's plain data. Old data is never changed, and what an edit does not touch is shared."""

import re
from collections.abc import Iterable, Mapping
from typing import Any

Place = tuple[str, ...]
Edit = tuple[Place, Any]

ABSENT: Any = object()
"""The value at a place that the data lacks. Setting it removes the key."""

COLLECTIONS = frozenset(
    {"settings", "items", "parts", "functions", "failures", "modes", "answers", "facts", "per_task"}
)
"""Blocks that gather entries one at a time, and mean nothing by being there."""

_TOP_KEYS = ("format", "title", "context", "credit", "rules", "settings", "items", "parts")
_SURROGATE = re.compile("[\ud800-\udfff]")


class NotABlockError(Exception):
    """An edit leads through a single value or a list, which it would destroy."""

    def __init__(self, place: Place) -> None:
        super().__init__(place)
        self.place = place


def as_read(value: Any) -> Any:
    """A value as the reader will give it back."""
    if value is None or value is ABSENT:
        return value
    if isinstance(value, Mapping):
        return {as_read(key): as_read(entry) for key, entry in value.items()}
    if isinstance(value, list | tuple):
        return [as_read(entry) for entry in value]
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return repr(float(value)).removesuffix(".0")
    # A console in the wrong code page gives lone surrogates, which no encoding can hold.
    return _SURROGATE.sub("\N{REPLACEMENT CHARACTER}", str(value))


def value_at(data: Any, place: Place) -> Any:
    for key in place:
        data = data.get(key, ABSENT) if isinstance(data, dict) else ABSENT
    return data


def edited(data: Any, edits: Iterable[Edit]) -> Any:
    """The data after some edits. A block is copied once, however many of the edits fall in it."""
    copies: dict[int, dict[str, Any]] = {}

    def own(block: Any, place: Place) -> dict[str, Any]:
        if block is not None and not isinstance(block, dict):
            raise NotABlockError(place)
        if id(block) not in copies:
            block = dict(block or {})
            copies[id(block)] = block
        return copies[id(block)]

    draft = data
    for place, value in edits:
        if value is ABSENT and value_at(draft, place) is ABSENT:
            continue
        block = draft = own(draft, ())
        for depth, key in enumerate(place[:-1], 1):
            block[key] = own(block.get(key), place[:depth])
            block = block[key]
        if value is ABSENT:
            del block[place[-1]]
        else:
            block[place[-1]] = value
    settled = _settled(data, draft)
    return data if settled is data else _in_natural_order(data or {}, settled)


def _settled(old: Any, new: Any) -> Any:
    """`new`, with the old order of keys and the old objects wherever they still hold."""
    if old is new or old == new:
        return old
    if not (isinstance(old, dict) and isinstance(new, dict)):
        return new
    kept = {key: _settled(value, new[key]) for key, value in old.items() if key in new}
    return kept | {key: value for key, value in new.items() if key not in old}


def _in_natural_order(old: dict[str, Any], new: dict[str, Any]) -> dict[str, Any]:
    """A new top-level key goes after the last of those that usually come before it."""
    keys = [key for key in new if key in old or key not in _TOP_KEYS]
    for rank, key in enumerate(_TOP_KEYS):
        if key in new and key not in old:
            after = [keys.index(earlier) + 1 for earlier in _TOP_KEYS[:rank] if earlier in keys]
            keys.insert(max(after, default=0), key)
    return {key: new[key] for key in keys}


def clashes(place: Place, base: Any, ours: Any, theirs: Any) -> bool:
    """Whether our edit at `place` would undo something that they did, both sides starting from `base`."""
    if value_at(theirs, place) == value_at(ours, place):
        return False
    for depth in range(len(place)):
        was, now = value_at(base, place[:depth]), value_at(theirs, place[:depth])
        if now is ABSENT and isinstance(was, dict) and place[depth - 1] not in COLLECTIONS:
            return True
        if isinstance(now, str | list) and now != was:
            return True
    return bool(value_at(theirs, place) != value_at(base, place))
