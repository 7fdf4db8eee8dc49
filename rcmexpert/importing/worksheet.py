"""`import worksheet`: merges an FMEA or the RCM II worksheets into a study."""

from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from rcmexpert.analysis.study import rules_link
from rcmexpert.core.errors import InputError, quote, refuse
from rcmexpert.files.bundled import RULES, bundled
from rcmexpert.files.file_model import parse_value
from rcmexpert.importing.encodings import check_encoding
from rcmexpert.importing.items import rows_by_item
from rcmexpert.importing.merge import Comparison, ImportResult, Merge, Place, Source, Target
from rcmexpert.importing.mode_ids import ModeIds
from rcmexpert.importing.modes import TASK_TYPE, ModeMerge
from rcmexpert.importing.names import FactNames
from rcmexpert.importing.workbook.cell_values import same_text
from rcmexpert.importing.workbook.cleared_cells import warn_of_cleared_texts
from rcmexpert.importing.workbook.edits import merge_edits
from rcmexpert.importing.workbook.warnings import warn_of_other_cause, warn_of_unrecorded_edits
from rcmexpert.study.model import Item
from rcmexpert.study.units import CALENDAR_HOURS
from rcmexpert.tables.fmea.export_record import ExportRecord, read_record
from rcmexpert.tables.fmea.exported import read_summary
from rcmexpert.tables.fmea.outline import Ids
from rcmexpert.tables.fmea.read import Fmea, read_fmea
from rcmexpert.tables.fmea.rows import FmeaRow
from rcmexpert.tables.options import ReadOptions
from rcmexpert.tables.vocabulary import fold

_YEAR = "Operating hours a year"
_FROM_SUMMARY = {
    "Title": ("title",),
    "Operating context": ("context",),
    "Credit": ("credit",),
    _YEAR: ("settings", "hours_per_year"),
}


class WorksheetOptions(NamedTuple):
    read: ReadOptions = ReadOptions()
    item: str | None = None  # the item for rows without one
    rules: str | None = None  # the rule set for a new study
    unit: str | None = None  # the unit of times that are written without one


def import_worksheet(file: Path, target: Target, options: WorksheetOptions) -> ImportResult:
    check_encoding(file, options.read)
    summary, record = read_summary(file), read_record(file)
    merge = Merge(target, _new_study_values(file, target, summary, options.rules))
    fmea = read_fmea(file, options.read, merge.study.rules, options.unit, record)
    unnamed = options.item or _only_item(merge, fmea) or file.stem
    rows = [replace(row, item=row.item or unnamed) for row in fmea.entries]
    headers = [header for row in rows for header in (*row.within, *row.facts)]
    facts = FactNames(merge, merge.study.rules, [*headers, TASK_TYPE])
    modes = ModeMerge(merge, file, facts, _hours_per_year(merge, summary))
    is_whole, reserved = not options.read.where, None
    if record and fmea.as_exported:
        rows, reserved = merge_edits(merge, modes, record, fmea.as_exported, rows, is_whole)
    seen: set[tuple[str, str]] = set()
    for item_id, own in rows_by_item(merge, rows, facts).items():
        item = merge.study.model.items.get(item_id, Item())
        mode_ids = ModeIds(item, None if reserved is None else reserved.get(item_id, ()))
        seen.update((item_id, each) for each in _merge_item(merge, modes, item_id, item, mode_ids, own))
    if reserved is None and any(row.is_exported for row in rows):
        warn_of_unrecorded_edits(merge, seen if is_whole else None)
    if record and merge.is_new:
        _restore_review(merge, record, seen)
    if modes.cells.problems:
        raise InputError(*modes.cells.problems)
    used = len(rows) if reserved is None else len(fmea.entries)
    return merge.finish(Source(file, fmea.columns, used, fmea.left_out, fmea.findings, fmea.unread))


def _restore_review(merge: Merge, record: ExportRecord, modes: set[tuple[str, str]]) -> None:
    """A new study gets the team and the approvals. `status` shows which of them an edit has made stale."""
    for place, value in record.review:
        if place[0] != "items" or place[1::2] in modes:
            merge.put(place, value)


