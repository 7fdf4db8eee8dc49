"""A study that is open for editing: every edit is checked, saved at once, and can be undone."""

from collections import deque
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from copy import copy
from typing import Any

from rcmexpert.analysis.study import Study, revise_study, study_from
from rcmexpert.core.errors import InputError, Problem
from rcmexpert.interview.prompts import Keys
from rcmexpert.interview.undo import Revision
from rcmexpert.study.document import Document
from rcmexpert.study.editing.data_edits import ABSENT, GROWING_BLOCKS, value_at
from rcmexpert.study.editing.rearrangement import Rearrangement
from rcmexpert.study.editing.relocations import Relocations, relocated, relocations
from rcmexpert.study.labels import key_at
from rcmexpert.study.model import StudyModel

_UNDO_STEPS = 100  # Each holds a copy of the file's text.


class NotSaved(InputError):  # noqa: N818 - it reads as what happened
    """An edit did not reach the disk. The message gives its value in full, and work can go on without it."""


class OpenStudy:
    """`study` is always a valid study, and always what is on disk or was when it was last read."""

    def __init__(self, document: Document) -> None:
        self.document = document
        self.study = study_from(document.file)
        self._moves: list[Relocations] = []
        self._done: deque[list[Revision]] = deque(maxlen=_UNDO_STEPS)
        self._undone: deque[list[Revision]] = deque()
        self._step: list[Revision] | None = None

    @property
    def model(self) -> StudyModel:
        return self.study.model

    @property
    def version(self) -> int:
        """Goes up whenever something is renumbered or deleted. Keep it with a place, to `follow` that."""
        return len(self._moves)

    def follow(self, keys: Keys, version: int) -> Keys | None:
        """The present place of what stood at `keys` in that version. None if it has been deleted."""
        place: Keys | None = keys
        for moves in self._moves[version:]:
            place = place and relocated(place, moves)
        return place

    def written(self, keys: Keys) -> Any:
        """A value as the file has it, or None."""
        value = value_at(self.document.data, keys)
        return None if value is ABSENT else value

    def refresh(self) -> bool:
        """Take in edits made elsewhere, and say if there were any. Raises InputError if they are faulty."""
        document = copy(self.document)
        if not document.merge_outside_changes():
            return False
        study = study_from(document.file)
        self.document = document
        self._adopt_theirs(study)
        return True

    def write(self, edits: Iterable[tuple[Keys, object]]) -> None:
        """Set values, or with None remove them. They are on disk when this returns."""
        with self._revising():
            for keys, value in edits:
                self._expand_shorthand(keys)
                self.document.set(keys, ABSENT if value is None else value)
                if value is None and self.written(keys[:-1]) == {} and _is_optional_block(keys[:-1]):
                    self.document.remove(keys[:-1])

    def write_many(self, values: Iterable[tuple[Keys, object]]) -> None:
        """Set values in one pass over the text, which is far quicker for many. None cannot remove here."""
        with self._revising():
            self.document.set_many(values)

    def rearrange(self, change: Rearrangement) -> None:
        with self._revising(renumbered=True):
            self.document.rearrange(change.result(), change.origins, change.vacated)

    def _expand_shorthand(self, keys: Keys) -> None:
        """`life: 8 years` becomes `life: {mean: 8 years}`, so that a key can be set inside it."""
        value, described = self.written(keys[:-1]), key_at(StudyModel, keys[:-1])
        if isinstance(value, str | list) and described and described.block:
            self.document.set(keys[:-1], described.block.from_shorthand(value))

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
        self.refresh()
        with self._saving(renumbered=True):
            for revision in reversed(source[-1]):
                revision.take_back(self.document)
        target.append([Revision(after, before) for before, after in reversed(source.pop())])
        return True

    @contextmanager
    def _revising(self, renumbered: bool = False) -> Iterator[None]:
        before = self.document.file
        with self.one_step() as step:
            with self._saving(renumbered):
                yield
                after = self.document.file
            if after.text != before.text:
                step.append(Revision(before, after))

    @contextmanager
    def _saving(self, renumbered: bool) -> Iterator[None]:
        """Check and save the edits made inside this block. If either fails, none of them is kept."""
        before = copy(self.document)
        try:
            yield
            study = revise_study(self.study, self.document.file)
            self._check(study)
        except InputError as error:
            self.document = before  # The lines of a text that was never saved would mislead.
            raise InputError(*(Problem(problem.message) for problem in error.problems)) from None
        except Exception:
            self.document = before
            raise
        try:
            merged = self.document.save(check=study_from)
        except InputError as error:
            self.document = before
            with suppress(InputError):
                self.refresh()
            raise NotSaved(*error.problems) from None
        self._adopt(study, relocations(before.data, study.file.data, own_edit=True) if renumbered else {})
        if merged:
            self._adopt_theirs(study_from(self.document.file))

    def _check(self, study: Study) -> None:
        """Raise InputError for a fault that only shows when the edited study is used."""

    def _adopt_theirs(self, study: Study) -> None:
        self._adopt(study, relocations(self.study.file.data, study.file.data))

    def _adopt(self, study: Study, moves: Relocations) -> None:
        if moves:
            self._moves.append(moves)
        self.study = study


def _is_optional_block(keys: Keys) -> bool:
    """An empty `life` is no life, but an empty mode is still a mode."""
    return len(keys) > 1 and GROWING_BLOCKS.isdisjoint(keys[-2:])
