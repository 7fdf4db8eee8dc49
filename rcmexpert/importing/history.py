"""`import history`: links a study to a failure history. The data stays in its file, and is not copied."""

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
from rcmexpert.importing.existing_links import ExistingLinks
from rcmexpert.importing.merge import ImportResult, Merge, Place, Source, Target
from rcmexpert.importing.names import slug
from rcmexpert.study.clock import Clock
from rcmexpert.study.fields import MODE_ID, as_list, with_usage
from rcmexpert.study.lives import FIT_KEYS
from rcmexpert.study.model import StudyModel
from rcmexpert.study.modes import find_mode
from rcmexpert.study.new_study import first_free_id
from rcmexpert.tables.history.read import Group, History, Paths, read_history
from rcmexpert.tables.options import HistoryOptions
from rcmexpert.tables.vocabulary import fold

_DATA_KEYS = frozenset({"history", "failures", "suspensions", "times"})


class LinkChoice(NamedTuple):
    """Which component to link, and to which item or mode. By default, each is matched by its name."""

    component: str | None = None
    to: str | None = None


def import_history(files: Paths, target: Target, options: HistoryOptions, choice: LinkChoice) -> ImportResult:
    merge = Merge(target)
    year, usage = _clock(merge.study.model, choice)
    history = read_history(files, replace(options, hours_per_year=year, usage=usage, is_for_study=True))
    file = history.path
    if choice.to and not choice.component and len(history.groups) > 1:
        names = joined([group.name for group in history.groups], 5)
        raise refuse(f"has several components ({names}); name the one for --to with --component", file)
    groups = [history.group(choice.component)] if choice.component else history.groups
    matcher = _ComponentMatcher(merge, ExistingLinks(merge, history, options.read))
    usable = [group for group in groups if group.life_data.size or group.repair_times]
    if not usable:
        raise refuse("has no life and no repair time; a log needs at least two dates for one component", file)
    if empty := [group.name for group in groups if group not in usable]:
        text = f"Nothing was linked for {joined(empty)}: the file gives no life and no repair time."
        merge.add_finding("no-lives", text)
    for group in usable:
        if place := matcher.match_ref(group.name, choice.to) if choice.to else matcher.match_name(group.name):
            _offer_links(merge, place, group, _link(target.path, history, group, options))
    return merge.finish(
        Source(file, history.columns, history.used, history.left_out, history.findings, history.unread)
    )


def _clock(model: StudyModel, choice: LinkChoice) -> Clock:
    """The clock for a first reading, which only finds the components. Each link is then read on its own."""
    if item := model.items.get((choice.to or "").partition("/")[0]):
        return model.settings_for(item).clock
    units = {unit: yearly for item in model.items.values() for unit, yearly in item.usage.items()}
    return Clock(model.settings.hours_per_year, with_usage(model.settings.usage, tuple(units.items())))


def _link(study: Path, history: History, group: Group, options: HistoryOptions) -> dict[str, Any]:
    """Return the path and the options that are needed to read the file in the same way again."""
    files = [link_from(study, path) for path in history.paths]
    names = {str(path): path.name for path in history.paths}  # A file's name holds wherever the study is.
    link = {
        "history": files if len(files) > 1 else files[0],
        "component": group.name if history.names_components else None,
        "sheet": options.read.sheet,
        "columns": {role: own if own[1:] else own[0] for role, own in _grouped(options.read.columns).items()},
        "where": _grouped(options.read.where),
        "dates": options.read.dates,
        "decimal": options.read.decimal,
        "encoding": options.read.encoding,
        "until": options.until,
        "failure": [names.get(word, word) for word in options.failure],
        "planned": [names.get(word, word) for word in options.planned],
        "unit": options.unit,
        "match": {name: list(words) for name, words in options.match},
        "cumulative": "yes" if options.cumulative else None,
    }
    return {name: value for name, value in link.items() if value}


def _grouped(pairs: Iterable[tuple[str, str]]) -> dict[str, list[str]]:
    grouped: dict[str, list[str]] = {}
    for name, value in pairs:
        grouped.setdefault(name, []).append(value)
    return grouped


def _offer_links(merge: Merge, place: Place, group: Group, link: dict[str, Any]) -> None:
    """Link the life and the repair time. Keep the distribution and method that the user chose."""
    for name, times in (("life", group.life_data.size), ("repair", group.repair_times)):
        if times:
            old = merge.current((*place, name))
            was_fitted = isinstance(old, dict) and not _DATA_KEYS.isdisjoint(old)
            fitting = {key: old[key] for key in FIT_KEYS if was_fitted and key in old}
            merge.offer((*place, name), link | fitting, same=partial(_same_link, merge.target.path))
    item = merge.study.model.items.get(place[1])
    if len(place) == 2 and item and item.modes and all(mode.life for mode in item.modes.values()):
        text = "The imported life is not used, because each of this item's modes has its own life."
        merge.add_finding("life-not-used", f"{text} Delete those, or link a mode with --to.", place[1])


