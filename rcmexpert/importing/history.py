"""`import history`: a failure history, linked from a study. The file stays the one place of its data."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from rcmexpert.analysis.life.histories import history_path
from rcmexpert.analysis.study import link_from
from rcmexpert.core.errors import quote, refuse
from rcmexpert.core.wording import joined
from rcmexpert.importing.linked import Linked
from rcmexpert.importing.merge import Imported, Merge, Place, Source, Target
from rcmexpert.importing.names import slug
from rcmexpert.study.blank import unused
from rcmexpert.study.fields import MODE_ID, listed
from rcmexpert.study.lives import FIT_KEYS
from rcmexpert.study.modes import find_mode
from rcmexpert.tables.history.read import Group, History, read_history
from rcmexpert.tables.options import HistoryOptions
from rcmexpert.tables.vocabulary import fold

_DATA_KEYS = frozenset({"history", "failures", "suspensions", "times"})


class Choice(NamedTuple):
    """Which of the file's components to link, and to what. By default all are, each by its name."""

    component: str | None = None
    to: str | None = None


def import_history(file: Path, target: Target, options: HistoryOptions, choice: Choice) -> Imported:
    merge = Merge(target)
    history = read_history(file, replace(options, hours_per_year=merge.study.model.settings.hours_per_year))
    if choice.to and not choice.component and len(history.groups) > 1:
        names = joined([group.name for group in history.groups], 5)
        raise refuse(f"has several components ({names}); name the one for --to with --component", file)
    groups = [history.group(choice.component)] if choice.component else history.groups
    owners = _Owners(merge, Linked(merge, history, options.read))
    usable = [group for group in groups if group.failures or group.suspensions or group.repair_times]
    if not usable:
        raise refuse("gives no life and no repair time; a log needs two dates for one component", file)
    if idle := [group.name for group in groups if group not in usable]:
        text = f"There is no life and no repair time for {joined(idle)}, so nothing was linked to that."
        merge.add_finding("no-lives", text)
    for group in usable:
        if place := owners.chosen(group.name, choice.to) if choice.to else owners.of(group.name):
            _offer_links(merge, place, group, _link(target.path, history, group, options))
    return merge.finish(Source(file, history.columns, history.used, history.left_out, history.findings))


def _link(study: Path, history: History, group: Group, options: HistoryOptions) -> dict[str, Any]:
    """All that it takes to read the file in the same way again."""
    where: dict[str, list[str]] = defaultdict(list)
    for header, value in options.read.where:
        where[header].append(value)
    link = {
        "history": link_from(study, history.path),
        "component": group.name if "component" in history.columns else None,
        "sheet": options.read.sheet,
        "columns": dict(options.read.columns),
        "where": dict(where),
        "dates": options.read.dates,
        "decimal": options.read.decimal,
        "encoding": options.read.encoding,
        "until": options.until,
        "failure": list(options.failure),
        "planned": list(options.planned),
        "unit": options.unit,
    }
    return {name: value for name, value in link.items() if value}


def _offer_links(merge: Merge, place: Place, group: Group, link: dict[str, Any]) -> None:
    """The analyst's choice of model and method carries over to the new data."""
    for name, times in (("life", group.failures or group.suspensions), ("repair", group.repair_times)):
        if times:
            old = merge.current((*place, name))
            was_fitted = isinstance(old, dict) and not _DATA_KEYS.isdisjoint(old)
            fitting = {key: old[key] for key in FIT_KEYS if was_fitted and key in old}
            merge.offer((*place, name), link | fitting, same=partial(_same_link, merge.target.path))
    item = merge.study.model.items.get(place[1])
    if len(place) == 2 and item and item.modes and all(mode.life for mode in item.modes.values()):
        text = "Each of this item's modes has a life of its own, which wins over the item's."
        merge.add_finding("life-not-used", f"{text} Delete theirs, or link a mode with --to.", place[1])


def _same_link(study: Path, old: Any, new: Any) -> bool:
    def plain(link: dict[str, Any]) -> dict[str, Any]:
        return {name: listed(value) for name, value in link.items()} | {
            "history": history_path(study, link["history"]).resolve(),
            "component": fold(link.get("component") or ""),
            "where": {header: listed(values) for header, values in (link.get("where") or {}).items()},
        }

    return isinstance(old, dict) and bool(old.get("history")) and plain(old) == plain(new)


