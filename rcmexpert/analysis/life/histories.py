"""Reads the history files that a study names for its lives and repair times."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from rcmexpert.core.errors import InputError, Problem
from rcmexpert.core.findings import Finding
from rcmexpert.core.wording import counted, joined
from rcmexpert.study.lives import TimeSpec
from rcmexpert.tables.options import HistoryOptions, ReadOptions

if TYPE_CHECKING:
    from rcmexpert.tables.history.read import Group, History


@dataclass(frozen=True, slots=True)
class ComponentHistory:
    """The rows of a history file that belong to one component."""

    file: str
    options: HistoryOptions
    history: "History"
    group: "Group"

    @property
    def repair_times(self) -> tuple[float, ...]:
        """If a `repair` block names a file with a single column of times, those are the repair times."""
        plain = self.history.kind == "times" and not self.group.repair_times
        return self.group.failures if plain else self.group.repair_times

    @property
    def findings(self) -> tuple[Finding, ...]:
        found = self.history.findings
        if not (left_out := self.history.left_out):
            return found
        lines = joined([str(row.line) for row in left_out])
        text = (
            f"The life data leave out {counted(len(left_out), 'row')} of {self.file}. Look at line {lines}, "
            "or run 'rcmexpert fit' on the file to see why."
        )
        return (*found, Finding.of("rows-left-out", text, minor=True))


class HistoryError(Exception):
    """History files could not be used. Each problem comes with the block that names the file."""

    def __init__(self, problems: list[tuple[TimeSpec, Problem]]) -> None:
        super().__init__(*(problem for _, problem in problems))
        self.problems = problems


class Histories:
    """Reads each file once, however many modes use it."""

    def __init__(self, study_path: Path) -> None:
        self._study_path = study_path
        self._read: dict[tuple[str, HistoryOptions], History | InputError] = {}

    def records(self, specs: Sequence[TimeSpec], hours_per_year: float) -> list[ComponentHistory | None]:
        """The history for each block, or None for a block that lists its times in the study."""
        records, problems = [], []
        for spec in specs:
            try:
                records.append(self._record(spec, spec.history, hours_per_year) if spec.history else None)
            except InputError as error:
                problems += [(spec, problem) for problem in error.problems]
        if problems:
            raise HistoryError(problems)
        return records

    def _record(self, spec: TimeSpec, file: str, hours_per_year: float) -> ComponentHistory:
        from rcmexpert.tables.history.read import read_history

        key = file, _options(spec, hours_per_year)
        if key not in self._read:
            try:
                self._read[key] = read_history(history_path(self._study_path, file), key[1])
            except InputError as error:
                self._read[key] = error
        history = self._read[key]
        if isinstance(history, InputError):
            raise history
        return ComponentHistory(file, key[1], history, history.group(spec.component, spec.machine))


def history_path(study_path: Path, file: str) -> Path:
    return study_path.parent / file.replace("\\", "/")


def _options(spec: TimeSpec, hours_per_year: float) -> HistoryOptions:
    read = ReadOptions(
        sheet=spec.sheet,
        columns=tuple((spec.columns or {}).items()),
        where=tuple((header, value) for header, values in (spec.where or {}).items() for value in values),
        dates=spec.dates,
        decimal=spec.decimal,
        encoding=spec.encoding,
    )
    return HistoryOptions(read, spec.until, hours_per_year, spec.failure, spec.planned, spec.unit)