def _same_link(study: Path, old: Any, new: Any) -> bool:
    def plain(link: dict[str, Any]) -> dict[str, Any]:
        return {name: as_list(value) for name, value in link.items()} | {
            "history": {history_path(study, file).resolve() for file in as_list(link["history"])},
            "component": fold(link.get("component") or ""),
            **{
                key: {name: as_list(values) for name, values in (link.get(key) or {}).items()}
                for key in ("where", "columns", "match")
            },
        }

    return isinstance(old, dict) and bool(old.get("history")) and plain(old) == plain(new)


class _ComponentMatcher:
    """Finds the item or mode for a component's name. Items are tried first, then modes, then parts."""

    def __init__(self, merge: Merge, existing: ExistingLinks) -> None:
        self._merge, self._existing = merge, existing
        model = merge.study.model
        self._ids = set(model.items)
        self._linked: dict[Place, str] = {}
        self._indexes: list[dict[str, dict[Place, None]]] = [defaultdict(dict) for _ in range(4)]
        self._parts = {name: each for each, part in model.parts.items() for name in _forms(each, part.name)}
        users: list[tuple[Place, dict[str, int]]] = []
        for item_id, item in model.items.items():
            self._register(0, ("items", item_id), item_id)
            self._register(1, ("items", item_id), item.name)
            users.append((("items", item_id), item.part))
        for mode in merge.study.modes:
            self._register(2, mode.keys, mode.ref, mode.id, mode.spec.cause)
            users.append((mode.keys, mode.item.modes[mode.id].part))
        for place, parts in users:
            for part_id in parts:
                self._register(3, place, part_id, model.parts[part_id].name)

    def match_name(self, name: str) -> Place | None:
        """Return the place that links it already or has its name. Return None unless exactly one does."""
        places, existing = self._matches(name, self._indexes), self._existing.places(name)
        if existing and not (len(places) == 1 and places[0] in existing):
            if list(existing.values()) != [True]:
                text = f"{quote(name)} was not linked, because {_refs(existing)} already uses its rows."
                advice = "To link it anyway, give --to."
                self._merge.add_finding("component-not-linked", f"{text} {advice}", minor=True)
                return None
            places = list(existing)
        places = places or [self._add_item(name)]
        if len(places) == 1 and self._linked.setdefault(places[0], name) == name:
            return places[0]
        why = f"may mean {_refs(places)}"
        if len(places) == 1:
            why = f"means {_refs(places)}, and so does {quote(self._linked[places[0]])}"
        text = f'{quote(name)} was not linked, because it {why}. Choose with --component "{name}" --to REF.'
        self._merge.add_finding("component-not-linked", text)
        return None

    def match_ref(self, name: str, ref: str) -> Place:
        place, existing = self._find_or_add(ref), self._existing.places(name)
        if existing and place not in existing:
            text = f"The failures of {quote(name)} count twice, because {_refs(existing)} uses them too."
            self._merge.add_finding("linked-twice", f"{text} If that is a mistake, delete one link.")
        return place

    def _find_or_add(self, ref: str) -> Place:
        """Return the item or mode that --to names. A missing item is added."""
        if len(items := self._matches(ref, self._indexes[:2])) > 1:
            raise refuse(f"--to: several items are named {quote(ref)}; give an id, such as {items[0][1]}")
        if items:
            return items[0]
        if "/" in ref or MODE_ID.fullmatch(ref.upper()):
            return find_mode(self._merge.study.modes, ref, tuple(self._merge.study.model.items)).keys
        return self._add_item(ref)

    def _matches(self, name: str, indexes: list[dict[str, dict[Place, None]]]) -> list[Place]:
        return next((list(each[form]) for form in _forms(name) for each in indexes if each.get(form)), [])

    def _register(self, index: int, place: Place, *names: str | None) -> None:
        for name in filter(None, names):
            self._indexes[index][fold(name)][place] = None

    def _add_item(self, name: str) -> Place:
        place = "items", first_free_id([slug(name) or "item"], self._ids)
        self._ids.add(place[1])
        self._merge.add(place)
        self._merge.put((*place, "name"), name)
        if part_id := next(filter(None, map(self._parts.get, _forms(name))), None):
            self._merge.put((*place, "part"), part_id)
        return place


def _refs(places: Iterable[Place]) -> str:
    return joined(["/".join(place[1::2]) for place in places], 5)


def _forms(*names: str | None) -> list[str]:
    """Return each name in two forms: folded for comparing, and as an id."""
    return [form for name in names if name for form in (fold(name), slug(name))]
