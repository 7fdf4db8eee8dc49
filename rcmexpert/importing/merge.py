"""What every import shares: it collects edits to the study, lists the changes, and saves once."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal, NamedTuple

from rcmexpert.analysis.study import study_from
from rcmexpert.core.errors import quote, refuse
from rcmexpert.core.findings import Finding
from rcmexpert.files.durations import Usage
from rcmexpert.files.file_model import parse_value
from rcmexpert.files.yaml_file import YamlFile
from rcmexpert.study.document import Document
from rcmexpert.study.fields import as_list
from rcmexpert.study.links import Block, block
from rcmexpert.study.new_study import blank_study
from rcmexpert.study.units import parse_duration
from rcmexpert.tables.table import LeftOut
from rcmexpert.tables.vocabulary import tidy

Place = tuple[str, ...]
Comparison = Callable[[Any, Any], bool]
Action = Literal["added", "filled", "replaced", "kept"]

_HAVE_IDS = {"items": "item", "modes": "mode", "parts": "part", "current_tasks": "task"}
SPREADSHEETS = frozenset({".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods"})


class Target(NamedTuple):
    """The study to import into, and whether its values may be replaced or it may be written at all.

    With `opened`, the import is worked out against that content, and the disk is neither read nor written.
    The caller can show the result, and then make its `edits` as one step.
    """

    path: Path
    replace: bool = False
    dry_run: bool = False
    opened: YamlFile | None = None


class Change(NamedTuple):
    """A whole item, mode or part is `added`; a value is `filled` in, `replaced`, or `kept` as it was."""

    action: Action
    ref: str
    what: str  # 'item', 'mode', 'part' or 'task'; or the value's keys, such as 'answers > H'
    old: Any
    new: Any
    line: int | None


class Source(NamedTuple):
    """How the file was read."""

    path: Path
    columns: dict[str, str]
    used: int
    left_out: tuple[LeftOut, ...]
    findings: tuple[Finding, ...]
    unread: tuple[str, ...] = ()  # the headers of the columns that have no role


@dataclass(frozen=True)
class ImportResult:
    source: Source
    target: Target
    is_new: bool
    saved: bool
    changes: tuple[Change, ...]
    findings: tuple[Finding, ...]  # including the findings from reading the file
    edits: tuple[tuple[Place, Any], ...] = ()  # the keys and values that make the changes, in order


def same_value(old: Any, new: Any) -> bool:
    """Compare two values, ignoring line breaks in text and how a number is written."""
    if isinstance(old, dict) and isinstance(new, dict):
        return old.keys() == new.keys() and all(same_value(old[name], new[name]) for name in old)
    if isinstance(old, str) and isinstance(new, str) and tidy(old) and tidy(new):
        return parse_value(tidy(old)) == parse_value(tidy(new))
    return bool(old == new)


def same_period(hours_per_year: float, usage: Usage = ()) -> Comparison:
    """Return a function that compares two durations, or two lives that give only a mean."""

    def hours(value: Any) -> float:
        is_mean = isinstance(value, dict) and value.keys() - {"distribution"} == {"mean"}
        try:
            return parse_duration(value["mean"] if is_mean else value, hours_per_year, usage)
        except ValueError:
            return math.nan

    return lambda old, new: math.isclose(hours(old), hours(new), rel_tol=1e-5)


class Merge:
    """Collects the edits. Nothing is written until `finish` has checked the resulting study."""

    def __init__(self, target: Target, start: dict[Place, str] | None = None) -> None:
        """`start` holds the first values for a study that does not exist yet."""
        if target.path.suffix.lower() in SPREADSHEETS:
            raise refuse("this is a table, not a study; give the table first, then the study", target.path)
        self.target = target
        self.is_new = not (target.opened or target.path.exists())
        if target.opened:
            self._document = Document.new(target.path, target.opened.text)
        elif self.is_new:
            self._document = Document.new(target.path, blank_study(target.path.stem))
            self._document.set_many((start or {}).items())
        else:
            self._document = Document.open(target.path)
        self.study = study_from(self._document.file)
        self.changes: list[Change] = []
        self.findings: list[Finding] = []
        self._edits: dict[Place, Any] = {}
        self._offered: dict[Place, tuple[Any, int | None]] = {}
        self._added: set[Place] = set()

    def add(self, place: Place, line: int | None = None) -> None:
        """Add a new item, mode, part or present task."""
        if place not in self._added:
            self._added.add(place)
            self._edits[place] = {}
            self.changes.append(Change("added", _ref(place), _HAVE_IDS[place[-2]], None, None, line))

    def put(self, place: Place, value: Any) -> None:
        """Make an edit that is not listed as a change. An earlier edit at the same place wins."""
        self._edits.setdefault(place, value)

    def offer(
        self,
        place: Place,
        new: Any,
        line: int | None = None,
        same: Comparison = same_value,
        is_blank: bool = False,
    ) -> None:
        """Fill in a missing value. If the study has another, report it, and replace it only if asked."""
        if place in self._offered:
            self._compare_rows(place, new, line, same)
            return
        self._offered[place] = new, line
        old = None if is_blank else self.current(place)
        if old is not None and same(old, new):
            return
        action: Action = "filled" if old is None else "replaced" if self.target.replace else "kept"
        owner = _owner(place)
        if action != "kept":
            self._set(place, new)
        if owner not in self._added or action != "filled":
            what = " > ".join(place[len(owner) :])
            self.changes.append(Change(action, _ref(owner), what, old, new, line))

    def report_clash(self, place: Place, new: Any, line: int, why: str) -> None:
        """List a value of the file as not taken, whatever the options are."""
        owner = _owner(place)
        what = " > ".join(place[len(owner) :])
        self.changes.append(Change("kept", _ref(owner), what, self.current(place), new, line))
        advice = "The study's value was kept. Make the change in the study, or in a new export."
        self.add_finding("cell-clash", f"{why} {advice}", _ref(owner))

    def current(self, place: Place) -> Any:
        return value_in(self.study.file.data, place)

    def add_finding(self, name: str, text: str, ref: str = "", minor: bool = False) -> None:
        self.findings.append(Finding.of(name, text, ref, minor))

    def finish(self, source: Source) -> ImportResult:
        self._document.set_many(self._edits.items())
        study_from(self._document.file)
        saves = bool(self._edits) and not (self.target.dry_run or self.target.opened)
        if saves:
            self._document.save()
        findings = (*source.findings, *dict.fromkeys(self.findings))
        edits = tuple(self._edits.items())
        return ImportResult(source, self.target, self.is_new, saves, tuple(self.changes), findings, edits)

    def _value_at(self, place: Place) -> Any:
        return _own_value(self.study.file.data, place)

    def _set(self, place: Place, new: Any) -> None:
        owner = _owner(place)
        name = place[len(owner)]
        outer = place[:-1]
        if outer != owner and outer[-1] not in ("answers", "facts") and self._value_at(outer) is None:
            self.put(outer, self.current(outer) or {})  # Copy the item's block, which this one will hide.
        self._edits[place] = new
        marked = (*owner, "assumed")
        if name in (assumed := as_list(self._edits.get(marked, self._value_at(marked))) or ()):
            self._edits[marked] = [other for other in assumed if other != name]

    def _compare_rows(self, place: Place, new: Any, line: int | None, same: Comparison) -> None:
        first, first_line = self._offered[place]
        if not same(first, new):
            text = f"Line {first_line} gives {quote(first)} and line {line} gives {quote(new)} for one value."
            self.add_finding("rows-differ", f"{text} The first was used. Make them agree.", _ref(place))


def value_in(data: Block, place: Place) -> Any:
    """Return a study's value at a place, or the one that it inherits from its mode or item."""
    values = (_own_value(data, each) for each in _inherited_from(place))
    return next((value for value in values if value not in (None, "")), None)


def _own_value(data: Block, place: Place) -> Any:
    for name in place[:-1]:
        data = block(data, name)
    return data.get(place[-1])


def _owner(place: Place) -> Place:
    """Return the mode, item, part or settings that a value belongs to."""
    return place[: 4 if place[2:3] == ("modes",) else 2 if place[0] in _HAVE_IDS else 1]


def _ref(place: Place) -> str:
    owner = _owner(place)
    return "/".join(owner[1::2]) or owner[0]


def _inherited_from(place: Place) -> Iterator[Place]:
    """Yield the places to look in: a task inherits from its mode, and a mode from its item."""
    owner = _owner(place)
    own = place[len(owner) :]
    for keys in (own, own[2:]) if own[:1] == ("per_task",) and own[2:] else (own,):
        yield *owner, *keys
        if len(owner) == 4:
            yield *owner[:2], *keys