class _Owners:
    """The items and modes that a component's name may mean. An item's name counts first, then a mode's."""

    def __init__(self, merge: Merge, before: Linked) -> None:
        self._merge, self._before = merge, before
        model = merge.study.model
        self._ids = set(model.items)
        self._linked: dict[Place, str] = {}
        self._tiers: list[dict[str, dict[Place, None]]] = [defaultdict(dict) for _ in range(4)]
        self._parts = {name: each for each, part in model.parts.items() for name in _forms(each, part.name)}
        users: list[tuple[Place, dict[str, int]]] = []
        for item_id, item in model.items.items():
            self._list(0, ("items", item_id), item_id)
            self._list(1, ("items", item_id), item.name)
            users.append((("items", item_id), item.part))
        for mode in merge.study.modes:
            self._list(2, mode.keys, mode.ref, mode.id, mode.spec.cause)
            users.append((mode.keys, mode.item.modes[mode.id].part))
        for place, parts in users:
            for part_id in parts:
                self._list(3, place, part_id, model.parts[part_id].name)

    def of(self, name: str) -> Place | None:
        """The place that links it already, or else the one that its name means. None if that is not one."""
        places, before = self._matches(name, self._tiers), self._before.places(name)
        if before and not (len(places) == 1 and places[0] in before):
            if list(before.values()) != [True]:
                text = f"Rows of {quote(name)} are linked at {_refs(before)} already, and so not again."
                self._merge.add_finding(
                    "component-not-linked", f"{text} To link it all the same, give --to.", minor=True
                )
                return None
            places = list(before)
        places = places or [self._add(name)]
        if len(places) == 1 and self._linked.setdefault(places[0], name) == name:
            return places[0]
        refs = _refs(places)
        why = (
            f"may mean {refs}"
            if len(places) > 1
            else f"means {refs}, as {quote(self._linked[places[0]])} does"
        )
        text = f'{quote(name)} {why}, so it was not linked. Choose with --component "{name}" --to REF.'
        self._merge.add_finding("component-not-linked", text)
        return None

    def chosen(self, name: str, ref: str) -> Place:
        place, before = self._named(ref), self._before.places(name)
        if before and place not in before:
            text = f"Rows of {quote(name)} are linked at {_refs(before)} too, so those failures count twice."
            self._merge.add_finding("linked-twice", f"{text} If that is not meant, delete one link.")
        return place

    def _named(self, ref: str) -> Place:
        """What --to names: an item, which is added if need be, or a mode."""
        if len(items := self._matches(ref, self._tiers[:2])) > 1:
            raise refuse(f"--to: several items are named {quote(ref)}; give an id, such as {items[0][1]}")
        if items:
            return items[0]
        if "/" in ref or MODE_ID.fullmatch(ref.upper()):
            return find_mode(self._merge.study.modes, ref, tuple(self._merge.study.model.items)).keys
        return self._add(ref)

    def _matches(self, name: str, tiers: list[dict[str, dict[Place, None]]]) -> list[Place]:
        return next((list(tier[form]) for form in _forms(name) for tier in tiers if tier.get(form)), [])

    def _list(self, tier: int, place: Place, *names: str | None) -> None:
        for name in filter(None, names):
            self._tiers[tier][fold(name)][place] = None

    def _add(self, name: str) -> Place:
        place = "items", unused([slug(name) or "item"], self._ids)
        self._ids.add(place[1])
        self._merge.add(place)
        self._merge.put((*place, "name"), name)
        if part_id := next(filter(None, map(self._parts.get, _forms(name))), None):
            self._merge.put((*place, "part"), part_id)
        return place


def _refs(places: Iterable[Place]) -> str:
    return joined(["/".join(place[1::2]) for place in places], 5)


def _forms(*names: str | None) -> list[str]:
    """A name as it is compared, and as it would be as an id."""
    return [form for name in names if name for form in (fold(name), slug(name))]
