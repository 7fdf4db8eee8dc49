"""A file's text, brought in line with its edited data.

Parsing a large study takes far longer than an answer may. So the lines concerned are found by their
indentation alone, and only they are parsed: before the edit, to prove that they are the right ones,
and after it, to prove that they say what was meant. Where that fails the whole text is worked on.
"""

import re
from dataclasses import dataclass, replace
from typing import Any

from rcmexpert.errors import InputError
from rcmexpert.study._edits import Place
from rcmexpert.study._outline import outline
from rcmexpert.study._patches import Block, patched
from rcmexpert.study._spelling import Style
from rcmexpert.yamlfile import MERGE_KEY, Anchors, Builder, YamlFile, paused_collector

_ENTRY = r"(?![\s#%]|-\s|---\s|\.\.\.(?:\s|\Z))"  # what follows the indent where a key starts
_FIRST_ENTRY = re.compile(rf"^( *){_ENTRY}(?=.)", re.MULTILINE)
_BARE_KEY = re.compile(r"""\ *(?:[^\s"'&*!?#][^:\r\n]*|"[^"\r\n]*"|'[^'\r\n]*'):(?:[ \t]+\#.*|[ \t]*\r?)\n""")


@dataclass(frozen=True, slots=True)
class _Window:
    """Some neighbouring entries of one block: their lines, their data, and the data that they are to hold."""

    start: int
    end: int
    place: Place
    old: Any
    new: Block


def rewritten(file: YamlFile, data: Block) -> YamlFile | None:
    """The file with this data, or None if no text was found that reads back as it."""
    whole = _Window(0, len(file.text), (), file.data, data)
    with paused_collector():
        window = _narrowed(file.text, whole)
        if window and _stands_alone(file, window):
            lines = _rewritten(file, window, file.anchors)
            if lines is not None:
                text = file.text[: window.start] + lines.text + file.text[window.end :]
                return replace(file, text=text, data=data)
        new = _rewritten(file, whole, {})
        return new and replace(new, data=data)


def _stands_alone(file: YamlFile, window: _Window) -> bool:
    """Whether the lines hold the data expected, and no anchor that other lines may use."""
    reader = Builder(file.text[window.start : window.end], file.path, file.anchors)
    try:
        return bool(reader.file().data == window.old) and not reader.definitions
    except InputError:
        return False


def _rewritten(file: YamlFile, window: _Window, anchors: Anchors) -> YamlFile | None:
    text, style = file.text[window.start : window.end], Style.of(file.text)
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
    if not (isinstance(block.old, dict) and isinstance(block.new, dict) and block.old and block.new):
        return None
    starts = _entry_starts(text, block)
    if len(starts) != len(block.old) or any(text.startswith(MERGE_KEY, start) for start in starts):
        return None
    old, new = list(block.old.items()), list(block.new.items())
    head = _shared(old, new)
    tail = _shared(old[head:][::-1], new[head:][::-1])
    # The window starts with a key that stays, where there is one, so that no line above it is affected.
    if head and [key for key, _ in old[head : head + 1]] != [key for key, _ in new[head : head + 1]]:
        head -= 1
    elif head + tail == min(len(old), len(new)):
        tail -= 1
    old, new = old[head : len(old) - tail], new[head : len(new) - tail]
    start = _line_start(text, starts[head])
    end = _line_start(text, starts[-tail]) if tail else block.end
    window = _Window(start, end, block.place, dict(old), dict(new))
    key_line = _BARE_KEY.match(text, start, end)
    if key_line and len(old) == len(new) == 1 and old[0][0] == new[0][0]:
        within = _Window(key_line.end(), end, (*block.place, old[0][0]), old[0][1], new[0][1])
        return _narrowed(text, within) or window
    return window


def _entry_starts(text: str, block: _Window) -> list[int]:
    """Where a block's keys start. Text that runs over several lines may add false ones, but hides none."""
    first = _FIRST_ENTRY.search(text, block.start, block.end)
    if first is None:
        return []
    others = re.compile(rf"\n{first[1]}{_ENTRY}(?=.)").finditer(text, first.end(), block.end)
    return [first.end(), *(other.end() for other in others)]


def _shared(old: list[tuple[str, Any]], new: list[tuple[str, Any]]) -> int:
    """How many entries at the start are the very same."""
    pairs = enumerate(zip(old, new, strict=False))
    differing = (index for index, (was, now) in pairs if was[0] != now[0] or was[1] is not now[1])
    return next(differing, min(len(old), len(new)))


def _line_start(text: str, position: int) -> int:
    return text.rfind("\n", 0, position) + 1
