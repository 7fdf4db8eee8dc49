"""Finds the items and modes that already use the rows that an import is about to link."""

from collections import defaultdict

from rcmexpert.analysis.life.histories import history_path
from rcmexpert.importing.merge import Merge, Place
from rcmexpert.study.lives import TimeSpec
from rcmexpert.study.model import Mode
from rcmexpert.tables.history.read import History
from rcmexpert.tables.options import ReadOptions
from rcmexpert.tables.vocabulary import fold, key

_Filter = dict[str, set[str]]


class ExistingLinks:
    """The study's links to one file, except those that read another sheet, column or set of rows."""

    def __init__(self, merge: Merge, history: History, options: ReadOptions) -> None:
        self._wanted: _Filter = defaultdict(set)
        for header, value in options.where:
            self._wanted[key(header)].add(fold(value))
        self._history, self._options = history, options
        self._links: dict[tuple[str, str], dict[Place, bool]] = defaultdict(dict)
        items, files = merge.study.model.items, {path.resolve() for path in history.paths}
        holders: list[tuple[Place, Mode]] = [(("items", i), item) for i, item in items.items()]
        holders += [(mode.keys, mode.item.modes[mode.id]) for mode in merge.study.modes]
        for place, holder in holders:
            for name, spec in (("life", holder.life), ("repair", holder.repair)):
                paths = (
                    history_path(merge.target.path, file).resolve() for file in (spec and spec.history) or ()
                )
                if spec and not files.isdisjoint(paths) and self._may_share_rows(spec):
                    self._links[name, fold(spec.component or "")][place] = self._filter(spec) == self._wanted

    def places(self, component: str) -> dict[Place, bool]:
        """Return the items and modes that link a component, and whether each uses exactly these rows."""
        found = (self._links.get((name, own)) for name in ("life", "repair") for own in (fold(component), ""))
        return next(filter(None, found), {})

    def _may_share_rows(self, spec: TimeSpec) -> bool:
        sheets = {fold(sheet) for sheet in (spec.sheet, self._options.sheet) if sheet}
        columns = (
            {key(" ".join(headers)), key(self._history.columns.get(role, ""))}
            for role, headers in (spec.columns or {}).items()
            if role in ("time", "start", "component")
        )
        own = self._filter(spec)
        return (
            len(sheets) < 2
            and all(len(both) == 1 for both in columns)
            and ("time" in (spec.columns or {}) or "time" not in dict(self._options.columns))
            and not any(own[name].isdisjoint(self._wanted[name]) for name in own.keys() & self._wanted.keys())
        )

    def _filter(self, spec: TimeSpec) -> _Filter:
        own = {key(header): set(map(fold, values)) for header, values in (spec.where or {}).items()}
        if spec.machine:
            own[key(self._history.columns.get("machine", ""))] = {fold(spec.machine)}
        return own
