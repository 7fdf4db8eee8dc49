"""Fills a layout's columns from an entry, and keeps each cell to its column's length."""

import re
from collections import defaultdict
from collections.abc import Callable

from rcmexpert.logic.ruleset import normalise_text
from rcmexpert.programme.load_sheets.entries import LoadEntry
from rcmexpert.programme.load_sheets.fields import FIELDS, FieldValue
from rcmexpert.programme.load_sheets.layout import PLACEHOLDER, LayoutColumn, SheetLayout

_LOOSE_END = re.compile(r"[\s,;:(/-]+$")


def shortened(text: str, length: int) -> str:
    """Cut at the end of a word, unless the first word alone is too long."""
    if len(text) <= length:
        return text
    words = text[: length + 1].rpartition(" ")[0]
    return _LOOSE_END.sub("", words) or text[:length]


class CellMaker:
    """`as_text` makes text safe for the kind of file, and may lengthen it, so it is applied before the cut.

    What could not be written as it stands is remembered by the name of its field.
    """

    def __init__(self, layout: SheetLayout, as_text: Callable[[str], str]) -> None:
        self._layout, self._as_text = layout, as_text
        self._codes = {
            name: {normalise_text(word): code for word, code in codes.items()}
            for name, codes in layout.codes.items()
        }
        self._codes["cycle_unit"] = {str(unit): code for unit, code in layout.units.items()}
        self.cut: dict[str, dict[str, str]] = defaultdict(dict)  # each whole value, and what was written
        self.too_long: dict[tuple[str, int], dict[str, None]] = defaultdict(dict)  # by header and length
        self.altered: dict[str, None] = {}

    def values(self, entry: LoadEntry) -> dict[str, FieldValue]:
        values = {name: field.read(entry) for name, field in FIELDS.items()}
        values["start"] = self._layout.date_text(entry.start)
        for name, codes in self._codes.items():
            values[name] = codes.get(normalise_text(self._text(values[name])), values[name])
        return values

    def cell(self, header: str, column: LayoutColumn, values: dict[str, FieldValue]) -> FieldValue:
        names = column.fields
        written = PLACEHOLDER.sub(lambda found: self._text(values[found[1]]), column.value).strip()
        if "long_text" not in names or column.length:
            written = " ".join(written.split())
        text = self._as_text(written)
        texts = [name for name in names if FIELDS[name].is_text]
        if column.length and len(text) > column.length:
            if not texts:
                self.too_long[header, column.length][written] = None
                return None
            text = self.cut[texts[-1]][written] = shortened(text, column.length)
        elif names and not texts and text != written:
            self.altered[written] = None
        is_number = names and column.value == f"{{{names[0]}}}" and not isinstance(values[names[0]], str)
        return values[names[0]] if is_number else text or None

    def _text(self, value: FieldValue) -> str:
        return value if isinstance(value, str) else self._layout.number_text(value)
