"""The pages of an import: which file it is, how it would be read, and the lists that change that."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from rcmexpert.core.errors import InputError, quote
from rcmexpert.importing.merge import SPREADSHEETS
from rcmexpert.interview.import_choices import ImportChoice
from rcmexpert.interview.pending_import import HISTORY, IMPORT_KINDS, ImportKind, PendingImport
from rcmexpert.interview.places import first_change, place_at
from rcmexpert.interview.prompts import Dialogue, NoValue, Prompt
from rcmexpert.report.views.import_preview import import_preview_view, trial_outcome
from rcmexpert.report.views.view import Paragraph, View, ViewColumn, ViewTable
from rcmexpert.ui.workbench.page import Page

if TYPE_CHECKING:
    from rcmexpert.ui.workbench.app import Workbench

_MOST_FILES_LISTED = 8


def choose_file(bench: "Workbench") -> Dialogue[None]:
    numbered = {str(number): kind for number, kind in enumerate(IMPORT_KINDS, 1)}
    names = tuple(kind.name for kind in IMPORT_KINDS)
    kind: ImportKind = yield Prompt(
        "What does the file hold?", "Type a number.", choices=names, words=numbered
    )
    folder = bench.interview.study.path.parent
    nearby = [
        path for path in folder.glob("[!~.]*") if path.suffix.lower() in SPREADSHEETS and path.is_file()
    ]
    nearby = sorted(nearby, key=lambda path: -path.stat().st_mtime)[:_MOST_FILES_LISTED]
    files = yield Prompt(
        "Which file? Type its number, or its path." if nearby else "Which file? Type its path.",
        "A CSV file or a workbook." + " Put ; between the files of one history." * (kind is HISTORY),
        convert=partial(_files, folder, nearby, kind is HISTORY),
        choices=tuple(path.name for path in nearby),
    )
    if files:
        ImportPages(bench, PendingImport(bench.interview, kind, files)).open()


def _files(folder: Path, nearby: Sequence[Path], several: bool, text: str) -> list[Path]:
    """A file manager copies a path in quotes. A bare name is looked for beside the study first."""
    numbered = {str(number): path for number, path in enumerate(nearby, 1)}
    files = []
    for entry in filter(str.strip, text.split(";")) if several else [text]:
        name = entry.strip().strip("\"'")
        try:
            places = numbered.get(name), folder / Path(name).expanduser(), Path(name)
            files.append(next(place for place in places if place and place.is_file()))
        except (StopIteration, OSError, RuntimeError):
            raise ValueError(f"There is no file {quote(name)}.") from None
    return files


class ImportPages:
    def __init__(self, bench: "Workbench", pending: PendingImport) -> None:
        self._bench, self._pending = bench, pending
        self._page = Page("Import", self._view, self._change, take=self._take, opening="Change")

    def open(self) -> None:
        self._bench.open_page(self._page)

    def _view(self) -> View:
        """The outcome is also put on the status line, because the top of the page may be out of sight."""
        view, trial = import_preview_view(self._pending), self._pending.trial()
        self._bench.say(trial_outcome(trial), "note" if trial.result else "warning")
        return view

    def _change(self, choice: ImportChoice) -> None:
        if not choice.listed:
            self._bench.show_study()
            self._bench.study.run("Import", self._ask(choice), self.open)
            return

        def pick(value: tuple[str, str]) -> None:
            if value[0] != choice.value:
                self._pending.options = choice.apply(value[0])
            self.open()

        def view() -> View:
            column: ViewColumn[tuple[str, str]] = ViewColumn(choice.label, lambda value: value[1], 60)
            cells = [Paragraph(f"Its first cells: {' | '.join(choice.cells)}")] if choice.cells else []
            return View("Import", "Import", [*cells, ViewTable([column], list(choice.listed.items()))])

        start = list(choice.listed).index(choice.value) if choice.value in choice.listed else 0
        self._bench.open_page(Page("Import", view, pick, self.open, start, opening="Choose"))

    def _ask(self, choice: ImportChoice) -> Dialogue[None]:
        def checked(text: str) -> str:
            try:
                choice.apply(text)
            except InputError as error:
                raise ValueError(str(error)) from None
            return text

        help = f"For example: {choice.example}. Type - for none."
        if typed := (yield Prompt(f"{choice.label}:", help, convert=checked, current=choice.value or None)):
            self._pending.options = choice.apply(typed)
        elif typed is NoValue.CLEAR:
            self._pending.options = choice.apply("")

    def _take(self) -> None:
        bench, pending = self._bench, self._pending
        if pending.is_stale:
            bench.fill_page()
            bench.say("The file has changed, and was read again. Look it over, and press t.", "warning")
        elif not ((result := pending.trial().result) and result.edits):
            bench.say(f"{trial_outcome(pending.trial())} Change a choice, or press Esc.", "warning")
        else:
            before = bench.interview.document.data
            pending.take()
            bench.show_study()
            bench.study.go_to(place_at(first_change(before, bench.interview.document.data)))
            bench.say(f"Imported {pending.files[0].name}. Ctrl-Z undoes it.", "result")
