"""Which of an item's modes each row is, and the ids of the new ones."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from difflib import SequenceMatcher
from itertools import count
from string import ascii_uppercase, digits

from rcmexpert.study.model import Item
from rcmexpert.study.modes import outline
from rcmexpert.tables.fmea.outline import Ids, letters
from rcmexpert.tables.fmea.read import FmeaRow
from rcmexpert.tables.vocabulary import fold

_REWORDED = 0.85  # as alike as a sentence is to itself with its spelling corrected


def ids_of(mode_id: str) -> Ids:
    failure = mode_id.rstrip(digits)
    return Ids(failure.rstrip(ascii_uppercase), failure, mode_id)


class Places:
    """Rows that read the same stay two modes, unless they have the same id."""

    def __init__(self, item: Item) -> None:
        self._modes = {mode_id: item.filled_in(mode) for mode_id, mode in item.modes.items()}
        tree = outline(item)
        self._texts = {function: item.functions.get(function) or "" for function in tree}
        self._texts |= {
            each: item.failures.get(each) or "" for failures in tree.values() for each in failures
        }
        self._before = dict(self._texts)
        self._by_cause: dict[str, list[str]] = defaultdict(list)
        for mode_id, mode in self._modes.items():
            self._by_cause[fold(mode.cause or "")].append(mode_id)
        self._claimed: set[str] = set()
        self._last: dict[str, int] = defaultdict(int)

    def of_modes(self, rows: Sequence[FmeaRow]) -> list[Ids]:
        """The surest matches go first, so that no row takes the place of one that comes later."""
        found: dict[int, str] = {}
        ways: tuple[Callable[[FmeaRow], Iterable[str]], ...] = (
            self._by_id_and_cause,
            lambda row: self._by_text(row, _agree, row.effect),
            lambda row: self._by_text(row, _agree),
            lambda row: self._by_text(row, _resemble),
            self._by_id,
            self._new_ids,
        )
        firsts = _first_mentions(rows)
        for way in ways:
            for index in [each for each in dict.fromkeys(firsts) if each not in found]:
                if free := next((each for each in way(rows[index]) if each not in self._claimed), None):
                    found[index] = free
                    self._claimed.add(free)
                    self._describe(ids_of(free), rows[index])
        return [ids_of(found[first]) for first in firsts]

    def of_heading(self, row: FmeaRow) -> Ids:
        if not (row.ids.function or row.function or row.failure):
            return Ids()
        function, failure = self._parents(row)
        ids = Ids(function, failure if row.ids.failure or row.failure else "")
        self._describe(ids, row)
        return ids

    def is_reworded(self, row: FmeaRow, mode_id: str) -> bool:
        """Whether a row has the id of one of the study's modes, and another cause."""
        return mode_id in self._modes and not _agree(self._modes[mode_id].cause or "", row.cause)

    def _by_id_and_cause(self, row: FmeaRow) -> list[str]:
        is_known = row.ids.mode in self._modes and not self.is_reworded(row, row.ids.mode)
        return [row.ids.mode] if row.ids.mode and (is_known or row.is_exported) else []

    def _by_text(self, row: FmeaRow, alike: Callable[[str, str], bool], effect: str = "") -> Iterable[str]:
        for mode_id in self._by_cause[fold(row.cause)] if row.cause or not self._by_id(row) else ():
            fits = not effect or fold(self._modes[mode_id].effect or "") == fold(effect)
            if mode_id not in self._claimed and fits and _is_under(self._before, ids_of(mode_id), row, alike):
                yield mode_id

    def _by_id(self, row: FmeaRow) -> list[str]:
        return [row.ids.mode] if row.ids.mode and _is_under(self._texts, row.ids, row, _resemble) else []

    def _new_ids(self, row: FmeaRow) -> Iterable[str]:
        _, failure = self._parents(row)
        while True:
            self._last[failure] += 1
            if (mode_id := f"{failure}{self._last[failure]}") not in self._modes:
                yield mode_id

    def _parents(self, row: FmeaRow) -> tuple[str, str]:
        """The row's own ids, unless the study has given them to something else."""
        ids = row.ids if row.is_exported or _is_under(self._texts, row.ids, row, _resemble) else Ids()
        function = ids.function or self._worded(row.function, map(str, count(1)))
        return function, ids.failure or self._worded(row.failure, (function + letters(n) for n in count(1)))

    def _worded(self, text: str, ids: Iterable[str]) -> str:
        """The first of these ids that has this text, or else the first that is free."""
        return next(each for each in ids if fold(self._texts.get(each, text)) == fold(text))

    def _describe(self, ids: Ids, row: FmeaRow) -> None:
        for each, text in ((ids.function, row.function), (ids.failure, row.failure)):
            self._texts[each] = self._texts.get(each) or text


def _first_mentions(rows: Sequence[FmeaRow]) -> list[int]:
    """For each row, the first with its id and its cause: a worksheet may give a mode several rows."""
    firsts: dict[tuple[str, str], int] = {}
    for index, row in enumerate(rows):
        for cause in (fold(row.cause), "") if row.ids.mode else ():
            firsts.setdefault((row.ids.mode, cause), index)
    return [firsts.get((row.ids.mode, fold(row.cause)), index) for index, row in enumerate(rows)]


def _is_under(texts: dict[str, str], ids: Ids, row: FmeaRow, alike: Callable[[str, str], bool]) -> bool:
    function, failure = texts.get(ids.function, ""), texts.get(ids.failure, "")
    return alike(function, row.function) and alike(failure, row.failure)


def _agree(old: str, new: str) -> bool:
    return not (old and new) or fold(old) == fold(new)


def _resemble(old: str, new: str) -> bool:
    return _agree(old, new) or SequenceMatcher(None, fold(old), fold(new)).ratio() >= _REWORDED
