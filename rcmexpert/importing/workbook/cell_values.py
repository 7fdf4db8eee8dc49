"""Turns the intervals, costs and durations of an exported workbook into the study's values."""

import math
import re
from pathlib import Path
from typing import Any, NamedTuple

from pydantic import ValidationError

from rcmexpert.core.errors import Problem, quote
from rcmexpert.files.file_model import parse_value
from rcmexpert.importing.merge import Comparison, Merge, Place, same_period, same_value
from rcmexpert.importing.workbook.warnings import row_name
from rcmexpert.numeric.schedule import next_step, scheduled_interval
from rcmexpert.study.clock import Clock
from rcmexpert.study.fields import DurationContext
from rcmexpert.study.model import Mode
from rcmexpert.study.settings import Settings
from rcmexpert.tables.cells.periods import spell_period
from rcmexpert.tables.fmea.exported import MODE_INPUTS, TASK_INPUTS, TaskCells
from rcmexpert.tables.fmea.rows import FmeaRow

INTERVAL_CELLS = ("interval", "scheduled", "stated")
_ROUNDING = 1e-3  # relative tolerance, because an interval in words is rounded
_NOT_IN_CELLS = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
_CLOCK_TIMES = ("task_duration", "repair")


class Interval(NamedTuple):
    text: str  # as a study writes it
    is_stated: bool  # False if the study computed it


def same_text(old: Any, new: Any) -> bool:
    """An export may have put a question mark in place of each character that a cell cannot show."""
    return same_value(old, new) or same_value(*(_NOT_IN_CELLS.sub("?", str(each)) for each in (old, new)))


class CellValues:
    """`hours_per_year` is the value that the study had at the export."""

    def __init__(self, merge: Merge, file: Path, hours_per_year: float) -> None:
        self._merge, self._file, self._hours_per_year = merge, file, hours_per_year
        self.problems: list[Problem] = []

    def settings_of(self, ref: str) -> Settings:
        """The settings on the clock of the item that this mode's reference, or this id, names."""
        model = self._merge.study.model
        return model.settings_for(model.items.get(ref.partition("/")[0]))

    def _clock_at_export(self, ref: str) -> Clock:
        item = self._merge.study.model.items.get(ref.partition("/")[0])
        return Clock(
            (item and item.hours_per_year) or self._hours_per_year, self.settings_of(ref).clock.usage
        )

    def comparison(self, name: str, ref: str) -> Comparison:
        """Return the test of whether two values of this key mean the same."""
        if name not in ("interval", "pf_interval", *_CLOCK_TIMES):
            return same_text
        same = same_period(*(Clock() if name in _CLOCK_TIMES else self.settings_of(ref).clock))
        return lambda old, new: same_value(old, new) or same(old, new)

    def refuse(self, ref: str, row: FmeaRow, message: str) -> None:
        self.problems.append(Problem(f"{ref}: {message}", self._file, row.line))

    def not_taken(self, ref: str, row: FmeaRow, why: str) -> None:
        self._merge.add_finding("cell-not-taken", f"A cell on {row_name(row)} was not imported. {why}", ref)

    def figure(self, ref: str, row: FmeaRow, place: Place, text: str) -> Any:
        """Return the value for the cost or duration at `place`, or None if the cell gives none."""
        if not text:
            return None
        name, old = place[-1], self._merge.current(place)
        value: Any = text if name.endswith("cost") else spell_period(text)
        if name == "repair":
            if isinstance(old, dict) and "mean" not in old:
                self.not_taken(ref, row, "The study has its own data for the repair time. Change it there.")
                return None
            value = (old if isinstance(old, dict) else {}) | {"mean": value}
        try:
            Mode.model_validate({name: value}, context=DurationContext(self.settings_of(ref).clock))
        except ValidationError:
            what = "an amount" if name.endswith("cost") else "a length of time"
            header = (TASK_INPUTS | MODE_INPUTS)[name]
            self.not_taken(ref, row, f"{quote(text)} under {header} is not {what}. Write it like 12.5.")
            return None
        return value

    def typed_interval(self, ref: str, row: FmeaRow, typed: TaskCells) -> str | None:
        """Return the interval that these edited cells give, if they all give the same one."""
        hours = self._hours(ref, row, typed)
        if not hours:
            return None
        first = next(iter(hours))
        if not all(_agree(hours[first], each) for each in hours.values()):
            texts = " and ".join(quote(typed[name]) for name in hours)
            self.not_taken(ref, row, f"The interval is given as {texts}. Edit only one of its cells.")
        elif list(hours) == ["interval"] and isinstance(parse_value(typed[first]), float):
            advice = f"Write it like {typed[first]} months or {typed[first]} h."
            self.not_taken(ref, row, f"The interval {quote(typed[first])} has no unit. {advice}")
        else:
            return spell_period(typed[first])
        return None

    def likely_interval(self, ref: str, row: FmeaRow, task: TaskCells, saved: Any) -> Interval | None:
        """Without a record of the export, compare the interval's cells to find which were edited.

        `saved` is the interval that the study states, if it states one.
        """
        hours = self._hours(ref, row, {name: task.get(name, "") for name in INTERVAL_CELLS})
        clock = self._clock_at_export(ref)
        stated, computed = hours.get("stated"), _plain_hours(task.get("computed"), clock)
        step = stated
        if step is None and computed:
            year, steps = clock.hours_per_year, self.settings_of(ref).steps
            # An export that has cost columns may also show the step above, or an interval that rules fix.
            others = (next_step(computed, year, steps), computed) if "task_cost" in task else ()
            step = next((each for each in others if _agree(each, hours.get("scheduled"))), None)
            step = step or scheduled_interval(computed, year, steps).hours
        shown = [name for name in ("interval", "scheduled") if name in hours]
        typed = [name for name in shown if not _agree(hours[name], step)]
        if len(typed) == 2 and _agree(hours["interval"], hours["scheduled"]):
            if stated and not _agree(stated, _plain_hours(saved, clock)):
                typed = []  # The two still show the old interval, and Stated was edited.
        elif len(typed) == 2 and stated is None and computed:
            typed = typed[:1]  # The study's steps may have changed, so Scheduled may be as it was written.
        if typed:
            text = self.typed_interval(ref, row, {name: task[name] for name in typed})
            return Interval(text, True) if text else None
        if stated:
            return Interval(spell_period(task["stated"]), True)
        return Interval(spell_period(task[shown[0]]), False) if shown else None

    def _hours(self, ref: str, row: FmeaRow, cells: TaskCells) -> dict[str, float]:
        hours = {}
        for name, text in cells.items():
            try:
                if text:
                    hours[name] = self._clock_at_export(ref).hours(spell_period(text))
            except ValueError as error:
                self.refuse(ref, row, f"the interval cannot be read: {error}")
        if any(each <= 0 for each in hours.values()):
            self.refuse(ref, row, "the interval must be more than zero")
        return hours


def _plain_hours(text: Any, clock: Clock) -> float | None:
    hours = clock.hours_if_known(text)
    return hours and max(hours, 0)


def _agree(one: float | None, other: float | None) -> bool:
    return one is not None and other is not None and math.isclose(one, other, rel_tol=_ROUNDING)
