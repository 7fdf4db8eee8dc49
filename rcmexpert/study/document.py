"""Edit and save a study file. Only the edited lines change, so the user's comments and layout are kept."""

from collections.abc import Callable, Iterable, Sequence
from collections.abc import Set as AbstractSet
from pathlib import Path
from typing import Any, Self

from rcmexpert.core import limits
from rcmexpert.core.errors import InputError, Problem, quote, refuse
from rcmexpert.files import atomic
from rcmexpert.files.text_file import Decoded, decode, read_bytes
from rcmexpert.files.yaml_file import YamlFile, parse_yaml
from rcmexpert.study.editing import data_edits
from rcmexpert.study.editing.carry_lines import Origins, rearrange_file
from rcmexpert.study.editing.data_edits import ABSENT, Edit, KeyPath, conflicts, to_plain_data, value_at
from rcmexpert.study.editing.encoding import encode
from rcmexpert.study.editing.relocations import relocated, relocations
from rcmexpert.study.editing.rewrite import rewrite_file
from rcmexpert.study.editing.yaml_style import flow_text

_ATTEMPTS = 5
_MOST_SHOWN = 20


class Document:
    """An open study file. Edits appear at once in `data` and `file`, and `save` writes them to disk."""

    def __init__(self, path: Path, source: Decoded, on_disk: bytes | None) -> None:
        self.path = path
        self.file = parse_yaml(source.text, path)
        self._source = source
        self._on_disk = on_disk
        self._saved = self.file
        self._unsaved: dict[KeyPath, None] = {}  # a set, in the order of the edits
        self._replaced = False  # whether the unsaved text came whole, and so cannot be merged

    @classmethod
    def open(cls, path: Path) -> Self:
        content = read_bytes(path, limits.YAML_BYTES)
        return cls(path, decode(content, path), content)

    @classmethod
    def new(cls, path: Path, text: str) -> Self:
        """Start a new file. It is not on disk until it is saved."""
        return cls(path, Decoded(text), None)

    @property
    def data(self) -> Any:
        """The plain data. An edit replaces the dicts that contain its value, and shares all the others."""
        return self.file.data

    def ensure_writable(self) -> None:
        atomic.ensure_writable(self.path)

    def set(self, keys: Sequence[str], value: object) -> None:
        """Set a value, creating the blocks that lead to it."""
        self.set_many([(keys, value)])

    def set_many(self, values: Iterable[tuple[Sequence[str], object]]) -> None:
        """Set all of these values in one pass over the text. On an error, none is set."""
        edits = [(tuple(map(to_plain_data, keys)), to_plain_data(value)) for keys, value in values]
        self.file = _with_edits(self.file, edits)
        self._unsaved = self._unsaved | {place: None for place, _ in edits}  # A copy keeps its own.

    def remove(self, keys: Sequence[str]) -> None:
        """Remove a key, if it is there. Comments on its lines are kept."""
        self.set(keys, ABSENT)

    def rearrange(self, data: Any, origins: Origins, vacated: AbstractSet[KeyPath]) -> None:
        """Make the file hold `data`, in which some entries were moved or copied. See `rearrange_file`."""
        _check_editable(self.file)
        if not (new := rearrange_file(self.file, data, origins, vacated)):
            raise refuse("this cannot be changed safely; write it as plain 'name: value' lines", self.path)
        self.replace(new)

    def replace(self, file: YamlFile) -> None:
        """Take another text whole. If another program has changed the file, saving it will be refused."""
        self.file, self._replaced = file, True

    def merge_outside_changes(self) -> bool:
        """Take in what another program has changed. Return whether there was anything."""
        return self._on_disk is not None and self._merge_outside_changes()

    def save(self, check: Callable[[YamlFile], object] = lambda _: None) -> bool:
        """Write the edits to disk. Return True if changes from another program were merged in too.

        `check` is given a merged file before it is written, and can refuse it by raising InputError.
        """
        try:
            with atomic.locked(self.path):
                return self._save(check)
        except InputError as error:
            raise InputError(*error.problems, *self._list_unsaved()) from None

    def _save(self, check: Callable[[YamlFile], object]) -> bool:
        for attempt in range(_ATTEMPTS):
            if self.file is self._saved and self._on_disk is not None:
                if merged := self._merge_outside_changes():
                    check(self.file)
                return merged or attempt > 0
            content = encode(self.file, self._source)
            if atomic.write_if_unchanged(self.path, content, self._on_disk):
                self._on_disk, self._saved, self._unsaved = content, self.file, {}
                self._replaced = False
                return attempt > 0
            self._merge_outside_changes()
            check(self.file)
        raise refuse("another program keeps changing this file; close it and try again", self.path)

    def _merge_outside_changes(self) -> bool:
        """Read the file again and apply the unsaved edits to it. Return whether it had changed on disk."""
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
                raise refuse("the file is empty", self.path)
        except InputError as error:
            message = "the file was changed elsewhere and can no longer be read, so nothing was overwritten"
            raise InputError(Problem(message, self.path), *error.problems) from None
        if self._replaced:
            raise refuse("another program changed the file just now, so nothing was overwritten", self.path)
        edits = self._unsaved_edits()
        base, ours = self._saved.data, self.data
        if places := [at for at, _ in edits if conflicts(at, base, ours, theirs.data)][:_MOST_SHOWN]:
            message = "was also changed or removed by another program, so nothing was overwritten"
            raise InputError(*(theirs.problem(at, f"{_path_text(at)} {message}") for at in places))
        moves = relocations(base, theirs.data) if edits else {}
        for at, value in edits:
            if relocated(at, moves) != at and value != value_at(theirs.data, at):
                message = "was renumbered or replaced by another program, so nothing was written there"
                raise InputError(theirs.problem(at, f"{_path_text(at[:4])} {message}"))
        self.file = _with_edits(theirs, edits)
        self._source, self._on_disk, self._saved = source, content, theirs
        return True

    def _unsaved_edits(self) -> list[Edit]:
        """Return the net changes since the last save. An edit inside an edited block is part of that edit."""
        outermost = (
            place
            for place in self._unsaved
            if not any(place[:depth] in self._unsaved for depth in range(1, len(place)))
        )
        values = ((place, value_at(self.data, place)) for place in outermost)
        return [(place, value) for place, value in values if value != value_at(self._saved.data, place)]

    def _list_unsaved(self) -> list[Problem]:
        edits = self._unsaved_edits()
        shown = [f"{_path_text(at)}: {_value_text(new)}" for at, new in edits[:_MOST_SHOWN]]
        if len(edits) > _MOST_SHOWN:
            shown.append(f"{len(edits) - _MOST_SHOWN} more")
        return [Problem(f"not saved: {each}", self.path) for each in shown]


def _path_text(place: KeyPath) -> str:
    return " > ".join(place)


def _value_text(value: Any) -> str:
    return "(removed)" if value is ABSENT else flow_text(value)


def _check_editable(file: YamlFile) -> None:
    if file.problems:
        raise InputError(*file.problems)
    if not isinstance(file.data, dict | None):
        raise refuse("expected 'name: value' lines", file.path, 1)


def _with_edits(file: YamlFile, edits: list[Edit]) -> YamlFile:
    _check_editable(file)
    try:
        data = data_edits.apply_edits(file.data, edits)
    except data_edits.NotABlockError as error:
        message = f"cannot add an entry under {quote(error.place[-1])}; write it as 'name: value' lines"
        raise InputError(file.problem(error.place, message)) from None
    if data is file.data:
        return file
    if new := rewrite_file(file, data):
        return new
    place = edits[0][0]
    message = f"{_path_text(place)} cannot be changed safely; write this part as plain 'name: value' lines"
    raise InputError(file.problem(place, message))
