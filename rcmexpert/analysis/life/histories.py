"""Reads the history files that a study names for its lives and repair times."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

from rcmexpert.core.errors import InputError, Problem
from rcmexpert.core.findings import Finding
from rcmexpert.core.wording import counted, joined
from rcmexpert.study.lives import TimeSpec
from rcmexpert.tables.options import HistoryOptions, ReadOptions, word_lists

if TYPE_CHECKING:
    from rcmexpert.tables.history.read import Group, History


@dataclass(frozen=True, slots=True)
class ComponentHistory:
    """The rows of a history file that belong to one component."""

    options: HistoryOptions
    history: "History"
    group: "Group"
    notes: tuple[Finding, ...] = ()  # about the link, and not the file

    @property
    def repair_times(self) -> tuple[float, ...]:
        """If a `repair` block names a file with a single column of times, those are the repair times."""
        plain = self.history.kind == "times" and not self.group.repair_times
        return self.group.failures if plain else self.group.repair_times

    @property
    def has_error(self) -> bool:
        """Whether its times are known to be wrong, so that nothing may be worked out from them."""
        return any(finding.level == "error" for finding in self.history.findings)

    @property
    def findings(self) -> tuple[Finding, ...]:
        found = (*self.history.findings, *self.notes)
        if not (left_out := self.history.left_out):
            return found
        lines = joined([str(row.line) for row in left_out])
        text = (
            f"The life data leave out {counted(len(left_out), 'row')} of {self.history.name}. "
            f"Look at line {lines}, or run 'rcmexpert fit' on the file to see why."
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
        self._read: dict[tuple[tuple[str, ...], HistoryOptions], History | InputError] = {}

    def records(self, specs: Sequence[TimeSpec]) -> list[ComponentHistory | None]:
        """The history for each block, or None for a block that lists its times in the study."""
        records, problems = [], []
        for spec in specs:
            try:
                records.append(self._record(spec, spec.history) if spec.history else None)
            except InputError as error:
                problems += [(spec, problem) for problem in error.problems]
        if problems:
            raise HistoryError(problems)
        return records

    def _record(self, spec: TimeSpec, files: tuple[str, ...]) -> ComponentHistory:
        options, notes = link_options(spec), list[Finding]()
        history = self._history(files, options)
        if spec.component is None and len(history.groups) > 1 and history.are_components_assumed:
            names = joined([group.name for group in history.groups], 5)
            text = f"{history.name} seems to hold several components ({names}), which were fitted together."
            notes.append(
                Finding.of("components-pooled", f"{text} To use one, name it as the link's component.")
            )
            none = (*options.read.columns, ("component", ""), ("mode", ""))
            options = replace(options, read=replace(options.read, columns=none))
            history = self._history(files, options)
        return ComponentHistory(options, history, history.group(spec.component, spec.machine), tuple(notes))

    def _history(self, files: tuple[str, ...], options: HistoryOptions) -> "History":
        from rcmexpert.tables.history.read import read_history

        if (files, options) not in self._read:
            try:
                paths = [history_path(self._study_path, file) for file in files]
                self._read[files, options] = read_history(paths, options)
            except InputError as error:
                self._read[files, options] = error
        history = self._read[files, options]
        if isinstance(history, InputError):
            raise history
        return history


def history_path(study_path: Path, file: str) -> Path:
    return study_path.parent / file.replace("\\", "/")


def link_options(spec: TimeSpec) -> HistoryOptions:
    """Return the options with which a study's link reads its files."""
    read = ReadOptions(
        spec.sheet, _pairs(spec.columns), _pairs(spec.where), spec.dates, spec.decimal, spec.encoding
    )
    match, (year, usage) = word_lists(_pairs(spec.match)), spec.clock
    return HistoryOptions(
        read,
        spec.until,
        year,
        spec.failure,
        spec.planned,
        spec.unit,
        match,
        spec.cumulative,
        usage,
        is_for_study=True,
    )


def _pairs(lists: Mapping[str, Sequence[str]] | None) -> tuple[tuple[str, str], ...]:
    return tuple((name, value) for name, values in (lists or {}).items() for value in values)