def _new_study_values(
    file: Path, target: Target, summary: dict[str, str], rules: str | None
) -> dict[Place, str]:
    """Return a new study's first values, taken from the Summary sheet of an exported workbook."""
    if target.opened or target.path.exists():
        if rules:
            raise refuse("--rules is only for a new study; in this one, change 'rules:'", target.path)
        return {}
    start: dict[Place, str] = {at: summary[label] for label, at in _FROM_SUMMARY.items() if label in summary}
    if summary.get(_YEAR) == f"{CALENDAR_HOURS:g}":
        del start[_FROM_SUMMARY[_YEAR]]
    if rules:
        return start | {("rules",): rules_link(target.path, rules)}
    if name := summary.get("Rules", "").partition(", version")[0]:
        if name not in bundled(RULES):
            raise refuse(f"was made with the rule set {quote(name)}; name its file with --rules", file)
        start[("rules",)] = name
    return start


def _hours_per_year(merge: Merge, summary: dict[str, str]) -> float:
    """Return the value at the time of the export, because the study's may have changed since."""
    year = parse_value(summary.get(_YEAR) or "not given")
    return year if isinstance(year, float) and year >= 1 else merge.study.model.settings.hours_per_year


def _only_item(merge: Merge, fmea: Fmea) -> str | None:
    """If the rows have ids but no causes, and the study has one item, they belong to that item."""
    items = merge.study.model.items
    is_bare = all(row.ids.mode and not row.cause for row in fmea.rows)
    return next(iter(items)) if len(items) == 1 and is_bare else None


def _merge_item(
    merge: Merge, modes: ModeMerge, item_id: str, item: Item, mode_ids: ModeIds, rows: list[FmeaRow]
) -> list[str]:
    """Return the ids of the modes that the rows stand for."""
    displaced = mode_ids.set_aside_displaced(rows)
    for index, owner in displaced.items():
        warn_of_other_cause(merge, rows[index], f"{item_id}/{owner}")
    rows = [row for index, row in enumerate(rows) if index not in displaced]
    of_modes = iter(mode_ids.of_modes([row for row in rows if row.is_mode]))
    placed = [(row, next(of_modes) if row.is_mode else mode_ids.of_heading(row)) for row in rows]
    for row, ids in placed:
        _offer_outline(merge, item_id, item, ids, row)
        if row.is_exported and mode_ids.trusts_ids and (ids.mode in item.modes or not ids.mode):
            warn_of_cleared_texts(merge, item_id, ids, row)
    for row, ids in placed:
        if not ids.mode:
            continue
        place, ref = ("items", item_id, "modes", ids.mode), f"{item_id}/{ids.mode}"
        if ids.mode not in item.modes:
            merge.add(place, row.line)
            if row.ids.mode and row.ids.mode != ids.mode:
                text = f"The mode on line {row.line} got a new id, because {row.ids.mode} is already in use."
                merge.add_finding("id-changed", f"{text} Check that it really is a different mode.", ref)
        if mode_ids.is_reworded(row, ids.mode) and (others := mode_ids.others_with_cause(row, ids.mode)):
            warn_of_other_cause(merge, row, f"{item_id}/{others[0]}")
            continue
        if row.cause:
            merge.offer((*place, "cause"), row.cause, row.line, _text_comparison(row))
        if mode_ids.is_reworded(row, ids.mode) and not (row.is_exported or merge.target.replace):
            text = f"Line {row.line} was not imported, because it has this mode's id but a different cause."
            advice = "If it is the same mode, give --replace. If not, give it its own id."
            merge.add_finding("mode-differs", f"{text} {advice}", ref)
        else:
            modes.offer(item_id, item, ids.mode, row)
    return [*displaced.values(), *(ids.mode for _, ids in placed)]


def _offer_outline(merge: Merge, item_id: str, item: Item, ids: Ids, row: FmeaRow) -> None:
    """A function or failure without text gets an empty entry, to be filled in later."""
    tiers = (
        ("functions", item.functions, ids.function, row.function),
        ("failures", item.failures, ids.failure, row.failure),
    )
    for name, known, own_id, text in tiers:
        place = ("items", item_id, name, own_id)
        if own_id and text:
            merge.offer(place, text, row.line, _text_comparison(row))
        elif own_id and own_id not in known and ids.mode not in item.modes:
            merge.put(place, None)


def _text_comparison(row: FmeaRow) -> Comparison:
    return same_text if row.is_exported else lambda old, new: fold(old) == fold(new)
