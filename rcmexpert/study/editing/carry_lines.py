"""Move or copy entries within a file's text, so that each takes its comments and its layout with it."""

import re
from collections.abc import Mapping
from collections.abc import Set as AbstractSet
from dataclasses import replace
from itertools import pairwise
from typing import Any

from rcmexpert.core.errors import InputError
from rcmexpert.files.yaml_file import YamlBuilder, YamlFile, garbage_collector_paused, parse_yaml
from rcmexpert.study.editing.data_edits import ABSENT, KeyPath, apply_edits, value_at, with_block
from rcmexpert.study.editing.rewrite import BARE_KEY, entry_bounds, rewrite_file
from rcmexpert.study.editing.text_patches import Block
from rcmexpert.study.editing.yaml_style import YamlStyle, flow_text

Origins = Mapping[KeyPath, KeyPath | None]
"""For each entry that is placed: the place that it is moved or copied from, or None if it is new."""

_KEY = re.compile(r"""^( *)(?:"[^"\r\n]*"|'[^'\r\n]*'|[^\s#].*?)(?= *:(?:\s|\Z))""", re.MULTILINE)
_ANCHOR = re.compile(r"(?<!\S)&[\w-]")


def rearrange_file(
    file: YamlFile, data: Block, origins: Origins, vacated: AbstractSet[KeyPath]
) -> YamlFile | None:
    """Return the file rewritten to hold `data`, in its order, or None if that cannot be done safely.

    An origin is moved if it is in `vacated`, and otherwise copied.
    Entries within braces, or tied together by anchors, cannot be carried as lines. They are written afresh,
    and their comments stay where they were.
    """
    with garbage_collector_paused():
        carried = _carry(file, data, origins, vacated)
        return (carried and _finish(carried, data, origins)) or _finish(file, data, origins)


def _carry(file: YamlFile, data: Block, origins: Origins, vacated: AbstractSet[KeyPath]) -> YamlFile | None:
    text = file.text if file.text.endswith("\n") else file.text + YamlStyle.of(file.text).newline
    current: YamlFile | None = replace(file, text=text)
    for place, origin in origins.items():
        if current and origin and value_at(current.data, place[:-1]) in (ABSENT, None, {}):
            current = rewrite_file(current, apply_edits(current.data, [(place, "")]))
    if current is None:
        return None
    blocks = dict.fromkeys(place[:-1] for pair in origins.items() for place in pair if place)
    extents = {block: _extents(current, block) for block in blocks}
    pieces = {
        new: current.text[slice(*extents[old[:-1]][old[-1]])]
        for new, old in origins.items()
        if old and extents[new[:-1]] and extents[old[:-1]]
    }
    taken = {old for new in pieces if (old := origins[new]) and old in vacated}
    for block in extents:
        current = current and _lay_out(current, block, value_at(data, block), pieces, taken)
    return current


def _lay_out(
    file: YamlFile, block: KeyPath, wanted: Any, pieces: Mapping[KeyPath, str], taken: set[KeyPath]
) -> YamlFile | None:
    """Write a block's entries in the wanted order. Blank lines and loose comments keep their positions."""
    if not (extents := _extents(file, block)):
        return file
    spans, text = list(extents.values()), file.text
    indent = len(_KEY.findall(text[slice(*spans[0])])[0])
    entries = {key: text[slice(*span)] for key, span in extents.items() if (*block, key) not in taken}
    entries |= {
        new[-1]: _retitled(piece, new[-1], indent) for new, piece in pieces.items() if new[:-1] == block
    }
    style, wanted = YamlStyle.of(text), wanted if isinstance(wanted, dict) else {}
    for key in wanted.keys() - entries.keys():
        entries[key] = style.joined(style.entries({key: wanted[key]}, block, indent))
    order = list(dict.fromkeys([*wanted, *entries]))
    gaps = ["", *(text[end:start] for (_, end), (start, _) in pairwise(spans))]
    lines = "".join("".join(gaps[at : at + 1]) + entries[key] for at, key in enumerate(order))
    lines += "".join(gap for gap in gaps[len(order) :] if gap.strip())
    text = text[: spans[0][0]] + lines + text[spans[-1][1] :]
    try:
        if _ANCHOR.search(text):
            result = parse_yaml(text, file.path)
            return None if result.problems else result
        result = YamlBuilder(lines, file.path).file()
    except InputError:
        return None
    # Sharing the entries that are already right lets `rewrite_file` pass over their lines.
    read = {
        key: wanted[key] if wanted.get(key, ABSENT) == value else value
        for key, value in (result.data or {}).items()
    }
    return (
        None if result.problems else replace(file, text=text, data=with_block(file.data, block, read or None))
    )


def _retitled(piece: str, key: str, indent: int) -> str:
    """An entry's lines under another key, and at another depth."""
    match = _KEY.search(piece)
    assert match
    if match[0].strip(" '\"") != key:
        piece = piece[: match.end(1)] + flow_text(key) + piece[match.end() :]
    return re.sub(rf"(?m)^{match[1]}(?=[^\r\n])", " " * indent, piece)


def _extents(file: YamlFile, block: KeyPath) -> dict[str, tuple[int, int]]:
    """Where each entry starts and ends, with the comments directly above it and those indented in it."""
    text, data, start, end = file.text, file.data, 0, len(file.text)
    for key in block:
        if not (bounds := entry_bounds(text, start, end, data)) or key not in data:
            return {}
        at = list(data).index(key)
        if not (key_line := BARE_KEY.match(text, bounds[at], bounds[at + 1])):
            return {}
        data, start, end = data[key], key_line.end(), bounds[at + 1]
    if not (bounds := entry_bounds(text, start, end, data)):
        return {}
    indent = len(_KEY.findall(text[bounds[0] : bounds[1]])[0])
    extents = {}
    for key, (first, limit) in zip(data, pairwise(bounds), strict=True):
        above = text[start:first].splitlines(keepends=True)
        while above and above[-1].lstrip().startswith("#"):
            first -= len(above.pop())
        own = text[first:limit].splitlines(keepends=True)
        while not own[-1].strip() or re.match(rf" {{0,{indent}}}#", own[-1]):
            limit -= len(own.pop())
        extents[key], start = (first, limit), limit
    return extents


def _finish(file: YamlFile, data: Block, origins: Origins) -> YamlFile | None:
    """Make the remaining changes. Entries that are still out of order are removed, and written again."""
    misplaced = []
    for block in {place[:-1] for place in origins}:
        old, new = value_at(file.data, block), value_at(data, block)
        if isinstance(old, dict):
            pairs = zip((key for key in old if key in new), (key for key in new if key in old), strict=True)
            misplaced += [((*block, key), ABSENT) for key, wanted in pairs if key != wanted]
    cleared = rewrite_file(file, apply_edits(file.data, misplaced)) if misplaced else file
    if cleared is None:
        return None
    return replace(cleared, data=data) if cleared.data == data else rewrite_file(cleared, data)
