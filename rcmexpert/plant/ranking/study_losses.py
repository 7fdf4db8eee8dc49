"""The failures in a study's history files, named after the study's items and modes."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from rcmexpert.analysis.analyse import Analysis
from rcmexpert.analysis.life.histories import ComponentHistory
from rcmexpert.core.errors import InputError
from rcmexpert.core.findings import Finding
from rcmexpert.core.wording import joined
from rcmexpert.plant.ranking.losses import Loss, loss_of
from rcmexpert.study.lives import TimeSpec
from rcmexpert.study.model import Item, Mode
from rcmexpert.study.modes import modes_of
from rcmexpert.tables.history.events import Event, read_log
from rcmexpert.tables.options import HistoryOptions
from rcmexpert.tables.vocabulary import fold

_Events = dict[str, list[Event]]  # by component


def study_losses(analysis: Analysis) -> tuple[list[Loss], list[Finding]]:
    """The losses to rank, and findings on them. A history that several modes share counts once."""
    model, read = analysis.study.model, cache(_read_failures)

    def record_of(spec: TimeSpec | None) -> ComponentHistory | None:
        estimate = analysis.lives.of(spec)
        return estimate.record if estimate else None

    losses, findings, unlinked, files = list[Loss](), list[Finding](), list[str](), set[tuple[Path, ...]]()
    for item_id, item in model.items.items():
        seen = set()
        for name, block in _item_and_modes(item_id, item):
            life, repairs = record_of(block.life), record_of(block.repair)
            spec, record = (block.life, life) if life else (block.repair, repairs)
            if not (spec and record) or record.group in seen:
                continue
            seen.add(record.group)
            files.add(record.history.paths)
            findings += record.findings
            if record.history.kind == "log":
                events, problems = read(record.history.paths, record.options)
                losses += _losses_from_log(name, events, record, spec.machine)
                findings += problems
            else:
                times = repairs.repair_times if repairs else record.group.repair_times
                count = record.group.life_data.failure_count if life else len(times)
                losses += [Loss("", name, count, sum(times) or None, None)] if count else []
        if not seen:
            unlinked.append(item_id)
    return losses, [*dict.fromkeys(findings), *(_coverage(unlinked, len(files)) if losses else ())]


def _losses_from_log(name: str, events: _Events, record: ComponentHistory, machine: str | None) -> list[Loss]:
    component = fold(record.group.name) if record.history.names_components else ""
    return [
        loss_of(event, name)
        for event in events.get(component, ())
        if machine is None or fold(event.machine) == fold(machine)
    ]


def _item_and_modes(item_id: str, item: Item) -> Iterator[tuple[str, Mode]]:
    name = item.name or item_id
    modes = [mode for mode in modes_of(item_id, item) if not mode.has_item_life]
    # If the modes have their own histories, the item's repair history would count their failures again.
    if item.life or not any(mode.spec.life and mode.spec.life.history for mode in modes):
        yield name, item
    for mode in modes:
        yield f"{name}: {mode.spec.cause or mode.id}", item.modes[mode.id]


def _read_failures(paths: tuple[Path, ...], options: HistoryOptions) -> tuple[_Events, list[Finding]]:
    """A log with unreadable costs can still give lives, so that is reported as a finding and not raised."""
    try:
        log = read_log(paths, options, named=False)
    except InputError as error:
        text = f"The failures in {paths[0].name} are left out of the ranking. {error.problems[0]}"
        return {}, [Finding.of("history-not-ranked", text)]
    events = defaultdict(list)
    for event in log.events:
        if event.failed:
            events[fold(event.component)].append(event)
    return events, []


def _coverage(unlinked: list[str], files: int) -> Iterator[Finding]:
    if unlinked:
        text = f"The ranking by failures leaves out {joined(unlinked)}. Link a history file to include them."
        yield Finding.of("no-history", text)
    if files > 1:
        text = f"The failures come from {files} files. Check that the files cover the same period."
        yield Finding.of("several-histories", text)
