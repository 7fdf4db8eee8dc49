"""The study while it is being worked on: every change is saved, and the model follows it."""

import threading
from collections.abc import Iterable, Mapping
from dataclasses import replace
from importlib import import_module
from typing import TYPE_CHECKING, Any

from pydantic import ValidationError

from rcmexpert.analysis.decide import Decision, decider_for
from rcmexpert.analysis.study import study_from
from rcmexpert.files.file_model import FileModel, describe
from rcmexpert.study.answers import Answer
from rcmexpert.study.document import Document
from rcmexpert.study.load import reading_of, revise
from rcmexpert.study.model import StudyModel
from rcmexpert.study.modes import FailureMode, modes_of
from rcmexpert.ui.prompt.prompts import Skip

if TYPE_CHECKING:
    from rcmexpert.analysis.analyse import Analysis
    from rcmexpert.analysis.modes import ModeAnalyser, ModeResult
    from rcmexpert.analysis.spares.parts import PartResult

Keys = tuple[str, ...]
_THINKING_SECONDS = 0.25


class Desk:
    def __init__(self, document: Document) -> None:
        self.document = document
        self._load()
        # numpy and scipy take most of a second to import, so that is done while the analyst reads.
        self._warm_up = threading.Timer(_THINKING_SECONDS, import_module, ["rcmexpert.analysis.analyse"])

    def _load(self) -> None:
        self.study = study_from(self.document.file)
        self.decider = decider_for(self.study.rules)
        self._analyser: ModeAnalyser | None = None

    @property
    def model(self) -> StudyModel:
        return self.study.model

    def warm_up(self) -> None:
        if self._warm_up.ident is None:
            self._warm_up.start()

    def finish_warm_up(self) -> None:
        """Two threads must not import the same modules at once."""
        self._warm_up.cancel()
        if self._warm_up.is_alive():
            self._warm_up.join()

    def written(self, keys: Keys) -> Any:
        """A value as the file has it, or None."""
        value = self.document.data
        for key in keys:
            value = value.get(key) if isinstance(value, dict) else None
        return value

    def write(self, edits: Iterable[tuple[Keys, object]]) -> None:
        """Set values, or with None remove them. They are on disk when this returns."""
        for keys, value in edits:
            if value is None:
                self.document.remove(keys)
            else:
                self.document.set(keys, value)
        model = revise(self.model, self.study.file.data, self.document.data)
        if self.document.save():
            self._load()
        else:
            self.study = replace(self.study, file=self.document.file, model=model)

    def check(self, block: type[FileModel], key: str, value: object) -> None:
        """Raise ValueError if the study could not be read with this value in it."""
        try:
            block.model_validate({key: value}, context=reading_of(self.document.data))
        except ValidationError as error:
            raise ValueError(describe(error.errors()[0])) from None

    def current(self, mode: FailureMode) -> FailureMode:
        """The mode as it now stands. One that has been deleted elsewhere is skipped."""
        item = self.model.items.get(mode.item_id)
        if item is mode.item:
            return mode
        if item is None or mode.id not in item.modes:
            raise Skip
        return modes_of(mode.item_id, item, [mode.id])[0]

    def decision(self, mode: FailureMode, recorded: Mapping[str, Answer] | None = None) -> Decision:
        """Where the rules stand on the mode's answers, or on some of them."""
        recorded = mode.spec.answers if recorded is None else recorded
        if not self.decider.steers_by_evidence:
            return self.decider.decide(recorded, self.model.settings.facts | mode.spec.facts)
        mode = replace(mode, spec=mode.spec.model_copy(update={"answers": recorded}))
        analyser = self._ready_for(mode)
        return analyser.decide(mode, analyser.behaviour(self.model, mode))

    def result(self, mode: FailureMode) -> "ModeResult":
        mode = self.current(mode)
        return self._ready_for(mode).assess(self.model, mode)

    def analysis(self) -> "Analysis":
        lives = self._numbers().lives
        from rcmexpert.analysis.analyse import analyse_with

        return analyse_with(self.study, lives)

    def parts_of(self, mode: FailureMode) -> "list[PartResult]":
        """The parts that a mode uses, worked out from just the items that share them."""
        if not (names := mode.spec.part.keys()):
            return []
        items = {
            id: item
            for id, item in self.model.items.items()
            if any(not names.isdisjoint(block.part) for block in (item, *item.modes.values()))
        }
        lives = self._numbers().lives
        from rcmexpert.analysis.analyse import analyse_parts

        return analyse_parts(
            replace(self.study, model=self.model.model_copy(update={"items": items})), lives, names
        )

    def _ready_for(self, mode: FailureMode) -> "ModeAnalyser":
        analyser = self._numbers()
        from rcmexpert.analysis.analyse import locate_history_errors

        with locate_history_errors(self.study):
            analyser.lives.prepare([mode.spec.life, mode.spec.repair], self.model.settings.hours_per_year)
        return analyser

    def _numbers(self) -> "ModeAnalyser":
        if self._analyser is None:
            self.finish_warm_up()
            from rcmexpert.analysis.life.estimates import Lives
            from rcmexpert.analysis.modes import ModeAnalyser

            self._analyser = ModeAnalyser(self.decider, Lives(self.study.path))
        return self._analyser
