"""Matches each row of an FMEA to one of the study's items."""

from collections import defaultdict
from collections.abc import Sequence

from rcmexpert.importing.merge import Merge, same_value
from rcmexpert.importing.names import FactNames, slug
from rcmexpert.study.new_study import first_free_id
from rcmexpert.tables.fmea.rows import FmeaRow
from rcmexpert.tables.vocabulary import fold

_Key = tuple[str, ...]


def rows_by_item(merge: Merge, rows: Sequence[FmeaRow], facts: FactNames) -> dict[str, list[FmeaRow]]:
    """Group the rows by item id. Items that the study does not have are added to it."""
    first_rows: dict[_Key, FmeaRow] = {}
    for row in rows:
        first_rows.setdefault(_key(row), row)
    items = _ItemMatcher(merge, facts, {name for row in first_rows.values() for name in facts.of(row.within)})
    ids = {key: items.with_id(row) for key, row in first_rows.items() if row.item_id}
    for exactly in (True, False):
        for key, row in first_rows.items():
            if key not in ids and (found := items.claim(row, exactly)):
                ids[key] = found
    ids |= {key: items.add(row) for key, row in first_rows.items() if key not in ids}
    grouped: dict[str, list[FmeaRow]] = defaultdict(list)
    for row in rows:
        item_id = ids[_key(row)]
        grouped[item_id].append(row)
        if row.item_id and row.item not in (row.item_id, item_id):
            merge.offer(("items", item_id, "name"), row.item, row.line)
        for name, text in facts.of(row.within).items():
            merge.offer(("items", item_id, "facts", name), text, row.line, _same_name)
    return grouped


def _key(row: FmeaRow) -> _Key:
    return ("", row.item_id) if row.item_id else (fold(row.item), *map(fold, row.within.values()))


def _same_name(old: str, new: str) -> bool:
    return fold(old) == fold(new) or same_value(old, new)


class _ItemMatcher:
    """Two items may have one name, such as the wiring of two systems. Their facts tell them apart."""

    def __init__(self, merge: Merge, facts: FactNames, levels: set[str]) -> None:
        self._merge, self._facts, self._levels = merge, facts, levels
        self._ids: set[str] = set()
        self._by_id: dict[str, str] = {}
        self._by_name: dict[str, list[str]] = defaultdict(list)
        self._claimed: set[str] = set()
        for item_id, item in merge.study.model.items.items():
            self._register(item_id, item.name or item_id)

    def with_id(self, row: FmeaRow) -> str:
        item_id = row.item_id.replace("/", "-")
        if item_id in self._ids:
            return item_id
        if not row.is_exported and (known := self._by_id.get(fold(item_id))):
            return known
        self._merge.add(("items", item_id), row.line)
        self._register(item_id, row.item)
        return item_id

    def claim(self, row: FmeaRow, exactly: bool) -> str | None:
        by_id = (self._by_id.get(name) for name in (fold(row.item), slug(row.item)) if not exactly)
        for item_id in filter(None, (*self._by_name[fold(row.item)], *by_id)):
            if item_id not in self._claimed and self._is_in_same_system(item_id, row, exactly):
                self._claimed.add(item_id)
                return item_id
        return None

    def add(self, row: FmeaRow) -> str:
        own = slug(row.item) or "item"
        prefixed = [f"{slug(outer)}-{own}" for outer in row.within.values()]
        item_id = first_free_id([own, *prefixed[-1:]], self._ids)
        self._merge.add(("items", item_id), row.line)
        self._merge.put(("items", item_id, "name"), row.item)
        self._ids.add(item_id)
        return item_id

    def _register(self, item_id: str, name: str) -> None:
        self._ids.add(item_id)
        self._by_id.setdefault(fold(item_id), item_id)
        self._by_name[fold(name)].append(item_id)

    def _is_in_same_system(self, item_id: str, row: FmeaRow, exactly: bool) -> bool:
        given = self._facts.of(row.within)
        saved = {name: self._merge.current(("items", item_id, "facts", name)) for name in self._levels}
        pairs = ((old, given.get(name)) for name, old in saved.items())
        return all(_same_name(old, new) if old and new else not exactly or old == new for old, new in pairs)
