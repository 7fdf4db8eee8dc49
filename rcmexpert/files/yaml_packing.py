"""Takes the simplest lines out of a YAML text, so that the parser has far less to report.

Most of a large study is lines of ``name: value``, whose value is plain text, numbers in brackets or answers
in braces. Each run of such lines is replaced by one stand-in line. It is split up here, but only once the
parser has reported that line as a key and its value, which proves that it was not part of a longer text.
"""

import re
import sys
from functools import lru_cache
from typing import Any, NamedTuple

STAND_IN = "\ue000"  # a character for private use, which is plain text to YAML

_WORD = r"(?!(?i:null)\b)\w[\w.%-]{0,80}+"
_LIST = r"\[[0-9.]++(?:, [0-9.]++)*+\]"
_PAIR = rf"{_WORD}: (?:{_WORD}(?: {_WORD})*+|{_LIST})"
_TEXT = r"(?!(?i:null)\b)\w[\w .,;%/()'?!+-]*+(?<! )"
_LINE = rf"{_WORD}: (?:{_TEXT}|{_LIST}|\{{{_PAIR}(?:, {_PAIR})*+\}})\r?\n"
# The line after a run must not be indented further, or the last value would go on there.
_RUN = re.compile(rf"\n( ++)({_LINE}(?:\1{_LINE})*(?!\s*\n\1 |\1 ))")
_KEY_AND_VALUE = re.compile(r"([^ ,{:]++): (\[[^]]*+\]|[^,}]++)")


class UnpackingError(Exception):
    """The lines need the parser after all, as when they repeat a key."""


class Unpacked(NamedTuple):
    values: dict[str, Any]
    size: int  # how many values they count as, beyond one for each key
    height: int  # how many levels those go down


def pack(text: str) -> tuple[str, list[str]]:
    """Return the text with stand-ins, and the lines that each stands for, in order."""
    if STAND_IN in text:
        return text, []
    pieces = _RUN.split(text)
    taken = pieces[2::3]
    pieces[1::3] = [f"\n{indent}{STAND_IN}: {STAND_IN}" for indent in pieces[1::3]]
    pieces[2::3] = ["\n"] * len(taken)
    return "".join(pieces), taken


def unpack(run: str) -> Unpacked:
    values: dict[str, Any] = {}
    size = height = 0
    lines = run.splitlines()
    for line in lines:
        key, _, written = line.lstrip().partition(": ")
        if written[0] in "[{":
            values[sys.intern(key)], own_size, own_height = _collection(written)
            size, height = size + own_size, max(height, own_height)
        else:
            values[sys.intern(key)] = written
    if len(values) < len(lines):
        raise UnpackingError
    return Unpacked(values, size, height)


def _collection(written: str) -> tuple[Any, int, int]:
    """The list or block, with its size and its height."""
    lists, commas = written.count("["), written.count(",")
    if written[0] == "[":
        return _list(written), commas + 2, 1
    if lists:
        return _block(written), commas + 2 + 2 * lists, 2
    return _words(written).copy(), commas + 2, 1


def _list(written: str) -> list[str]:
    return written[1:-1].split(", ")


def _block(written: str) -> dict[str, Any]:
    pairs = _KEY_AND_VALUE.findall(written)
    block = {key: _list(value) if value[0] == "[" else value for key, value in pairs}
    if len(block) < len(pairs):
        raise UnpackingError
    return block


_words = lru_cache(maxsize=256)(_block)  # Many modes have the same answers.
