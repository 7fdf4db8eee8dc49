"""Rewrite a file's text to match its edited data.

Parsing a large study is too slow to do after each answer. So the affected lines are found by indentation,
and only they are parsed: before the edit, to check that they are the right lines, and after it, to check
that they hold the new data. If either check fails, the whole text is parsed and patched instead.
"""

import re
from dataclasses import dataclass, replace
from typing import Any

from rcmexpert.core.errors import InputError
from rcmexpert.files.yaml_file import MERGE_KEY, Anchors, YamlBuilder, YamlFile, garbage_collector_paused
from rcmexpert.study.editing.data_edits import KeyPath
from rcmexpert.study.editing.text_patches import Block, patch_text
from rcmexpert.study.editing.text_positions import find_spans
from rcmexpert.study.editing.yaml_style import YamlStyle

_ENTRY = r"(?=[^\s#%])(?!(?:-|---|\.\.\.)(?:\s|\Z))"  # what follows the indent where a key starts
_FIRST_ENTRY = re.compile(rf"^( *){_ENTRY}", re.MULTILINE)
BARE_KEY = re.compile(r"""\ *(?:[^\s"'&*!?#][^:\r\n]*|"[^"\r\n]*"|'[^'\r\n]*'):(?:[ \t]+\#.*|[ \t]*\r?)\n""")


@dataclass(frozen=True, slots=True)
class _Window:
    """Neighbouring entries of one block: their position in the text, their old data and their new data."""

    start: int
    end: int
    place: KeyPath
    old: Any
    new: Any
    lead: str = ""  # the parent keys' lines, which are needed to parse the window and must not change

    def lines(self, text: str) -> str:
        return self.lead + text[self.start : self.end]


def rewrite_file(file: YamlFile, data: Block) -> YamlFile | None:
    """Return the file with its text changed to hold `data`, or None if that cannot be done safely."""
    whole = _Window(0, len(file.text), (), file.data, data)
    with garbage_collector_paused():
        window = _narrow(file.text, whole)
        if window and _can_edit_alone(file, window):
            piece = _rewrite_window(file, window, file.anchors)
            if piece and piece.text.startswith(window.lead):
                text = file.text[: window.start] + piece.text[len(window.lead) :] + file.text[window.end :]
                return replace(file, text=text, data=data)
        new = _rewrite_window(file, whole, {})
        return new and replace(new, data=data)


def _can_edit_alone(file: YamlFile, window: _Window) -> bool:
    """Check that the lines hold the expected data, and define no anchor that other lines may use."""
    lines = window.lines(file.text)
    if lines.startswith("\ufeff"):  # The parser skips this mark at the start, but not inside a file.
        return False
    reader = YamlBuilder(lines, file.path, file.anchors)
    try:
        return bool(reader.file().data == window.old) and not reader.definitions
    except InputError:
        return False


def _rewrite_window(file: YamlFile, window: _Window, anchors: Anchors) -> YamlFile | None:
    text, style = window.lines(file.text), YamlStyle.of(file.text)
    if text and not text.endswith(("\n", "\r")):
        text += style.newline
    # After a removal, blank lines can become part of a | or > text above them. A second pass corrects that.
    for _ in range(2):
        try:
            text = patch_text(text, find_spans(text, file.path, anchors), window.new, window.place, style)
            result = YamlBuilder(text, file.path, anchors).file()
        except InputError:
            return None
        if result.problems:
            return None
        if result.data == window.new:
            return result
    return None


def _narrow(text: str, block: _Window) -> _Window | None:
    """Return the smallest, most deeply nested window that contains all the changes in a block."""
    bounds = entry_bounds(text, block.start, block.end, block.old)
    if not (bounds and isinstance(block.new, dict) and block.new):
        return None
    old, new = list(block.old.items()), list(block.new.items())
    head = _count_unchanged(old, new)
    tail = _count_unchanged(old[head:][::-1], new[head:][::-1])
    stop = len(old) - tail
    was, now = dict(old[head:stop]), dict(new[head : len(new) - tail])
    window = _Window(bounds[head], bounds[stop], block.place, was, now)
    if was and now and old[head][0] == new[head][0]:
        return _narrow_into_entry(text, window) or window
    # Adding or removing a key can change how the entry next to it is parsed, so include that entry's edge.
    if head:
        lead, start, above = _last_lines(text, bounds[head - 1], window.start, *old[head - 1])
        return replace(window, lead=lead, start=start, old=above | was, new=above | now)
    if tail:
        key, value = old[stop]
        key_line = BARE_KEY.match(text, window.end)
        end, below = (key_line.end(), {key: None}) if key_line else (bounds[stop + 1], {key: value})
        return replace(window, end=end, old=was | below, new=now | below)
    return window


def _narrow_into_entry(text: str, window: _Window) -> _Window | None:
    key_line = BARE_KEY.match(text, window.start, window.end)
    if not (key_line and len(window.old) == len(window.new) == 1):
        return None
    (key,) = window.old
    place = (*window.place, key)
    return _narrow(text, _Window(key_line.end(), window.end, place, window.old[key], window.new[key]))


def _last_lines(text: str, start: int, end: int, key: str, value: Any) -> tuple[str, int, Block]:
    """Find an entry's last nested value. Return its parent keys' lines, its start and its data."""
    key_line = BARE_KEY.match(text, start, end)
    if not (key_line and (bounds := entry_bounds(text, key_line.end(), end, value))):
        return "", start, {key: value}
    lead, start, last = _last_lines(text, bounds[-2], end, *next(reversed(value.items())))
    return key_line[0] + lead, start, {key: last}


def entry_bounds(text: str, start: int, end: int, block: Any) -> list[int]:
    """Return the start of each entry, then the block's end. Return [] if the lines do not match the keys.

    Quoted text that runs over several lines can look like extra entries, but it cannot hide a real one.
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


def _count_unchanged(old: list[tuple[str, Any]], new: list[tuple[str, Any]]) -> int:
    """Count the entries at the start that have the same key and the same object in both lists."""
    pairs = enumerate(zip(old, new, strict=False))
    differing = (index for index, (was, now) in pairs if was[0] != now[0] or was[1] is not now[1])
    return next(differing, min(len(old), len(new)))
