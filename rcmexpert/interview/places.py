"""The places in a study that one can go to: its outline in reading order, and the study as a whole."""

from collections.abc import Iterator
from enum import Enum
from functools import lru_cache
from typing import Any

from rcmexpert.analysis.study import Study
from rcmexpert.interview.prompts import Keys
from rcmexpert.study.links import block
from rcmexpert.study.model import Item, StudyModel
from rcmexpert.study.modes import outline
from rcmexpert.study.outline import Node, NodeKind

_KINDS: dict[str, NodeKind] = {"functions": "function", "failures": "failure", "modes": "mode"}


class Section(Enum):
    STUDY = ()
    PARTS = ("parts",)

    @property
    def keys(self) -> Keys:
        return tuple(self.value)


Place = Node | Section


def places(model: StudyModel) -> Iterator[Place]:
    yield Section.STUDY
    for item_id, item in model.items.items():
        yield from _item_places(item_id, tuple(item.functions), tuple(item.failures), tuple(item.modes))
    yield Section.PARTS
    yield from (Node("part", id) for id in model.parts)


@lru_cache(maxsize=2048)
def _item_places(item_id: str, *ids: tuple[str, ...]) -> list[Node]:
    """It is cached by the ids, because most edits change none of them."""
    functions, failures, modes = map(dict.fromkeys, ids)
    nodes = [Node("item", item_id)]
    for function, under in outline(
        Item.model_construct(functions=functions, failures=failures, modes=modes)
    ).items():
        nodes.append(Node("function", item_id, function))
        for failure, causes in under.items():
            nodes += [Node("failure", item_id, failure), *(Node("mode", item_id, id) for id in causes)]
    return nodes


def ancestors(place: Place) -> Iterator[Place]:
    """From the parent upwards. The study as a whole is not one of them."""
    if isinstance(place, Node) and place.kind == "part":
        yield Section.PARTS
    while isinstance(place, Node) and (parent := place.parent):
        yield (place := parent)


def place_at(keys: Keys) -> Place:
    """The place that holds the value at these keys."""
    match keys:
        case ("items", item, block, id, *_) if block in _KINDS:
            return Node(_KINDS[block], item, id)
        case ("items", item, *_):
            return Node("item", item)
        case ("parts", id, *_):
            return Node("part", id)
    return Section.STUDY


def place_of(study: Study, row: Any) -> Place | None:
    """What a row of a view is about: it has a prompt for a value, a mode, or a reference or an id."""
    if prompt := getattr(row, "prompt", None):
        return place_at(prompt.keys)
    ref = ref_of(row)
    named = (each for each in places(study.model) if isinstance(each, Node) and each.ref == ref)
    found = sorted(named, key=lambda node: node.kind == "item")  # A part may have the id of an item.
    return found[0] if found else None


def ref_of(row: Any) -> str | None:
    return getattr(getattr(row, "mode", row), "ref", None) or getattr(row, "id", None)


def nearest(model: StudyModel, place: Place) -> Place:
    """The place itself, or if it is gone, the nearest one above it."""
    if isinstance(place, Section):
        return place
    if place.kind == "part":
        return place if place.item in model.parts else Section.PARTS
    if (item := model.items.get(place.item)) is None:
        return Section.STUDY
    tree = outline(item)
    ids = {*tree, *(failure for failures in tree.values() for failure in failures), *item.modes}
    return next(
        each
        for each in (place, *ancestors(place))
        if isinstance(each, Node) and (each.kind == "item" or each.id in ids)
    )


def first_change(old: Any, new: Any, keys: Keys = ()) -> Keys:
    """The keys of the first value that differs between two states of a study's data. An item comes first."""
    if not (isinstance(old, dict) and isinstance(new, dict)):
        return keys
    changed = [key for key in new | old if old.get(key) is not new.get(key) and old.get(key) != new.get(key)]
    key = min(changed, key=lambda key: key not in ("items", "modes"), default=None)
    return keys if key is None else first_change(old.get(key, {}), new.get(key, {}), (*keys, key))


def given_elsewhere(data: Any, keys: Keys) -> list[str]:
    """The texts that other modes have for this key of a mode. The nearest earlier one comes first."""
    if len(keys) != 5 or keys[2] != "modes":
        return []
    _, own_item, _, own_id, key = keys
    earlier: list[str] = []
    later: list[str] = []
    texts = earlier
    for item, each in block(data, "items").items():
        for id, mode in block(each, "modes").items():
            if id == own_id and item == own_item:
                texts = later
            elif isinstance(mode, dict) and key in mode and isinstance(mode[key], str):
                texts.append(mode[key])
    return list(dict.fromkeys([*reversed(earlier), *later]))


def text_of(study: Study, place: Place) -> str:
    if isinstance(place, Section):
        return study.title if place is Section.STUDY else "Spare parts"
    return _own_text(study.model, place) or ("(not described)" if place.id else place.item)


def searched_text(model: StudyModel, place: Place) -> str:
    """All that a search looks through, in lower case."""
    if isinstance(place, Section):
        return ""
    texts = [place.ref, _own_text(model, place)]
    if place.kind == "mode":
        item = model.items[place.item]
        mode = item.modes[place.id]
        texts += [item.name, mode.effect, mode.task, mode.done_by, mode.note, *mode.part]
    return " ".join(filter(None, texts)).casefold()


def _own_text(model: StudyModel, node: Node) -> str | None:
    if node.kind == "part":
        return model.parts[node.item].name
    item = model.items[node.item]
    if node.kind == "mode":
        return item.modes[node.id].cause or item.cause
    return item.name if node.kind == "item" else (item.functions | item.failures).get(node.id)
