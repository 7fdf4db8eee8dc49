"""The failures in the history files that a study points to, under the study's own names."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from rcmexpert.analysis.analyse import Analysis
from rcmexpert.analysis.life.histories import Record
from rcmexpert.core.errors import InputError
from rcmexpert.core.findings import Finding
from rcmexpert.core.wording import joined
from rcmexpert.plant.ranking.losses import Loss, failures_in, loss_of
from rcmexpert.study.lives import TimeSpec
from rcmexpert.study.model import Item, Mode
from rcmexpert.study.modes import modes_of
from rcmexpert.tables.history.log import Event, read_log
from rcmexpert.tables.options import HistoryOptions
from rcmexpert.tables.vocabulary import fold

_Events = dict[str, list[Event]]  # by component


def linked_losses(analysis: Analysis) -> tuple[list[Loss], list[Finding]]:
    """An item's history counts once, however many modes share it."""
    model, read = analysis.study.model, cache(_read_failures)

    def record_of(spec: TimeSpec | None) -> Record | None:
        estimate = analysis.lives.of(spec, model.settings.hours_per_year)
        return estimate.record if estimate else None

    losses, findings, unlinked, files = list[Loss](), list[Finding](), list[str](), set[Path]()
    for item_id, item in model.items.items():
        seen = set()
        for name, holder in _holders(item_id, item):
            life, repairs = record_of(holder.life), record_of(holder.repair)
            spec, record = (holder.life, life) if life else (holder.repair, repairs)
            if not (spec and record) or record.group in seen:
                continue
            seen.add(record.group)
            files.add(record.history.path)
            findings += record.findings
            if record.history.kind == "log":
                events, doubts = read(record.history.path, record.options)
                losses += _logged(name, events, record, spec.machine)
                findings += doubts
            else:
                times = repairs.repair_times if repairs else record.group.repair_times
                count = len(record.group.failures) if life else len(times)
                losses += [Loss("", name, count, sum(times) or None, None)] if count else []
        if not seen:
            unlinked.append(item_id)
    return losses, [*dict.fromkeys(findings), *(_coverage(unlinked, len(files)) if losses else ())]


def _logged(name: str, events: _Events, record: Record, machine: str | None) -> list[Loss]:
    component = fold(record.group.name) if "component" in record.history.columns else ""
    return [
        loss_of(event, name)
        for event in events.get(component, ())
        if machine is None or fold(event.machine) == fold(machine)
    ]


def _holders(item_id: str, item: Item) -> Iterator[tuple[str, Mode]]:
    name = item.name or item_id
    modes = [mode for mode in modes_of(item_id, item) if not mode.has_item_life]
    # A repair history that the item lends to modes with histories of their own would count them twice.
    if item.life or not any(mode.spec.life and mode.spec.life.history for mode in modes):
        yield name, item
    for mode in modes:
        yield f"{name}: {mode.spec.cause or mode.id}", item.modes[mode.id]


def _read_failures(path: Path, options: HistoryOptions) -> tuple[_Events, list[Finding]]:
    """A log can serve for lives although its costs cannot be read, and that must not stop an export."""
    try:
        log = read_log(path, options, named=False)
    except InputError as error:
        text = f"The failures in {path.name} are left out of the ranking. {error.problems[0]}"
        return {}, [Finding.of("history-not-ranked", text)]
    events = defaultdict(list)
    for event in failures_in(log):
        events[fold(event.component)].append(event)
    return events, []


def _coverage(unlinked: list[str], files: int) -> Iterator[Finding]:
    if unlinked:
        text = f"No history file is linked to {joined(unlinked)}. The ranking by failures leaves them out."
        yield Finding.of("no-history", text)
    if files > 1:
        text = f"The failures come from {files} files. They compare only if the files cover the same period."
        yield Finding.of("several-histories", text)
