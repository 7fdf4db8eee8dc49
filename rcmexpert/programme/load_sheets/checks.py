"""What a planner must know before loading the sheets: what is left out, changed, missing or unapproved."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence

from rcmexpert.analysis.analyse import Analysis
from rcmexpert.core.errors import quote
from rcmexpert.core.findings import Finding
from rcmexpert.core.wording import counted, figure, joined
from rcmexpert.programme.approval.status import approval_states
from rcmexpert.programme.cycles import Cycle, is_exact
from rcmexpert.programme.load_sheets.cells import CellMaker
from rcmexpert.programme.load_sheets.entries import LoadEntry, places_of
from rcmexpert.programme.load_sheets.layout import SheetLayout
from rcmexpert.programme.scheduled import PlannedJob, ScheduledTask
from rcmexpert.programme.year import start_dates_note
from rcmexpert.study.model import StudyModel
from rcmexpert.study.units import CALENDAR_HOURS

_MOST_NAMED = 40


def of_the_study(analysis: Analysis, tasks: Sequence[ScheduledTask]) -> Iterator[Finding]:
    states, model = approval_states(analysis), analysis.study.model
    if unapproved := [task for task in tasks if not all(states[ref].is_approved for ref in task.refs)]:
        verb = "is" if len(unapproved) == 1 else "are"
        yield Finding.of(
            "not-approved",
            f"{len(unapproved):,} of the {counted(len(tasks), 'task')} {verb} not approved: "
            f"{_refs(unapproved, 6)}. Run 'rcmexpert status' to see why, before you load the sheets.",
        )
    faulty = [task for task in tasks if any(_has_error(work) for work in task.work)]
    if faulty:
        yield Finding.of(
            "loaded-with-error",
            f"The sheets hold tasks whose modes have an error: {_refs(faulty)}. Run 'rcmexpert audit', and "
            "put them right before you load the sheets.",
        )
    open_modes = [
        mode
        for mode in analysis.modes
        if mode.task is None
        or any(PlannedJob(mode, job).status in ("no_interval", "redesign") for job in mode.jobs)
    ]
    if open_modes:
        refs = [mode.ref for mode in sorted(open_modes, key=lambda mode: not mode.can_harm)]
        yield Finding.of(
            "not-in-sheets",
            f"The sheets lack the work for {counted(len(refs), 'mode')}, for want of a decision, an interval "
            f"or a redesign: {joined(refs, _MOST_NAMED)}. Keep today's tasks for them until then.",
        )
    yield from analysis.required_findings
    if model.current_tasks:
        yield Finding.of(
            "present-tasks-stay",
            "The sheets only add tasks. Run 'rcmexpert compare' to see which of today's tasks to withdraw, "
            "and which must stay.",
        )
    if tasks:
        yield Finding.of("start-dates-assumed", start_dates_note(model.settings))


def of_intervals(
    layout: SheetLayout, tasks: Sequence[ScheduledTask], cycles: Mapping[ScheduledTask, Cycle]
) -> Iterator[Finding]:
    changed: dict[tuple[str, Cycle | None], list[ScheduledTask]] = defaultdict(list)
    for task in tasks:
        if task not in cycles or not is_exact(cycles[task], task):
            days = "" if task.scheduled.is_calendar else f" ({figure(task.calendar_days)} days)"
            changed[task.scheduled.label + days * (task.calendar_days > 1), cycles.get(task)].append(task)
    for (interval, cycle), of in changed.items():
        if cycle:
            yield Finding.of(
                "interval-rounded",
                f"{layout.name} cannot express the interval '{interval}', so it is rounded down to "
                f"{cycle.text} for {_refs(of)}.",
            )
        else:
            yield Finding.of(
                "interval-too-short",
                f"{layout.name} cannot express an interval as short as '{interval}', so the sheets leave out "
                f"the work for {_refs(of)}. Put it on a shift's checklist, or have it done by other means.",
            )
    by_use = [
        task
        for task in cycles
        if task.lead.job.scheduled_use or task.lead.mode.behaviour.settings.hours_per_year < CALENDAR_HOURS
    ]
    if by_use:
        yield Finding.of(
            "calendar-assumes-use",
            "The cycles on the calendar assume the yearly running hours or use that the study gives, for "
            f"{_refs(by_use, 6)}. A machine that does more reaches its interval before the task is due.",
        )


def of_names(
    layout: SheetLayout, model: StudyModel, entries: Sequence[LoadEntry], unused_keys: Sequence[str]
) -> Iterator[Finding]:
    untagged, uneven, machines = [], [], model.settings.machines
    for id in dict.fromkeys(entry.task.item_id for entry in entries):
        item, places = model.items[id], places_of(model.items[id], machines)
        name = f"{item.name} ({id})" if item.name and item.name != id else id
        if lacking := sum(place.tag is None for place in places):
            untagged.append(name + f", {lacking} of {len(places)}" * (lacking < len(places)))
        if sum(place.units for place in places) != item.quantity * machines:
            uneven.append(name)
    if untagged and "tag" in layout.fields:
        yield Finding.of(
            "tag-missing",
            f"These items have no tag, so their rows name no equipment: {'; '.join(untagged)}. Enter each "
            "item's tag" + (", one for each machine." if machines > 1 else "."),
        )
    if uneven:
        yield Finding.of(
            "tags-uneven",
            f"The tags of {joined(uneven, _MOST_NAMED)} do not divide the number fitted, so the sheets hold "
            "more work than the plan. Give a tag for each machine, or for each unit.",
        )
    if entries and "site" in layout.fields and not model.settings.site:
        yield Finding.of("site-missing", "The site's code is blank in the sheets. Enter it in the settings.")
    for field, words, is_given in (
        ("trade", "trade", lambda task: task.trade),
        ("hours", "duration", lambda task: task.duration is not None),
    ):
        blank = [*dict.fromkeys(entry.task for entry in entries if not is_given(entry.task))]
        if blank and field in layout.fields:
            text = f"The {words} is blank for {counted(len(blank), 'task')}: {_refs(blank, 6)}."
            yield Finding.of("load-field-blank", f"{text} Enter it in the study.")
    if unused_keys:
        yield Finding.of(
            "load-key-not-used",
            f"These keys are given for more than one task, or have no tag to go with, so they are not used: "
            f"{_quoted(unused_keys)}. Loading the sheets would add new tasks beside those that have them.",
        )


def of_cells(layout: SheetLayout, maker: CellMaker) -> Iterator[Finding]:
    for (header, length), values in maker.too_long.items():
        yield Finding.of(
            "code-too-long",
            f"The column {header} takes {counted(length, 'character')}, so it is left blank for "
            f"{_quoted(values)}. Correct the study, or your own copy of the layout.",
        )
    if maker.altered:
        yield Finding.of(
            "code-altered",
            f"These codes are not written exactly as they stand, so that they stay text in this kind of "
            f"file: {_quoted(maker.altered)}. A workbook (.xlsx) needs no apostrophe before a sign.",
        )
    for field, cuts in maker.cut.items():
        if field == "trade":
            pairs = [f"{quote(whole)} to {quote(short)}" for whole, short in cuts.items()]
            yield Finding.of(
                "trade-shortened",
                f"Trades are shortened to fit: {joined(pairs)}. Give the codes that {layout.name} has for "
                "them in your own copy of the layout.",
            )
    cut = {whole for field, cuts in maker.cut.items() if field != "trade" for whole in cuts}
    if cut:
        is_kept = "long_text" in layout.fields and "long_text" not in maker.cut
        rest = (
            "The long text has each in full." if is_kept else "No column has the whole text, so check them."
        )
        text = f"{counted(len(cut), 'text is', 'texts are')} shortened to fit. {rest}"
        yield Finding.of("text-shortened", text, minor=is_kept)


def _has_error(work: PlannedJob) -> bool:
    return any(finding.level == "error" for finding in work.mode.findings)


def _refs(tasks: Iterable[ScheduledTask], most: int = _MOST_NAMED) -> str:
    return joined([*dict.fromkeys(ref for task in tasks for ref in task.refs)], most)


def _quoted(values: Iterable[str]) -> str:
    return joined([*map(quote, values)], _MOST_NAMED)
