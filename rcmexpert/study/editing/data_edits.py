"""Apply edits to a study's plain data. The result is a copy that shares the unchanged blocks."""

import re
from collections.abc import Iterable, Mapping
from typing import Any

from rcmexpert.files.yaml_file import Quoted

KeyPath = tuple[str, ...]
Edit = tuple[KeyPath, Any]

ABSENT: Any = object()
"""Stands for a key that does not exist. Setting a key to this value removes it."""

GROWING_BLOCKS = frozenset(
    {"settings", "items", "parts", "functions", "failures", "modes", "answers", "facts", "per_task"}
    | {"current_tasks"}
)
"""Blocks that get their entries one at a time. An empty one means the same as a missing one."""

_TOP_KEYS = ("format", "title", "context", "credit", "rules", "settings", "items", "parts", "current_tasks")
_SURROGATE = re.compile("[\ud800-\udfff]")


class NotABlockError(Exception):
    """An edit needs a block at `place`, but would overwrite the single value or list that is there."""

    def __init__(self, place: KeyPath) -> None:
        super().__init__(place)
        self.place = place


def to_plain_data(value: Any) -> Any:
    """Convert a value to what the YAML reader would return for it: text, lists and dicts."""
    if value is None or value is ABSENT or isinstance(value, Quoted):
        return value
    if isinstance(value, Mapping):
        return {to_plain_data(key): to_plain_data(entry) for key, entry in value.items()}
    if isinstance(value, list | tuple):
        return [to_plain_data(entry) for entry in value]
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return repr(float(value)).removesuffix(".0")
    # A console in the wrong code page gives lone surrogates, which cannot be saved in any encoding.
    return _SURROGATE.sub("\N{REPLACEMENT CHARACTER}", str(value))


def value_at(data: Any, place: KeyPath) -> Any:
    for key in place:
        data = data.get(key, ABSENT) if isinstance(data, dict) else ABSENT
    return data


def with_block(data: Any, place: KeyPath, block: Any) -> Any:
    """Return the data with a block replaced. Unlike an edit, this takes the new block's order of keys."""
    return data | {place[0]: with_block(data[place[0]], place[1:], block)} if place else block


def apply_edits(data: Any, edits: Iterable[Edit]) -> Any:
    """Return the data with the edits applied. Each block is copied once, however many edits it gets."""
    copies: dict[int, dict[str, Any]] = {}

    def writable(block: Any, place: KeyPath) -> dict[str, Any]:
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
        block = draft = writable(draft, ())
        for depth, key in enumerate(place[:-1], 1):
            block[key] = writable(block.get(key), place[:depth])
            block = block[key]
        if value is ABSENT:
            del block[place[-1]]
        else:
            block[place[-1]] = value
    result = _reuse_unchanged(data, draft)
    return data if result is data else _order_top_keys(data or {}, result)


def _reuse_unchanged(old: Any, new: Any) -> Any:
    """Return `new`, but keep the old order of keys, and reuse the old objects that have not changed."""
    if old is new or old == new:
        return old
    if not (isinstance(old, dict) and isinstance(new, dict)):
        return new
    kept = {key: _reuse_unchanged(value, new[key]) for key, value in old.items() if key in new}
    return kept | {key: value for key, value in new.items() if key not in old}


def _order_top_keys(old: dict[str, Any], new: dict[str, Any]) -> dict[str, Any]:
    """Put each new top-level key after the keys that usually come before it."""
    keys = [key for key in new if key in old or key not in _TOP_KEYS]
    for rank, key in enumerate(_TOP_KEYS):
        if key in new and key not in old:
            after = [keys.index(earlier) + 1 for earlier in _TOP_KEYS[:rank] if earlier in keys]
            keys.insert(max(after, default=0), key)
    return {key: new[key] for key in keys}


def conflicts(place: KeyPath, base: Any, ours: Any, theirs: Any) -> bool:
    """Return whether our edit at `place` would undo a change of theirs. Both sides started from `base`."""
    if value_at(theirs, place) == value_at(ours, place):
        return False
    for depth in range(len(place)):
        was, now = value_at(base, place[:depth]), value_at(theirs, place[:depth])
        if now is ABSENT and isinstance(was, dict) and place[depth - 1] not in GROWING_BLOCKS:
            return True
        if isinstance(now, str | list) and now != was:
            return True
    return bool(value_at(theirs, place) != value_at(base, place))
