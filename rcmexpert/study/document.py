"""A study file that is being edited. The file is the user's: only the lines concerned ever change."""

import codecs
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, Self

from rcmexpert.core import limits
from rcmexpert.core.errors import InputError, Problem, quote, refuse
from rcmexpert.files import atomic
from rcmexpert.files.text_file import Decoded, decode, read_bytes
from rcmexpert.files.yaml_file import YamlFile, parse_yaml
from rcmexpert.study._edits import ABSENT, Edit, NotABlockError, Place, as_read, clashes, edited, value_at
from rcmexpert.study._rewrite import rewritten
from rcmexpert.study._spelling import flow

_ATTEMPTS = 5
_MOST_SHOWN = 20


class Document:
    """Edits show at once in `data` and `file`, and reach the disk at `save`."""

    def __init__(self, path: Path, source: Decoded, on_disk: bytes | None) -> None:
        self.path = path
        self.file = parse_yaml(source.text, path)
        self._source = source
        self._on_disk = on_disk
        self._saved = self.file
        self._unsaved: dict[Place, None] = {}  # a set, in the order of the edits

    @classmethod
    def open(cls, path: Path) -> Self:
        content = read_bytes(path, limits.YAML_BYTES)
        return cls(path, decode(content, path), content)

    @classmethod
    def new(cls, path: Path, text: str) -> Self:
        """A file that is not on disk until it is saved."""
        return cls(path, Decoded(text), None)

    @property
    def data(self) -> Any:
        """Plain data. An edit replaces the dicts that lead to its value, and leaves the others alone."""
        return self.file.data

    def ensure_writable(self) -> None:
        atomic.ensure_writable(self.path)

    def set(self, keys: Sequence[str], value: object) -> None:
        """Set a value, creating the blocks that lead to it."""
        self.set_many([(keys, value)])

    def set_many(self, values: Iterable[tuple[Sequence[str], object]]) -> None:
        """Set all of these values or, on an error, none. The text is gone through only once."""
        edits = [(tuple(map(as_read, keys)), as_read(value)) for keys, value in values]
        self.file = _with_edits(self.file, edits)
        self._unsaved.update((place, None) for place, _ in edits)

    def remove(self, keys: Sequence[str]) -> None:
        """Remove a key, if it is there. Comments on its lines are kept."""
        self.set(keys, ABSENT)

    def save(self) -> bool:
        """Write the edits to disk. True means that changes made elsewhere were taken in too."""
        try:
            with atomic.locked(self.path):
                return self._save()
        except InputError as error:
            raise InputError(*error.problems, *self._not_saved()) from None

    def _save(self) -> bool:
        for attempt in range(_ATTEMPTS):
            if self.file is self._saved and self._on_disk is not None:
                return self._take_in_changes() or attempt > 0
            content, source = _encoded(self.file, self._source)
            if atomic.write_if_unchanged(self.path, content, self._on_disk):
                self._source, self._on_disk, self._saved, self._unsaved = source, content, self.file, {}
                return attempt > 0
            self._take_in_changes()
        raise refuse("another program keeps changing this file; close it and try again", self.path)

    def _take_in_changes(self) -> bool:
        """Start again from the file as it now is, with the unsaved edits on top."""
        if self._on_disk is None:
            raise refuse("a file of this name already exists, and was left as it is", self.path)
        try:
            content = read_bytes(self.path, limits.YAML_BYTES)
            if content == self._on_disk:
                return False
            source = decode(content, self.path)
            theirs = parse_yaml(source.text, self.path)
            _check_editable(theirs)
            if theirs.data is None and self._saved.data is not None:
                raise refuse("is empty", self.path)
        except InputError as error:
            message = "was changed elsewhere and can no longer be read, so nothing was overwritten"
            raise InputError(Problem(message, self.path), *error.problems) from None
        edits = self._edits()
        clashing = [place for place, _ in edits if clashes(place, self._saved.data, self.data, theirs.data)]
        if clashing:
            message = "was changed or removed elsewhere meanwhile, so nothing was overwritten"
            raise InputError(
                *(theirs.problem(at, f"{_named(at)} {message}") for at in clashing[:_MOST_SHOWN])
            )
        self.file = _with_edits(theirs, edits)
        self._source, self._on_disk, self._saved = source, content, theirs
        return True

    def _edits(self) -> list[Edit]:
        """What the unsaved edits come to. One that lies within another is part of that one."""
        outermost = (
            place
            for place in self._unsaved
            if not any(place[:depth] in self._unsaved for depth in range(1, len(place)))
        )
        values = ((place, value_at(self.data, place)) for place in outermost)
        return [(place, value) for place, value in values if value != value_at(self._saved.data, place)]

    def _not_saved(self) -> list[Problem]:
        edits = self._edits()
        shown = [
            f"{_named(at)}: {'(removed)' if new is ABSENT else flow(new)}" for at, new in edits[:_MOST_SHOWN]
        ]
        if len(edits) > _MOST_SHOWN:
            shown.append(f"{len(edits) - _MOST_SHOWN} more")
        return [Problem(f"not saved: {each}", self.path) for each in shown]


def _named(place: Place) -> str:
    return " > ".join(place)


def _check_editable(file: YamlFile) -> None:
    if file.problems:
        raise InputError(*file.problems)
    if not isinstance(file.data, dict | None):
        raise refuse("expected 'name: value' lines", file.path, 1)


def _with_edits(file: YamlFile, edits: list[Edit]) -> YamlFile:
    _check_editable(file)
    try:
        data = edited(file.data, edits)
    except NotABlockError as error:
        message = f"{quote(error.place[-1])} cannot be added to; write it as a block of 'name: value' lines"
        raise InputError(file.problem(error.place, message)) from None
    if data is file.data:
        return file
    if new := rewritten(file, data):
        return new
    place = edits[0][0]
    message = f"{_named(place)} cannot be changed safely; write this part as plain 'name: value' lines"
    raise InputError(file.problem(place, message))


def _encoded(file: YamlFile, source: Decoded) -> tuple[bytes, Decoded]:
    """The file's bytes in its old encoding if they read back right, else in UTF-8 with a byte-order mark."""
    content = None
    with suppress(UnicodeError, InputError):
        as_before = source.mark + file.text.encode(source.encoding)
        content = as_before if decode(as_before, file.path).text == file.text else None
    if content is None:
        source = Decoded(file.text, "utf-8", codecs.BOM_UTF8)
        content = source.mark + file.text.encode(source.encoding)
    if len(content) > limits.YAML_BYTES:
        limit = limits.YAML_BYTES // limits.MEGABYTE
        raise refuse(f"would pass the limit of {limit} MB; split the study", file.path)
    return content, source
