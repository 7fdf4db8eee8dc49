"""Check the references between a study's blocks, such as a mode's part or the items in the system.

The checks use the file's plain data, so they still run when the model is invalid, and the user sees all
the problems at once.
"""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from rcmexpert.core.errors import quote, suggest
from rcmexpert.files.file_model import parse_number
from rcmexpert.study.fields import as_list, parse_share
from rcmexpert.study.model import Item
from rcmexpert.study.parts import Part
from rcmexpert.study.settings import Settings

Place = tuple[str | int, ...]
Complaint = tuple[Place, str]
Block = dict[str, Any]

_LINKING_KEYS = frozenset({"part", "per_task", "assumed"})
_DEVICE_KEYS = frozenset({"devices_needed", "per_task"})


def block(data: Any, key: str) -> Block:
    """Return the block under a key, or an empty one if the key holds anything else."""
    value = data.get(key) if isinstance(data, dict) else None
    return value if isinstance(value, dict) else {}


def blocks(data: Any, key: str, within: Place = ()) -> Iterator[tuple[Place, Block]]:
    return (((*within, key, name), each) for name, each in block(data, key).items() if isinstance(each, dict))


def items_and_modes(data: Block) -> Iterator[tuple[Place, Block]]:
    for place, item in blocks(data, "items"):
        yield place, item
        yield from blocks(item, "modes", place)


def check_links(data: Block) -> Iterator[Complaint]:
    parts = block(data, "parts")
    for place, each in items_and_modes(data):
        if _LINKING_KEYS.isdisjoint(each):
            continue
        for at, user in ((place, each), *blocks(each, "per_task", place)):
            for name in _names(user, "part"):
                if name not in parts:
                    hint = suggest(name, parts) if parts else "add it under 'parts:'"
                    yield (*at, "part", name), f"unknown part {quote(name)}; {hint}"
        if "assumed" in each:
            yield from _check_assumed(place, each, Item)
    for place, item in blocks(data, "items"):
        yield from _check_shares(place, item)
        yield from _check_devices(place, item)
    for place, part in blocks(data, "parts"):
        yield from _check_assumed(place, part, Part)
    yield from _check_assumed(("settings",), block(data, "settings"), Settings)
    yield from _check_system(("system",), data.get("system"), block(data, "items"), set())


def _names(data: Block, key: str) -> list[str]:
    return [name for name in as_list(data.get(key)) or () if isinstance(name, str)]


def _check_assumed(place: Place, data: Block, model: type[Item | Part | Settings]) -> Iterator[Complaint]:
    for name in _names(data, "assumed"):
        if name not in model.model_fields:
            hint = suggest(name, model.model_fields)
            yield (*place, "assumed"), f"assumed: {quote(name)} is not the name of an input; {hint}"


def _check_shares(place: Place, item: Block) -> Iterator[Complaint]:
    if item.get("life") is None:
        return
    modes = block(item, "modes").values()
    sharing = [mode for mode in modes if not (isinstance(mode, dict) and mode.get("life"))]
    stated = [share for mode in sharing if isinstance(mode, dict) and (share := mode.get("share"))]
    try:
        total = sum(map(parse_share, stated))
    except ValueError:  # Validating the model reports this.
        return
    if len(stated) < len(sharing) and total >= 1 - 1e-9 and not item.get("share"):
        message = "the shares add up to 100% or more, but some modes have none; give every mode a share"
        yield (*place, "modes"), message


def _check_devices(place: Place, item: Block) -> Iterator[Complaint]:
    """Check the device counts of each mode and task. They may be on the item, the mode or in `per_task`."""
    modes = block(item, "modes")
    for name in modes or [""]:
        mode = block(modes, name)
        if _DEVICE_KEYS.isdisjoint(mode) and _DEVICE_KEYS.isdisjoint(item):
            continue
        levels = [(place, item), ((*place, "modes", name), mode)]
        yield from _check_device_figures(levels)
        for task in block(item, "per_task") | block(mode, "per_task"):
            own = [((*at, "per_task", task), block(data.get("per_task"), task)) for at, data in levels]
            yield from _check_device_figures(levels + own)


def _check_device_figures(levels: list[tuple[Place, Block]]) -> Iterator[Complaint]:
    """Check that `devices_needed` is at most `devices`. A later level overrides an earlier one."""
    needed = [((*at, "devices_needed"), n) for at, data in levels if (n := data.get("devices_needed"))]
    if not needed:
        return
    fitted = next((data["devices"] for _, data in reversed(levels) if data.get("devices")), 1)
    place, count = needed[-1]
    with suppress(ValueError):  # Validating the model reports this.
        if parse_number(count) > parse_number(fitted):
            yield place, f"devices_needed is {count}, but devices is {fitted}; say how many are fitted"


def _check_system(place: Place, node: Any, items: Block, placed: set[str]) -> Iterator[Complaint]:
    if isinstance(node, str):
        if node not in items:
            yield place, f"unknown item {quote(node)} in the system; {suggest(node, items)}"
        elif node in placed:
            yield place, f"{quote(node)} is placed twice, but the blocks must be independent; place it once"
        placed.add(node)
    elif isinstance(node, list):
        for index, member in enumerate(node):
            yield from _check_system((*place, index), member, items, placed)
    elif isinstance(node, dict):
        for key in ("item", "series", "parallel", "of", "standby"):
            yield from _check_system((*place, key), node.get(key), items, placed)
