"""Turns a table of times into the lives of each component, or of each of its competing failure modes."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby, pairwise

from rcmexpert.core.wording import counted
from rcmexpert.tables.history.files import HistoryFile
from rcmexpert.tables.history.groups import ByMachine, Group, name_with_mode
from rcmexpert.tables.history.row_numbers import RowNumbers
from rcmexpert.tables.history.times import TimesColumns, read_times_columns
from rcmexpert.tables.history.unused_columns import warn_of_earlier_ages, warn_of_labelled_rows
from rcmexpert.tables.roles import match_roles
from rcmexpert.tables.table import Table, list_first

_FEWEST_SUMMED = 4
_ROUNDING = 1e-6


def lives_from_times(files: Sequence[HistoryFile]) -> ByMachine:
    times, numbers, in_turn = read_times_columns(files)
    first, rows = files[0], numbers.kept()
    modes: dict[str, dict[str, None]] = defaultdict(dict)
    for row in rows:
        if times.modes[row]:
            modes[times.components[row]][times.modes[row]] = None
    groups = {}
    for (component, machine), own in times.systems(rows).items():
        if all(times.moments[row] is not None for row in own):
            own.sort(key=lambda row: times.moments[row] or 0.0)
        for mode in modes.get(component, ("",)):
            name = name_with_mode(component, mode)
            failed = [times.failed[row] and times.modes[row] == mode for row in own]
            group = _make_group(name, own, failed, times)
            is_series = in_turn or (not mode and _is_one_unit(own, times, group, "installed" in first.roles))
            groups[name, machine] = _with_sequence(group, own, failed, times) if is_series else group
    _report_modes(first, times, numbers, sum(map(len, modes.values())))
    for file, offset in zip(files, numbers.offsets, strict=True):
        warn_of_labelled_rows(file.table, file.roles)
        if not in_turn and "installed" not in file.roles:
            warn_of_earlier_ages(file.table, file.roles, file.table.kept())
            _warn_if_last_is_total(file.table, times, offset)
    if not in_turn and first.roles.keys().isdisjoint(("date", "installed")):
        _warn_if_sorted(first, groups)
    return groups


def _make_group(name: str, rows: list[int], failed: list[bool], times: TimesColumns) -> Group:
    failures, suspensions, repairs, entries = list[float](), list[float](), list[float](), list[float]()
    between: list[tuple[float, float]] = []
    for row, is_failure in zip(rows, failed, strict=True):
        count, life, sound = times.counts[row], times.lives[row], times.sound[row]
        if life and sound is not None and is_failure:
            between += [(sound, life)] * count
        elif (
            life and sound is not None and times.failed[row]
        ):  # Another mode ended it, after it was seen sound.
            life = sound if sound > (times.entries[row] or 0) else None
            suspensions += [life] * count if life else []
        elif life:
            (failures if is_failure else suspensions).extend([life] * count)
        if life and (entry := times.entries[row]):
            entries += [entry] * count
        if is_failure and (repair := times.repairs[row]):
            repairs += [repair] * count
    lives = tuple(failures), tuple(suspensions), tuple(repairs)
    events = sum(times.counts[row] for row in rows)
    return Group(name, *lives, events=events, between=tuple(between), entries=tuple(entries))


def _is_one_unit(rows: list[int], times: TimesColumns, group: Group, are_services: bool) -> bool:
    """Counts, inspections, late entries or a suspension before the last row show many units."""
    if len(rows) < 2 or not group.failures or group.events != len(rows) or group.between or group.entries:
        return False
    if are_services:
        spans = [(times.moments[row] or 0.0, times.lives[row] or 0.0) for row in rows]
        return all(begun + life <= later + _ROUNDING for (begun, life), (later, _) in pairwise(spans))
    return all(times.failed[row] for row in rows[:-1])


def _with_sequence(group: Group, rows: list[int], failed: list[bool], times: TimesColumns) -> Group:
    """Add the times between failures in their order, and the time that has run since the last."""
    sequence, since = [], 0.0
    for row, is_failure in zip(rows, failed, strict=True):
        since += times.lives[row] or 0.0
        if is_failure and times.lives[row]:
            sequence.append(since)
            since = 0.0
    return replace(group, sequences=(tuple(sequence),), since_last=(since,))


def _report_modes(file: HistoryFile, times: TimesColumns, numbers: RowNumbers, modes: int) -> None:
    if "mode" not in file.roles:
        return
    header, rows = file.roles["mode"].header, numbers.kept()
    if modes > 1:
        # Rows that are listed mode by mode may be separate records, each with its own clock.
        is_mixed = len(list(groupby(times.name_of(row) for row in rows if times.modes[row]))) > modes
        text = f"Each row was read as one unit, so each mode under {header} is a suspension for the others."
        advice = f'If each mode was timed by itself, give --column "component={header}".'
        file.table.add_finding("modes-compete", f"{text} {advice}", minor=is_mixed)
    for table, own in numbers.places(
        row for row in rows if modes and times.failed[row] and not times.modes[row]
    ):
        text = f"No mode is named for {counted(len(own), 'failure')} ({table.name_lines(own)})."
        table.add_finding(
            "cells-not-read", f"{text} Each counts as a suspension for every mode. Name its mode."
        )


def _warn_if_sorted(file: HistoryFile, groups: ByMachine) -> None:
    """Times that always rise were probably sorted, which makes a trend test meaningless."""
    rising = {
        component
        for (component, _), group in groups.items()
        if any(len(times) > 2 and all(a <= b for a, b in pairwise(times)) for times in group.sequences)
    }
    if rising:
        whose = list_first(sorted(rising))
        text = f"The times{f' of {whose}' if whose else ''} seem sorted by size, which gives a false trend."
        advice = (
            "List them as they happened, or add their dates. If they are running totals, give --cumulative."
        )
        # Lives that are sorted machine by machine are rare, but running totals always look like that.
        is_usual = "machine" not in file.roles or "time" in match_roles(file.table, "log")
        file.table.add_finding("order-not-known", f"{text} {advice}", minor=is_usual)


def _warn_if_last_is_total(table: Table, times: TimesColumns, offset: int) -> None:
    rows = table.kept()
    *above, last = [times.lives[offset + row] or times.repairs[offset + row] or 0.0 for row in rows] or [0.0]
    if len(above) >= _FEWEST_SUMMED and math.isclose(sum(above), last, rel_tol=_ROUNDING):
        text = f"The last time ({table.name_lines(rows[-1:])}) is the sum of those above it."
        table.add_finding("may-be-a-total", f"{text} If it is a total, delete it.")
