"""Merges a list of preventive tasks into a study, with a proposal for what the list does not state."""

import math
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from rcmexpert.analysis.current_tasks import has_mode, kinds_of_task
from rcmexpert.core.wording import counted, joined
from rcmexpert.importing.currencies import check_currency
from rcmexpert.importing.encodings import check_encoding
from rcmexpert.importing.merge import Comparison, ImportResult, Merge, Source, Target, same_value
from rcmexpert.importing.task_list.identity import ItemFinder, PlacedRow, task_ids, without_repeats
from rcmexpert.importing.task_list.proposals import Proposer
from rcmexpert.importing.tasks import TaskKinds
from rcmexpert.study.clock import Clock
from rcmexpert.study.current_tasks import CurrentTask
from rcmexpert.study.fields import as_list
from rcmexpert.tables.options import ReadOptions
from rcmexpert.tables.tasks.equipment import Equipment
from rcmexpert.tables.tasks.read import read_tasks
from rcmexpert.tables.tasks.wording import sounds_compulsory

_MOST_NAMED = 5


def import_tasks(
    file: Path, target: Target, options: ReadOptions, unit: str | None = None, item: str | None = None
) -> ImportResult:
    """`unit` is that of intervals written without one, and `item` that of the rows that name none."""
    check_encoding(file, options)
    merge = Merge(target)
    listing, items = read_tasks(file, options, unit), ItemFinder(merge)
    check_currency(merge, file, [(row.currency, row.line) for row in listing.rows], "cost")
    otherwise = Equipment(name=(item or "").strip())
    placed = without_repeats(
        merge,
        [
            PlacedRow(row, items.find(row.equipment if any(row.equipment) else otherwise, row.line))
            for row in listing.rows
        ],
    )
    ids, writer = task_ids(merge, placed), _TaskWriter(merge)
    for id, each in zip(ids, placed, strict=True):
        writer.write(id, each)
    writer.add_findings()
    _warn_of_new_items(merge)
    if not (options.where or options.sheet):
        _warn_of_unlisted(merge, ids, placed)
    source = Source(file, listing.columns, listing.used, listing.left_out, listing.findings, listing.unread)
    return merge.finish(source)


class _TaskWriter:
    def __init__(self, merge: Merge) -> None:
        self._merge, self._model = merge, merge.study.model
        self._proposer, self._stated_kinds = Proposer(merge.study), TaskKinds(merge.study.rules)
        self._proposed: list[str] = []
        self._unlinked: list[str] = []
        self._without_interval: list[str] = []
        self._without_usage: list[str] = []
        self._may_be_required: list[str] = []

    def write(self, id: str, placed: PlacedRow) -> None:
        (row, item), known = placed, self._model.current_tasks.get(id)
        if known is None:
            self._merge.add(("current_tasks", id), row.line)
        known = known or CurrentTask()
        clock = self._model.settings_for(self._model.items.get(known.item or item or "")).clock
        interval, note = row.interval, row.note
        if interval and not clock.hours_if_known(interval):
            interval, note = "", ". ".join(filter(None, [f"Interval in the list: {interval}", note]))
            self._without_usage.append(id)
        elif not (interval or known.interval):
            self._without_interval.append(id)
        kind, covers = self._stated_kind(row.kind), self._stated_modes(row.covers, item)
        values = {
            "text": row.text,
            "item": item,
            "kind": kind,
            "interval": interval,
            "duration": row.hours and _duration_text(row.hours),
            "cost": row.cost and f"{row.cost:.12g}",
            "done_by": row.trade,
            "covers": covers,
            "required_by": row.required_by,
            "note": note,
        }
        same = {"interval": _same_time(clock), "duration": _same_time(Clock()), "covers": _same_modes}
        for name, value in values.items():
            if value:
                self._merge.offer(("current_tasks", id, name), value, row.line, same.get(name, same_value))
        if not (row.required_by or known.required_by) and sounds_compulsory(f"{row.text} {row.kind} {note}"):
            self._may_be_required.append(id)
        self._propose(id, placed, known, not (kind or known.kind), not (covers or known.covers))

    def _propose(self, id: str, placed: PlacedRow, known: CurrentTask, kind: bool, covers: bool) -> None:
        """`kind` and `covers` say which of the two is still unknown. An earlier proposal stands."""
        row, item = placed
        proposal: dict[str, Any] = {}
        if kind:
            proposal["kind"] = known.proposed_kind or self._proposer.kind(row.kind, row.text)
        if covers:
            guesses = (self._proposer.covers(known.item or item, text) for text in (row.covers, row.text))
            proposal["covers"] = list(known.proposed_covers) or next(filter(None, guesses), [])
            (self._proposed if proposal["covers"] else self._unlinked).append(id)
        proposal = {name: value for name, value in proposal.items() if value}
        if any(not getattr(known, f"proposed_{name}") for name in proposal):
            self._merge.put(("current_tasks", id, "proposed"), proposal)

    def _stated_kind(self, text: str) -> str | None:
        """Only the name of a kind is a statement. 'Inspection' could be either of two."""
        kinds = kinds_of_task(self._merge.study.rules)
        kind = text if text in kinds else self._stated_kinds.at_start(text)
        return kind if kind in kinds else None

    def _stated_modes(self, text: str, item: str | None) -> list[str]:
        names = filter(None, map(str.strip, re.split("[;,]", text)))
        refs = [name if "/" in name else f"{item}/{name}" for name in names]
        return refs if all(has_mode(self._model, ref) for ref in refs) else []

    def add_findings(self) -> None:
        study = self._merge.target.path.name
        for name, ids, text in (
            ("task-may-be-required", self._may_be_required, _MAY_BE_REQUIRED),
            ("task-without-interval", self._without_usage, _WITHOUT_USAGE),
            ("task-without-interval", self._without_interval, _WITHOUT_INTERVAL),
            ("tasks-not-linked", self._proposed, _PROPOSED),
            ("tasks-not-linked", self._unlinked, _UNLINKED),
        ):
            if ids:
                tasks = f"{counted(len(ids), 'task')} ({joined(ids, _MOST_NAMED)})"
                self._merge.add_finding(name, text.format(tasks=tasks, study=study))


