"""Matches the rows of a task list to the study's items and present tasks, so that none is added twice."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import count
from typing import NamedTuple

from rcmexpert.core.errors import quote
from rcmexpert.core.wording import joined
from rcmexpert.importing.merge import Merge
from rcmexpert.importing.names import slug
from rcmexpert.study.new_study import first_free_id
from rcmexpert.tables.tasks.equipment import Equipment
from rcmexpert.tables.tasks.read import TaskRow
from rcmexpert.tables.vocabulary import fold

_BETWEEN_TAG_AND_NAME = re.compile(r"[\s(),:]+")


class PlacedRow(NamedTuple):
    row: TaskRow
    item: str | None

    @property
    def work(self) -> tuple[str, str]:
        return self.item or "", fold(self.row.text)


class ItemFinder:
    """Finds an item by its tag, its id or its name. Equipment that the study does not have is added."""

    def __init__(self, merge: Merge) -> None:
        self._merge, self._items = merge, merge.study.model.items
        self._ids, self._found = set(self._items), dict[Equipment, str | None]()
        self._by_tag = {fold(tag): id for id, item in self._items.items() for tag in item.tag}
        self._by_name: dict[str, list[str]] = defaultdict(list)
        self._tagged = set(self._by_tag.values())
        for id, item in self._items.items():
            for name in {fold(id), slug(id), fold(item.name or id)}:
                self._by_name[name].append(id)

    def find(self, equipment: Equipment, line: int) -> str | None:
        if any(equipment) and equipment not in self._found:
            self._found[equipment] = self._by_its_tag(equipment) or self._by_its_name(equipment, line)
        return self._found.get(equipment)

    def _by_its_tag(self, equipment: Equipment) -> str | None:
        """A heading often gives both, as in 'P-101 Feed pump'."""
        tag, name = equipment
        pieces = [] if tag else _BETWEEN_TAG_AND_NAME.split(name)
        texts = [tag or name, *(piece for piece in pieces if not (piece.isalpha() or piece.isdecimal()))]
        return next(filter(None, (self._by_tag.get(fold(text)) for text in texts)), None)

    def _by_its_name(self, equipment: Equipment, line: int) -> str | None:
        """An item with the same name and another tag is another machine."""
        tag, name = equipment
        forms = (form for text in equipment if text for form in (fold(text), slug(text)))
        named = next(filter(None, map(self._by_name.get, forms)), [])
        named = [id for id in named if not (tag and name and id in self._tagged)]
        if len(named) > 1:
            text = f"{quote(name or tag)} may mean {joined(named, 5)}, so its tasks were given no item."
            self._merge.add_finding("item-not-known", f"{text} Write the item's id or tag in the list.")
            return None
        id = named[0] if named else self._add(equipment, line)
        if tag and (name or not named) and id not in self._tagged:
            self._merge.offer(("items", id, "tag"), tag, line)
            self._by_tag[fold(tag)] = id
            self._tagged.add(id)
        return id

    def _add(self, equipment: Equipment, line: int) -> str:
        id = first_free_id([slug(equipment.tag or equipment.name) or "item"], self._ids)
        self._ids.add(id)
        self._by_name[fold(name := equipment.name or equipment.tag)].append(id)
        self._merge.add(("items", id), line)
        self._merge.put(("items", id, "name"), name)
        return id


def without_repeats(merge: Merge, placed: Sequence[PlacedRow]) -> list[PlacedRow]:
    """A task on an item is done on all of its units, so a row for each unit's tag would count it again."""
    groups: dict[object, list[PlacedRow]] = defaultdict(list)
    for each in placed:
        item, row = merge.study.model.items.get(each.item or ""), each.row
        is_fleet = item is not None and len(item.tag) > 1
        groups[each.work, row.interval, fold(row.trade), row.required_by, "" if is_fleet else row.id].append(
            each
        )
    distinct = []
    for first, *others in groups.values():
        units = {fold(each.row.equipment.tag or each.row.equipment.name) for each in (first, *others)}
        item = merge.study.model.items.get(first.item or "")
        tags = {fold(tag) for tag in item.tag} if item else set()
        if units < tags:
            text = (
                "The list has some tasks for only some of this item's tags, but they count for all its units."
            )
            advice = "Describe units that are maintained differently as items of their own."
            merge.add_finding("task-on-some-units", f"{text} {advice}", first.item or "")
        # Without a number, the same words may be two tasks, as on a machine's two ends.
        is_per_unit = len(tags) > 1 and len(units) > 1
        is_one_task = is_per_unit or bool(first.row.id)
        distinct += [first] if is_one_task else [first, *others]
        if others and first.item and not is_per_unit:
            lines = joined([str(each.row.line) for each in (first, *others)], 5)
            counts = (
                "It was taken once." if is_one_task else "Each counts. If it is one task, delete the others."
            )
            merge.add_finding("task-repeated", f"Lines {lines} list {quote(first.row.text)} alike. {counts}")
    order = {id(each): at for at, each in enumerate(placed)}
    return sorted(distinct, key=lambda each: order[id(each)])


def task_ids(merge: Merge, placed: Sequence[PlacedRow]) -> list[str]:
    """A row is the task that has its number or, failing that, its item and its wording."""
    tasks, uses = merge.study.model.current_tasks, Counter(fold(each.row.id) for each in placed)
    by_id = {fold(id): id for id in tasks}
    found: dict[int, str] = {}
    for at, each in enumerate(placed):
        if each.row.id and uses[fold(each.row.id)] == 1 and (known := by_id.get(fold(each.row.id))):
            task = tasks[known]
            if task.item in (None, each.item) or not each.item or fold(task.text or "") == each.work[1]:
                found[at] = known
    by_work: dict[tuple[str, str], list[str]] = defaultdict(list)
    claimed = set(found.values())
    for id, task in tasks.items():
        if id not in claimed:
            by_work[task.item or "", fold(task.text or "")].append(id)
    for needs_same_interval in (True, False):
        for at, each in enumerate(placed):
            same = by_work[each.work] if at not in found else []
            fitting = (
                id for id in same if not needs_same_interval or tasks[id].interval == each.row.interval
            )
            if known := next(fitting, None):
                same.remove(known)
                found[at] = known
    new_ids = _NewIds({*by_id, *(id for id, times in uses.items() if times == 1)})
    for at, each in enumerate(placed):
        if at not in found:
            is_free = each.row.id and uses[fold(each.row.id)] == 1 and fold(each.row.id) not in by_id
            found[at] = each.row.id if is_free else new_ids.after(each.row.id or each.item or "task")
            if fold(each.row.id) in by_id:
                text = f"The study has another task called {each.row.id}, so line {each.row.line} became"
                merge.add_finding("id-changed", f"{text} {found[at]}. Check that it is not the same work.")
    return [found[at] for at in range(len(placed))]


class _NewIds:
    def __init__(self, taken: set[str]) -> None:
        self._taken = taken
        self._numbers: dict[str, Iterator[int]] = defaultdict(lambda: count(1))

    def after(self, stem: str) -> str:
        id = next(id for n in self._numbers[stem] if fold(id := f"{stem}-{n}") not in self._taken)
        self._taken.add(fold(id))
        return id
