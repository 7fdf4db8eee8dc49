"""A file's text, brought in line with its edited data.

Parsing a large study takes far longer than an answer may. So the lines concerned are found by their
indentation alone, and only they are parsed: before the edit, to prove that they are the right ones,
and after it, to prove that they say what was meant. Where that fails the whole text is worked on.
"""

import re
from dataclasses import dataclass, replace
from typing import Any

from rcmexpert.core.errors import InputError
from rcmexpert.files.yaml_file import MERGE_KEY, Anchors, Builder, YamlFile, paused_collector
from rcmexpert.study._edits import Place
from rcmexpert.study._outline import outline
from rcmexpert.study._patches import Block, patched
from rcmexpert.study._spelling import Style

_ENTRY = r"(?=[^\s#%])(?!(?:-|---|\.\.\.)(?:\s|\Z))"  # what follows the indent where a key starts
_FIRST_ENTRY = re.compile(rf"^( *){_ENTRY}", re.MULTILINE)
_BARE_KEY = re.compile(r"""\ *(?:[^\s"'&*!?#][^:\r\n]*|"[^"\r\n]*"|'[^'\r\n]*'):(?:[ \t]+\#.*|[ \t]*\r?)\n""")


@dataclass(frozen=True, slots=True)
class _Window:
    """Some neighbouring entries of one block: their lines, their data, and the data that they are to hold."""

    start: int
    end: int
    place: Place
    old: Any
    new: Any
    lead: str = ""  # the key lines above `start` that it needs to be read, and that are not its to change

    def lines(self, text: str) -> str:
        return self.lead + text[self.start : self.end]


def rewritten(file: YamlFile, data: Block) -> YamlFile | None:
    """The file with this data, or None if no text was found that reads back as it."""
    whole = _Window(0, len(file.text), (), file.data, data)
    with paused_collector():
        window = _narrowed(file.text, whole)
        if window and _stands_alone(file, window):
            piece = _rewritten(file, window, file.anchors)
            if piece and piece.text.startswith(window.lead):
                text = file.text[: window.start] + piece.text[len(window.lead) :] + file.text[window.end :]
                return replace(file, text=text, data=data)
        new = _rewritten(file, whole, {})
        return new and replace(new, data=data)


def _stands_alone(file: YamlFile, window: _Window) -> bool:
    """Whether the lines hold the data expected, and no anchor that other lines may use."""
    lines = window.lines(file.text)
    if lines.startswith("\ufeff"):  # Here the parser would skip it, but within a file it takes a column.
        return False
    reader = Builder(lines, file.path, file.anchors)
    try:
        return bool(reader.file().data == window.old) and not reader.definitions
    except InputError:
        return False


def _rewritten(file: YamlFile, window: _Window, anchors: Anchors) -> YamlFile | None:
    text, style = window.lines(file.text), Style.of(file.text)
    if text and not text.endswith(("\n", "\r")):
        text += style.newline
    # A removal can bring blank lines up to a | or > value, which takes them in. A second pass mends that.
    for _ in range(2):
        try:
            text = patched(text, outline(text, file.path, anchors), window.new, window.place, style)
            result = Builder(text, file.path, anchors).file()
        except InputError:
            return None
        if result.problems:
            return None
        if result.data == window.new:
            return result
    return None


def _narrowed(text: str, block: _Window) -> _Window | None:
    """The fewest entries, as deep within a block as can be, that hold all of its changes."""
    bounds = _entry_bounds(text, block.start, block.end, block.old)
    if not (bounds and isinstance(block.new, dict) and block.new):
        return None
    old, new = list(block.old.items()), list(block.new.items())
    head = _shared(old, new)
    tail = _shared(old[head:][::-1], new[head:][::-1])
    stop = len(old) - tail
    was, now = dict(old[head:stop]), dict(new[head : len(new) - tail])
    window = _Window(bounds[head], bounds[stop], block.place, was, now)
    if was and now and old[head][0] == new[head][0]:
        return _within(text, window) or window
    # A key that comes or goes can change how its neighbour reads, so the neighbour's edge is taken in.
    if head:
        lead, start, above = _last_lines(text, bounds[head - 1], window.start, *old[head - 1])
        return replace(window, lead=lead, start=start, old=above | was, new=above | now)
    if tail:
        key, value = old[stop]
        key_line = _BARE_KEY.match(text, window.end)
        end, below = (key_line.end(), {key: None}) if key_line else (bounds[stop + 1], {key: value})
        return replace(window, end=end, old=was | below, new=now | below)
    return window


def _within(text: str, window: _Window) -> _Window | None:
    key_line = _BARE_KEY.match(text, window.start, window.end)
    if not (key_line and len(window.old) == len(window.new) == 1):
        return None
    (key,) = window.old
    place = (*window.place, key)
    return _narrowed(text, _Window(key_line.end(), window.end, place, window.old[key], window.new[key]))


def _last_lines(text: str, start: int, end: int, key: str, value: Any) -> tuple[str, int, Block]:
    """An entry cut down to its very last value: the key lines that lead there, its start, and the data."""
    key_line = _BARE_KEY.match(text, start, end)
    if not (key_line and (bounds := _entry_bounds(text, key_line.end(), end, value))):
        return "", start, {key: value}
    lead, start, last = _last_lines(text, bounds[-2], end, *next(reversed(value.items())))
    return key_line[0] + lead, start, {key: last}


def _entry_bounds(text: str, start: int, end: int, block: Any) -> list[int]:
    """Where each entry of a block starts, and then its end; nothing, if its lines and keys do not pair up.

    Quoted text that runs over several lines can look like more entries, but can hide none.
    """
    first = _FIRST_ENTRY.search(text, start, end)
    if first is None or not isinstance(block, dict) or text[first.end()] in "{&!":
        return []  # Between braces, indentation means nothing.
    others = re.compile(rf"\n{first[1]}{_ENTRY}").finditer(text, first.end(), end)
    starts = [first.start(), *(other.start() + 1 for other in others)]
    merge = first[1] + MERGE_KEY
    if len(starts) != len(block) or any(text.startswith(merge, each) for each in starts):
        return []
    return [*starts, end]


def _shared(old: list[tuple[str, Any]], new: list[tuple[str, Any]]) -> int:
    """How many entries at the start are the very same."""
    pairs = enumerate(zip(old, new, strict=False))
    differing = (index for index, (was, now) in pairs if was[0] != now[0] or was[1] is not now[1])
    return next(differing, min(len(old), len(new)))