_MAY_BE_REQUIRED = (
    "The wording of {tasks} speaks of a law, an insurer or a warranty. Enter who requires each, or it may be "
    "advised away."
)
_WITHOUT_USAGE = (
    "The study cannot turn the interval of {tasks} into time, so it was saved as a note. Enter the item's "
    "use in a year, such as 60000 km, and import again."
)
_WITHOUT_INTERVAL = "No interval is known for {tasks}. Enter it, so that the work can be costed and compared."
_PROPOSED = (
    "Failure modes are proposed for {tasks}, from the wording alone. A proposal counts only once it is "
    "confirmed: see 'rcmexpert confirm {study}'."
)
_UNLINKED = (
    "No failure mode fits the wording of {tasks}. To say which each prevents, press L in the workbench."
)


def _duration_text(hours: float) -> str:
    return f"{hours:.6g} h" if hours >= 1 else f"{60 * hours:.6g} min"


def _same_time(clock: Clock) -> Comparison:
    def same(old: Any, new: Any) -> bool:
        return math.isclose(clock.hours_if_known(old) or 0, clock.hours_if_known(new) or 0, rel_tol=1e-5)

    return same


def _same_modes(old: Any, new: Any) -> bool:
    return set(as_list(old)) == set(new)


def _warn_of_new_items(merge: Merge) -> None:
    """In a study that has items, a new one may be an old one under another name."""
    new = [change.ref for change in merge.changes if change.action == "added" and change.what == "item"]
    if new and merge.study.model.items:
        text = f"No item has the tag or the name of {joined(new, _MOST_NAMED)}, so each became a new item."
        advice = "If the study has it under another name, move its tasks there, or its work counts twice."
        merge.add_finding("item-not-known", f"{text} {advice}")


def _warn_of_unlisted(merge: Merge, ids: Sequence[str], placed: Sequence[PlacedRow]) -> None:
    """When a list is imported again, a task that it has lost may no longer be done."""
    tasks, listed, items = merge.study.model.current_tasks, set(ids), {each.item for each in placed}
    unlisted = [id for id, task in tasks.items() if id not in listed and task.item in items]
    if unlisted and not listed.isdisjoint(tasks):
        text = (
            f"The file does not list {joined(unlisted, _MOST_NAMED)}, which the study still counts as done."
        )
        merge.add_finding("tasks-not-listed", f"{text} Delete any task that has been stopped.")
