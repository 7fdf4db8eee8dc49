"""The study while it is being worked on: every edit is saved at once, and can be undone."""

import threading
from collections import deque
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

from pydantic import ValidationError

from rcmexpert.analysis.decide import Decision, decider_for
from rcmexpert.analysis.study import study_from
from rcmexpert.core.errors import refuse
from rcmexpert.files.file_model import describe
from rcmexpert.interview.prompts import Keys, NoValue, Prompt, Skip
from rcmexpert.interview.undo import Revision
from rcmexpert.study.answers import Answer
from rcmexpert.study.document import Document
from rcmexpert.study.load import duration_context, revise_model
from rcmexpert.study.model import StudyModel
from rcmexpert.study.modes import FailureMode, modes_of
from rcmexpert.study.new_study import blank_study

if TYPE_CHECKING:
    from rcmexpert.analysis.analyse import Analysis
    from rcmexpert.analysis.modes import ModeAnalyser, ModeResult
    from rcmexpert.analysis.spares.parts import PartResult

_THINKING_SECONDS = 0.25
_UNDO_STEPS = 100  # Each holds a copy of the file's text.


class Interview:
    """With `quick`, a question is asked whole, not criterion by criterion. `by` signs each answer."""

    def __init__(self, document: Document, quick: bool = False, by: str | None = None) -> None:
        self.document, self.quick, self.by = document, quick, by
        self._load()
        self._done: deque[list[Revision]] = deque(maxlen=_UNDO_STEPS)
        self._undone: deque[list[Revision]] = deque()
        self._step: list[Revision] | None = None
        self._warm_up = threading.Timer(_THINKING_SECONDS, import_module, ["rcmexpert.analysis.analyse"])

    @classmethod
    def open(cls, path: Path, quick: bool = False, by: str | None = None, must_exist: bool = False) -> Self:
        """A missing file starts a new study, which reaches the disk with the first answer."""
        if not (path.suffix or path.exists()) and (meant := path.with_name(f"{path.name}.yaml")).exists():
            raise refuse(f"there is no such file; did you mean '{meant}'?", path)
        document = Document.open(path) if must_exist or path.exists() else Document.new(path, blank_study())
        document.ensure_writable()
        if document.data is None:  # An empty file, such as an editor makes.
            document.set(("format",), 1)
        return cls(document, quick, by)

    def _load(self) -> None:
        self.study = study_from(self.document.file)
        self.decider = decider_for(self.study.rules)
        self._analyser: ModeAnalyser | None = None

    @property
    def model(self) -> StudyModel:
        return self.study.model

    def warm_up(self) -> None:
        """Import numpy and scipy, which takes most of a second, while the analyst reads a prompt."""
        if self._warm_up.ident is None:
            self._warm_up.start()

    def finish_warm_up(self) -> None:
        """Wait for that import, because two threads must not import the same modules at once."""
        self._warm_up.cancel()
        if self._warm_up.is_alive():
            self._warm_up.join()

    def written(self, keys: Keys) -> Any:
        """A value as the file has it, or None."""
        value = self.document.data
        for key in keys:
            value = value.get(key) if isinstance(value, dict) else None
        return value

    def prompt_at(self, keys: Keys, prompt: Prompt) -> Prompt:
        """The prompt for one place in the study. It refuses a value that the study could not be read with."""

        def checked(text: str) -> object:
            value = prompt.convert(text)
            try:
                if prompt.block:
                    prompt.block.model_validate(
                        {keys[-1]: value}, context=duration_context(self.document.data)
                    )
            except ValidationError as error:
                raise ValueError(describe(error.errors()[0])) from None
            return value

        return replace(prompt, keys=keys, current=self.written(keys), convert=checked)

    def fill(self, prompt: Prompt, value: object) -> None:
        """Save what `prompt.read` gave, at the prompt's place."""
        if value not in (None, NoValue.NOT_ASKED):
            self.write([(prompt.keys, None if value is NoValue.CLEAR else value)])

    def write(self, edits: Iterable[tuple[Keys, object]]) -> None:
        """Set values, or with None remove them. They are on disk when this returns."""
        before = self.document.file
        with self.one_step() as step:
            with self._saving():
                for keys, value in edits:
                    if value is None:
                        self.document.remove(keys)
                    else:
                        self.document.set(keys, value)
                after = self.document.file
            if after is not before:
                step.append(Revision(before, after))

    @contextmanager
    def one_step(self) -> Iterator[list[Revision]]:
        """The edits made inside this block are undone together."""
        if self._step is not None:
            yield self._step
            return
        step = self._step = []
        try:
            yield step
        finally:
            self._step = None
            if step:
                self._done.append(step)
                self._undone.clear()

    def undo(self) -> bool:
        """False if there is nothing to undo. Raises InputError rather than undo an edit made elsewhere."""
        return self._take_back(self._done, self._undone)

    def redo(self) -> bool:
        return self._take_back(self._undone, self._done)

    def _take_back(self, source: deque[list[Revision]], target: deque[list[Revision]]) -> bool:
        if not source:
            return False
        with self._saving():
            for revision in reversed(source[-1]):
                revision.take_back(self.document)
        target.append([Revision(after, before) for before, after in reversed(source.pop())])
        return True

    @contextmanager
    def _saving(self) -> Iterator[None]:
        """Check and save the edits made inside this block. If the check fails, none of them is kept."""
        before = self.document.file
        try:
            yield
            model = revise_model(self.model, self.study.file.data, self.document.data)
            other_rules = (model.rules, model.spares_rules) != (self.model.rules, self.model.spares_rules)
            if other_rules:
                study_from(self.document.file)
        except Exception:
            self.document.file = before
            raise
        if self.document.save() or other_rules:
            self._load()
        else:
            self.study = replace(self.study, file=self.document.file, model=model)

    def current(self, mode: FailureMode) -> FailureMode:
        """The mode as it now stands. Raises Skip if it has been deleted elsewhere."""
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
        analyser = self._analyser_for(mode)
        return analyser.decide(mode, analyser.behaviour(self.model, mode))

    def result(self, mode: FailureMode) -> "ModeResult":
        mode = self.current(mode)
        return self._analyser_for(mode).assess(self.model, mode)

    def analysis(self) -> "Analysis":
        lives = self._loaded_analyser().lives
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
        lives = self._loaded_analyser().lives
        from rcmexpert.analysis.analyse import analyse_parts

        return analyse_parts(
            replace(self.study, model=self.model.model_copy(update={"items": items})), lives, names
        )

    def _analyser_for(self, mode: FailureMode) -> "ModeAnalyser":
        analyser = self._loaded_analyser()
        from rcmexpert.analysis.analyse import locate_history_errors

        with locate_history_errors(self.study):
            analyser.lives.prepare([mode.spec.life, mode.spec.repair], self.model.settings.hours_per_year)
        return analyser

    def _loaded_analyser(self) -> "ModeAnalyser":
        if self._analyser is None:
            self.finish_warm_up()
            from rcmexpert.analysis.life.estimates import Lives
            from rcmexpert.analysis.modes import ModeAnalyser

            self._analyser = ModeAnalyser(self.decider, Lives(self.study.path))
        return self._analyser
