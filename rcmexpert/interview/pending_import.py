"""An import that is looked at, and adjusted, before it is taken into an open study."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from rcmexpert.core.errors import InputError
from rcmexpert.importing.history import LinkChoice, import_history
from rcmexpert.importing.merge import ImportResult, Target
from rcmexpert.importing.parts import import_parts
from rcmexpert.importing.task_list.merging import import_tasks
from rcmexpert.importing.worksheet import WorksheetOptions, import_worksheet
from rcmexpert.interview.open_study import OpenStudy
from rcmexpert.tables.fmea.answer_columns import AnswerColumns
from rcmexpert.tables.header import find_header
from rcmexpert.tables.options import HistoryOptions
from rcmexpert.tables.preview import Preview, Reading, preview_table


@dataclass(frozen=True)
class ImportOptions:
    """All that can be chosen about an import. The commands have an option for each."""

    reading: HistoryOptions = HistoryOptions()  # noqa: RUF009 - it is frozen
    replace: bool = False
    item: str | None = None
    link: LinkChoice = LinkChoice()  # noqa: RUF009 - it is a tuple


class ImportKind(NamedTuple):
    name: str
    tables: tuple[str, ...]  # the kinds of table whose roles its columns can have
    run: Callable[[Sequence[Path], Target, ImportOptions], ImportResult]


def _worksheet(files: Sequence[Path], target: Target, options: ImportOptions) -> ImportResult:
    reading = options.reading
    return import_worksheet(files[0], target, WorksheetOptions(reading.read, options.item, unit=reading.unit))


def _parts(files: Sequence[Path], target: Target, options: ImportOptions) -> ImportResult:
    return import_parts(files[0], target, options.reading.read, options.reading.unit)


def _history(files: Sequence[Path], target: Target, options: ImportOptions) -> ImportResult:
    return import_history(files, target, options.reading, options.link)


def _tasks(files: Sequence[Path], target: Target, options: ImportOptions) -> ImportResult:
    return import_tasks(files[0], target, options.reading.read, options.reading.unit, options.item)


WORKSHEET = ImportKind("An FMEA, a filled worksheet or an exported workbook", ("fmea",), _worksheet)
HISTORY = ImportKind("A failure history", ("log", "times"), _history)
TASK_LIST = ImportKind("The tasks that the plant does today", ("tasks",), _tasks)
IMPORT_KINDS = [WORKSHEET, ImportKind("A list of spare parts", ("parts",), _parts), HISTORY, TASK_LIST]


class ImportTrial(NamedTuple):
    """There is a `result` or a `refusal`. There is no `preview` if the file cannot be opened."""

    preview: Preview | None
    result: ImportResult | None
    refusal: InputError | None


class PendingImport:
    """Nothing is written until `take`. Only a history can be in several files."""

    def __init__(self, study: OpenStudy, kind: ImportKind, files: Sequence[Path]) -> None:
        self.study, self.kind, self.files = study, kind, files
        self.options = ImportOptions()
        self._tried: tuple[object, ImportTrial] | None = None

    @property
    def is_stale(self) -> bool:
        """Whether the options, the study or a file have changed since the last trial."""
        return self._tried is None or self._tried[0] != self._state()

    def trial(self) -> ImportTrial:
        if self._tried is None or self.is_stale:
            self._tried = self._state(), self._try()
        return self._tried[1]

    def take(self) -> None:
        """Make the edits of the last trial, as one step that can be undone."""
        if self._tried and (result := self._tried[1].result):
            self.study.write_many(result.edits)

    def _state(self) -> object:
        saved = []
        for file in self.files:
            with suppress(OSError):  # The trial says what is wrong with the file.
                saved.append(file.stat().st_mtime_ns)
        return self.options, self.study.document.file.text, saved

    def _try(self) -> ImportTrial:
        study, results = self.study.study, []

        def read() -> Reading:
            target = Target(study.path, self.options.replace, opened=self.study.document.file)
            results.append(result := self.kind.run(self.files, target, self.options))
            return result.source.columns

        find = AnswerColumns(study.rules, ()).find_header if self.kind is WORKSHEET else find_header
        try:
            preview = preview_table(self.files[0], self.options.reading.read, self.kind.tables, read, find)
        except InputError as error:
            return ImportTrial(None, None, error)
        return ImportTrial(preview, next(iter(results), None), preview.refusal)
