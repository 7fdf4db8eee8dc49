"""How new values are written: as plainly as any YAML reader allows."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from typing import Any, Self

import yaml

from rcmexpert.study._edits import COLLECTIONS, Place

_WIDTH = 110
_NUMBERS_TO_A_LINE = 10
_NUMBER = re.compile(r"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?")
_FLAGS = frozenset({"yes", "no", "true", "false"})
_SYNTAX = re.compile(r"""^(?:[\s?:,\[\]{}#&*!|>'"%@`]|-(?![0-9])|\.\.\.)|: | #|[: ]$""")
_FLOW_SYNTAX = re.compile(r"[,\[\]{}?:]")
_ESCAPES = {"\n": r"\n", "\r": r"\r", "\t": r"\t", '"': r"\"", "\\": r"\\"}
_FIRST_NESTING = re.compile(r"^( *)[^\s#][^\n]*:[ \t\r]*\n\1( +)[^\s#-]", re.MULTILINE)
_SNIFFED = 20_000
LINE_BREAK = re.compile(r"\r\n?|\n")


def flow(value: Any) -> str:
    """A value on one line, fit to stand anywhere."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{flow(key)}: {flow(entry)}" for key, entry in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(flow, value)) + "]"
    if value is None:
        return "null"
    return _quoted(value) if _FLOW_SYNTAX.search(value) else _scalar(value)


def _scalar(text: str) -> str:
    if _NUMBER.fullmatch(text) or text.lower() in _FLAGS or _is_date(text):
        return text
    # YAML 1.1 takes these for something other than text: null, on, 1:30, 010, <<.
    typed = yaml.SafeLoader.yaml_implicit_resolvers.get(text[:1], ())
    if not text.isprintable() or _SYNTAX.search(text) or any(pattern.match(text) for _, pattern in typed):
        return _quoted(text)
    return text


def _is_date(text: str) -> bool:
    try:
        return len(text) == len("2000-01-31") and date.fromisoformat(text).isoformat() == text
    except ValueError:
        return False


def _quoted(text: str) -> str:
    if text.isprintable() and ('"' in text or "\\" in text):
        return "'" + text.replace("'", "''") + "'"
    return '"' + "".join(map(_escaped, text)) + '"'


def _escaped(character: str) -> str:
    if character in _ESCAPES or character.isprintable():
        return _ESCAPES.get(character, character)
    code = ord(character)
    return f"\\u{code:04x}" if code <= 0xFFFF else f"\\U{code:08x}"


@dataclass(frozen=True, slots=True)
class Style:
    """A file's habits, for new lines to follow."""

    newline: str
    step: int

    @classmethod
    def of(cls, text: str) -> Self:
        line_break, nesting = LINE_BREAK.search(text), _FIRST_NESTING.search(text, 0, _SNIFFED)
        return cls(line_break[0] if line_break else "\n", len(nesting[2]) if nesting else 2)

    def joined(self, lines: list[str]) -> str:
        return "".join(line + self.newline for line in lines)

    def entries(self, block: dict[str, Any], place: Place, indent: int) -> list[str]:
        lines = []
        for key, value in block.items():
            beside, below = self.value(value, (*place, key), indent)
            lines += [f"{' ' * indent}{_scalar(key)}: {beside}".rstrip(" "), *below]
        return lines

    def value(self, value: Any, place: Place, indent: int) -> tuple[str, list[str]]:
        """What stands beside a key at this indent, and the lines below it."""
        if not isinstance(value, dict | list):
            return "" if value is None else _scalar(value), []
        if not value or _is_leaf(value, place):
            line = flow(value)
            if not value or indent + len(f"{place[-1]}: {line}") <= _WIDTH:
                return line, []
        inner = indent + self.step
        if isinstance(value, dict):
            return "", self.entries(value, place, inner)
        return "", [" " * inner + line for line in _list_lines(value)]


def _is_leaf(value: dict[str, Any] | list[Any], place: Place) -> bool:
    """Blocks that are going to grow are not leaves, however small they start."""
    if isinstance(value, list):
        return not any(isinstance(entry, dict | list) for entry in value)
    if place[-1] in COLLECTIONS or place[-2:-1] in (("items",), ("modes",)):
        return False
    return not any(isinstance(entry, dict) for entry in value.values())


def _list_lines(values: list[Any]) -> Iterator[str]:
    if not all(isinstance(value, str) and _NUMBER.fullmatch(value) for value in values):
        yield from (f"- {_scalar(value) if isinstance(value, str) else flow(value)}" for value in values)
        return
    for start in range(0, len(values), _NUMBERS_TO_A_LINE):
        end = start + _NUMBERS_TO_A_LINE
        yield (" " if start else "[") + ", ".join(values[start:end]) + ("," if end < len(values) else "]")
