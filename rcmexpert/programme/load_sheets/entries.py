"""What a load sheet has a row for: one task on one tagged piece of equipment, with its key."""

import base64
import hashlib
import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import count, zip_longest
from typing import NamedTuple

from rcmexpert.programme.cycles import Cycle
from rcmexpert.programme.scheduled import ScheduledTask
from rcmexpert.programme.year import FirstYear
from rcmexpert.study.model import Item, StudyModel

_KEY_PREFIX, _KEY_LETTERS = "R", 7  # SAP's task lists have the shortest keys, of 8 characters.


class TaggedUnits(NamedTuple):
    """The units of an item that stand under one tag, or that would if the study gave it."""

    tag: str | None
    position: int  # among those of its item
    machine: int
    units: int


@dataclass(frozen=True, slots=True)
class LoadEntry:
    task: ScheduledTask
    item_name: str
    place: TaggedUnits
    made_key: str
    stated_key: str | None
    cycle: Cycle
    start: date

    @property
    def hours(self) -> float | None:
        """The hours of work each time, on all the units under the tag."""
        return None if self.task.duration is None else self.task.duration * self.place.units


def places_of(item: Item, machines: int) -> list[TaggedUnits]:
    """Each machine has the same number of tags, and they are listed machine by machine."""
    tags = list(dict.fromkeys(filter(None, (tag.strip() for tag in item.tag))))
    each = max(math.ceil(len(tags) / machines), 1)
    return [
        TaggedUnits(tag, position, position // each, math.ceil(item.quantity / each))
        for position, tag in zip_longest(range(each * machines), tags)
    ]


def entries_of(
    model: StudyModel, cycles: dict[ScheduledTask, Cycle], year: FirstYear
) -> tuple[list[LoadEntry], list[str]]:
    """The entries, and the stated keys that are not used because they are given twice or have no tag."""
    places = {id: places_of(item, model.settings.machines) for id, item in model.items.items()}
    rows = [(task, place) for task in cycles for place in places[task.item_id]]
    stated = {task: task.lead.job.case.spec.load_key or () for task in cycles}
    uses = Counter(key.upper() for keys in stated.values() for key in keys)
    unused = [key for keys in stated.values() for key in keys if uses[key.upper()] > 1]
    unused += [key for task, keys in stated.items() for key in keys[len(places[task.item_id]) :]]
    made = _unique_keys(
        [(*task.identity, place.tag or f"#{place.position}") for task, place in rows], {*uses}
    )
    entries = []
    for (task, place), made_key in zip(rows, made, strict=True):
        key = next((key for key in stated[task][place.position :][:1] if uses[key.upper()] == 1), None)
        name, start = model.items[task.item_id].name or task.item_id, year.first_date(task, place.machine)
        entries.append(LoadEntry(task, name, place, made_key, key, cycles[task], start))
    return entries, list(dict.fromkeys(unused))


def _unique_keys(identities: Sequence[tuple[str, ...]], taken: set[str]) -> list[str]:
    """A key comes from what it names alone, so no edit to the rest of the study changes it."""
    keys = [""] * len(identities)
    for at in sorted(range(len(identities)), key=identities.__getitem__):
        keys[at] = next(key for key in _possible_keys(identities[at]) if key not in taken)
        taken.add(keys[at])
    return keys


def _possible_keys(identity: tuple[str, ...]) -> Iterator[str]:
    for attempt in count():
        digest = hashlib.sha256("\0".join((*identity, str(attempt))).encode(errors="replace")).digest()
        yield _KEY_PREFIX + base64.b32encode(digest).decode()[:_KEY_LETTERS]
