"""Write new values as YAML text in the style of the file, with quotes only where a reader needs them."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import date
from typing import Any, Self

import yaml

from rcmexpert.files.yaml_file import Quoted
from rcmexpert.study.editing.data_edits import GROWING_BLOCKS, KeyPath

_WIDTH = 110
_NUMBERS_TO_A_LINE = 10
_NUMBER = re.compile(r"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?")
_FLAGS = frozenset({"yes", "no", "true", "false"})
_SYNTAX = re.compile(r"""^(?:[\s?:,\[\]{}#&*!|>'"%@`]|-(?![0-9])|\.\.\.)|: | #|[: ]$""")
_FLOW_SYNTAX = re.compile(r"[,\[\]{}?:]")
_ESCAPES = {"\n": r"\n", "\r": r"\r", "\t": r"\t", '"': r"\"", "\\": r"\\"}
_FIRST_NESTING = re.compile(r"^( *)[^\s#][^\n]*:[ \t\r]*\n\1( +)[^\s#-]", re.MULTILINE)
_CHARACTERS_SAMPLED = 20_000
LINE_BREAK = re.compile(r"\r\n?|\n")


def flow_text(value: Any) -> str:
    """Write a value on one line, in a form that is also valid inside braces or brackets."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{flow_text(key)}: {flow_text(entry)}" for key, entry in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(flow_text, value)) + "]"
    if value is None:
        return "null"
    return _quoted(value) if _FLOW_SYNTAX.search(value) else _scalar(value)


def _scalar(text: str) -> str:
    if isinstance(text, Quoted):
        return _quoted(text)
    if _NUMBER.fullmatch(text) or text.lower() in _FLAGS or _is_date(text):
        return text
    # Quote what YAML 1.1 would not read as text: null, on, 1:30, 010, <<.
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
    return double_quoted(text)


def double_quoted(text: str, must_escape: Callable[[str], bool] = lambda _: False) -> str:
    return '"' + "".join(_escaped(character, must_escape(character)) for character in text) + '"'


def _escaped(character: str, must_escape: bool) -> str:
    if character in _ESCAPES or (character.isprintable() and not must_escape):
        return _ESCAPES.get(character, character)
    code = ord(character)
    return f"\\u{code:04x}" if code <= 0xFFFF else f"\\U{code:08x}"


@dataclass(frozen=True, slots=True)
class YamlStyle:
    """A file's line ending and indent step, which new lines copy."""

    newline: str
    step: int

    @classmethod
    def of(cls, text: str) -> Self:
        line_break, nesting = LINE_BREAK.search(text), _FIRST_NESTING.search(text, 0, _CHARACTERS_SAMPLED)
        return cls(line_break[0] if line_break else "\n", len(nesting[2]) if nesting else 2)

    def joined(self, lines: list[str]) -> str:
        return "".join(line + self.newline for line in lines)

    def entries(self, block: dict[str, Any], place: KeyPath, indent: int) -> list[str]:
        lines = []
        for key, value in block.items():
            beside, below = self.value(value, (*place, key), indent)
            lines += [f"{' ' * indent}{_scalar(key)}: {beside}".rstrip(" "), *below]
        return lines

    def value(self, value: Any, place: KeyPath, indent: int) -> tuple[str, list[str]]:
        """Return the text to write after a key at this indent, and the lines to write below it."""
        if not isinstance(value, dict | list):
            return "" if value is None else _scalar(value), []
        if not value or _may_go_on_one_line(value, place):
            line = flow_text(value)
            if not value or indent + len(f"{place[-1]}: {line}") <= _WIDTH:
                return line, []
        inner = indent + self.step
        if isinstance(value, dict):
            return "", self.entries(value, place, inner)
        return "", [" " * inner + line for line in _list_lines(value)]


def _may_go_on_one_line(value: dict[str, Any] | list[Any], place: KeyPath) -> bool:
    """Return False for a nested block, and for a block that will get more entries later."""
    if isinstance(value, list):
        return not any(isinstance(entry, dict | list) for entry in value)
    if place[-1] in GROWING_BLOCKS or place[-2:-1] in (("items",), ("modes",)):
        return False
    return not any(isinstance(entry, dict) for entry in value.values())


def _list_lines(values: list[Any]) -> Iterator[str]:
    if not all(isinstance(value, str) and _NUMBER.fullmatch(value) for value in values):
        yield from (f"- {_scalar(value) if isinstance(value, str) else flow_text(value)}" for value in values)
        return
    for start in range(0, len(values), _NUMBERS_TO_A_LINE):
        end = start + _NUMBERS_TO_A_LINE
        yield (" " if start else "[") + ", ".join(values[start:end]) + ("," if end < len(values) else "]")
