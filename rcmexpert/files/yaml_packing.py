"""Takes the simplest lists and blocks out of a YAML text, so that the parser has far less to report.

Most of a large study is failure times in brackets and answers in braces. Each such list or block is replaced
by one character, and is split up here when the parser reports that character as a value.
"""

import re
from functools import lru_cache
from typing import Any

STAND_IN = "\ue000"  # a character for private use, which is plain text to YAML

_WORD = r"(?!(?i:null)\b)\w[\w.%-]{0,80}+"
_LIST = r"\[[0-9.]++(?:, [0-9.]++)*+\]"
_PAIR = rf"{_WORD}: (?:{_WORD}(?: {_WORD})*+|{_LIST})"
_SIMPLE = re.compile(rf": ({_LIST}|\{{{_PAIR}(?:, {_PAIR})*+\}})", re.ASCII)
_KEY_AND_VALUE = re.compile(r"([^ ,{:]++): (\[[^]]*+\]|[^,}]++)")
_LONGEST_LINE = 200


class UnpackingError(Exception):
    """A block repeats a key, which only the parser can report with its line."""


def pack(text: str) -> tuple[str, list[str]]:
    """Return the text with stand-ins, and what they stand for, in order. Comments are left as they are."""
    taken: list[str] = []

    def take(found: re.Match[str]) -> str:
        start = found.start()
        if "#" in text[max(start - _LONGEST_LINE, 0) : start].rpartition("\n")[2]:
            return found[0]
        taken.append(found[1])
        return f": {STAND_IN}"

    return (text if STAND_IN in text else _SIMPLE.sub(take, text)), taken


def unpack(written: str) -> tuple[Any, int, int]:
    """Return the list or block, how many values that is with all that it holds, and how deep they lie."""
    lists = written.count("[")
    if written[0] == "[":
        return _list(written), written.count(",") + 2, 1
    block = _block(written) if lists else _block_of_words(written).copy()
    return block, written.count(",") + 2 + lists, 2 if lists else 1


def _list(written: str) -> list[str]:
    return written[1:-1].split(", ")


def _block(written: str) -> dict[str, Any]:
    pairs = _KEY_AND_VALUE.findall(written)
    block = {key: _list(value) if value[0] == "[" else value for key, value in pairs}
    if len(block) < len(pairs):
        raise UnpackingError
    return block


_block_of_words = lru_cache(maxsize=256)(_block)  # Many modes have the same answers.
