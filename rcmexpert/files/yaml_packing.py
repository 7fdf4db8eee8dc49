"""Takes the simplest lists and blocks out of a YAML text, so that the parser has far less to report.

Most of a large study is failure times in brackets and answers in braces. Each such list or block is replaced
by one character, and is split up here when the parser reports that character as a value.
"""

import re
from functools import lru_cache

STAND_IN = "\ue000"  # a character for private use, which is plain text to YAML

_WORD = r"(?!(?i:null)\b)\w[\w.%-]{0,80}+"
_PAIR = rf"{_WORD}: {_WORD}(?: {_WORD})*+"
_SIMPLE = re.compile(rf": (\[[0-9.]++(?:, [0-9.]++)*+\]|\{{{_PAIR}(?:, {_PAIR})*+\}})", re.ASCII)
_LONGEST_LINE = 200


class UnpackingError(Exception):
    """A block needs the parser after all."""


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


def unpack(written: str) -> list[str] | dict[str, str]:
    return written[1:-1].split(", ") if written[0] == "[" else _block(written).copy()


@lru_cache(maxsize=256)
def _block(written: str) -> dict[str, str]:
    pairs = written[1:-1].split(", ")
    block = dict(pair.split(": ") for pair in pairs)
    if len(block) < len(pairs):
        raise UnpackingError
    return block
