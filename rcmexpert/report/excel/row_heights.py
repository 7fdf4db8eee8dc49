"""How tall a workbook's row must be for its wrapped text. LibreOffice does not fit rows on opening a file."""

import math
from collections.abc import Iterable
from functools import lru_cache

from rcmexpert.report.table_layout import text_width

FONT = {"font_name": "Arial", "font_size": 10}

_LINE_POINTS, _PADDING_POINTS, _TALLEST_POINTS = 13, 4, 409
# In that font and in column-width units, erring on the wide side.
_LETTER, _CAPITAL, _SPACE, _BOLD = 1.0, 1.4, 0.6, 1.1
_BROAD = frozenset("mw%@&")
_REMEMBERED = 65_536  # A mode's words come back on each sheet, after those of every other mode.


def row_height(cells: Iterable[object], widths: Iterable[float], bold: bool = False) -> float:
    texts = zip(cells, widths, strict=False)
    lines = [_lines(cell, width, bold) for cell, width in texts if cell and isinstance(cell, str)]
    return min(max(lines, default=1) * _LINE_POINTS + _PADDING_POINTS, _TALLEST_POINTS)


@lru_cache(maxsize=_REMEMBERED)
def _lines(text: str, width: float, bold: bool) -> int:
    room, lines = width / _BOLD if bold else width, 0
    for paragraph in text.strip().split("\n"):
        lines, used = lines + 1, 0.0
        for length in map(_length, paragraph.split()):
            if used and used + length > room:
                lines, used = lines + 1, 0.0
            broken = max(math.ceil(length / room) - 1, 0)  # A word longer than the line.
            lines, used = lines + broken, used + length - broken * room + _SPACE
    return lines


@lru_cache(maxsize=_REMEMBERED)
def _length(word: str) -> float:
    broad = sum(letter.isupper() or letter in _BROAD for letter in word)
    return _LETTER * text_width(word) + (_CAPITAL - _LETTER) * broad
