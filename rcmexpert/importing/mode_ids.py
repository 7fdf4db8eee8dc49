"""Matches each row to one of an item's failure modes, and gives ids to new modes."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Sequence
from difflib import SequenceMatcher
from itertools import count
from string import ascii_uppercase, digits

from rcmexpert.study.model import Item
from rcmexpert.study.modes import outline
from rcmexpert.tables.fmea.outline import Ids, letters
from rcmexpert.tables.fmea.rows import FmeaRow
from rcmexpert.tables.vocabulary import fold

_SIMILAR = 0.85  # Texts at least this similar count as the same, with the spelling corrected.


def ids_of(mode_id: str) -> Ids:
    failure = mode_id.rstrip(digits)
    return Ids(failure.rstrip(ascii_uppercase), failure, mode_id)


class ModeIds:
    """Two rows with the same text stay two modes, unless they also have the same id."""

    def __init__(self, item: Item, reserved: Collection[str] | None = None) -> None:
        """`reserved` is given if the workbook's other rows are known by their keys, and names their modes.

        The rows that are left are then new ones, whose numbers say nothing about which mode they are.
        """
        self.trusts_ids = reserved is None
        self._modes = {mode_id: item.filled_in(mode) for mode_id, mode in item.modes.items()}
        tree = outline(item)
        self._texts = {function: item.functions.get(function) or "" for function in tree}
        self._texts |= {each: item.failures.get(each) or "" for own in tree.values() for each in own}
        self._original = dict(self._texts)
        self._by_cause: dict[str, list[str]] = defaultdict(list)
        for mode_id, mode in self._modes.items():
            self._by_cause[fold(mode.cause or "")].append(mode_id)
        self._taken = set(reserved or ())
        self._vacated: set[str] = set()  # modes whose own cause stands on a row with another number
        self._last: dict[str, int] = defaultdict(int)

    def of_modes(self, rows: Sequence[FmeaRow]) -> list[Ids]:
        """Make the most certain matches first, so that no row takes a mode that fits a later row better."""
        found: dict[int, str] = {}
        matchers: tuple[Callable[[FmeaRow], Iterable[str]], ...] = (
            self._by_id_and_cause,
            lambda row: self._by_text(row, _same_or_blank, row.effect),
            lambda row: self._by_text(row, _same_or_blank),
            lambda row: self._by_text(row, _similar),
            self._by_id,
            self._new_ids,
        )
        firsts = _first_rows(rows)
        for matcher in matchers:
            for index in [each for each in dict.fromkeys(firsts) if each not in found]:
                if free := next((each for each in matcher(rows[index]) if each not in self._taken), None):
                    found[index] = free
                    self._taken.add(free)
                    self._remember_texts(ids_of(free), rows[index])
        return [ids_of(found[first]) for first in firsts]

    def of_heading(self, row: FmeaRow) -> Ids:
        if not (row.ids.function or row.function or row.failure):
            return Ids()
        function, failure = self._parents(row)
        ids = Ids(function, failure if row.ids.failure or row.failure else "")
        self._remember_texts(ids, row)
        return ids

    def set_aside_displaced(self, rows: Sequence[FmeaRow]) -> dict[int, str]:
        """Find the exported rows that bear the cause of a mode other than the one that they are numbered as.

        Return that mode for the index of each. No other row is then taken for it on its number alone.
        """
        in_place = {row.ids.mode for row in rows if not self.is_reworded(row, row.ids.mode)}
        displaced = {}
        for index, row in enumerate(rows):
            others = self.others_with_cause(row, row.ids.mode)
            if not self.trusts_ids:  # A new row may repeat a cause under another functional failure.
                others = [m for m in others if m in self._taken and ids_of(m).failure == row.ids.failure]
                others += [row.ids.mode] * (row.ids.mode in self._taken and self._has_cause(row))
            elif row.ids.mode not in self._modes:
                others = [mode_id for mode_id in others if row.ids.mode and mode_id not in in_place]
            elif not self.is_reworded(row, row.ids.mode):
                others = []
            if others and row.is_exported:
                displaced[index] = others[0]
        self._vacated = set(displaced.values()) - in_place
        return displaced

    def others_with_cause(self, row: FmeaRow, mode_id: str) -> list[str]:
        return [each for each in self._by_cause[fold(row.cause)] if row.cause and each != mode_id]

    def _has_cause(self, row: FmeaRow) -> bool:
        return bool(row.cause) and row.ids.mode in self._by_cause[fold(row.cause)]

    def is_reworded(self, row: FmeaRow, mode_id: str) -> bool:
        """Return whether a row has the id of one of the study's modes, but a different cause."""
        return mode_id in self._modes and not _same_or_blank(self._modes[mode_id].cause or "", row.cause)

    def _by_id_and_cause(self, row: FmeaRow) -> list[str]:
        is_known = row.ids.mode in self._modes and not self.is_reworded(row, row.ids.mode)
        return (
            [row.ids.mode]
            if row.ids.mode and (is_known or (row.is_exported and self._may_take_id(row)))
            else []
        )

    def _may_take_id(self, row: FmeaRow) -> bool:
        if self.trusts_ids:
            return row.ids.mode not in self._vacated
        is_free = row.ids.mode not in self._modes and not self.others_with_cause(row, row.ids.mode)
        return is_free and _is_under(self._texts, row.ids, row, _similar)

    def _by_text(self, row: FmeaRow, alike: Callable[[str, str], bool], effect: str = "") -> Iterable[str]:
        for mode_id in self._by_cause[fold(row.cause)] if row.cause or not self._by_id(row) else ():
            fits = not effect or fold(self._modes[mode_id].effect or "") == fold(effect)
            if fits and mode_id not in self._taken and _is_under(self._original, ids_of(mode_id), row, alike):
                yield mode_id

    def _by_id(self, row: FmeaRow) -> list[str]:
        may_take = row.ids.mode and (row.ids.mode not in self._modes or self._may_take_id(row))
        return [row.ids.mode] if may_take and _is_under(self._texts, row.ids, row, _similar) else []

    def _new_ids(self, row: FmeaRow) -> Iterable[str]:
        _, failure = self._parents(row)
        while True:
            self._last[failure] += 1
            if (mode_id := f"{failure}{self._last[failure]}") not in self._modes:
                yield mode_id

    def _parents(self, row: FmeaRow) -> tuple[str, str]:
        """Return the row's function and failure ids, or new ones if the study uses them for other text."""
        is_trusted = row.is_exported and self.trusts_ids
        ids = row.ids if is_trusted or _is_under(self._texts, row.ids, row, _similar) else Ids()
        function = ids.function or self._id_for_text(row.function, map(str, count(1)))
        failure_ids = (function + letters(n) for n in count(1))
        return function, ids.failure or self._id_for_text(row.failure, failure_ids)

    def _id_for_text(self, text: str, ids: Iterable[str]) -> str:
        """Return the first of these ids that has this text or is not in use."""
        return next(each for each in ids if fold(self._texts.get(each, text)) == fold(text))

    def _remember_texts(self, ids: Ids, row: FmeaRow) -> None:
        for each, text in ((ids.function, row.function), (ids.failure, row.failure)):
            self._texts[each] = self._texts.get(each) or text


def _first_rows(rows: Sequence[FmeaRow]) -> list[int]:
    """Return for each row the first row with its id and cause. One mode may have several rows."""
    firsts: dict[tuple[str, str], int] = {}
    for index, row in enumerate(rows):
        for cause in (fold(row.cause), "") if row.ids.mode else ():
            firsts.setdefault((row.ids.mode, cause), index)
    return [firsts.get((row.ids.mode, fold(row.cause)), index) for index, row in enumerate(rows)]


def _is_under(texts: dict[str, str], ids: Ids, row: FmeaRow, alike: Callable[[str, str], bool]) -> bool:
    function, failure = texts.get(ids.function, ""), texts.get(ids.failure, "")
    return alike(function, row.function) and alike(failure, row.failure)


def _same_or_blank(old: str, new: str) -> bool:
    return not (old and new) or fold(old) == fold(new)


def _similar(old: str, new: str) -> bool:
    return _same_or_blank(old, new) or SequenceMatcher(None, fold(old), fold(new)).ratio() >= _SIMILAR
