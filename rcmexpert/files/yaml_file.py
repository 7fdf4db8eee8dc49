"""YAML read as plain data: dicts, lists, text and None.

PyYAML's own constructor takes ``no`` for false, ``1:30`` for 90 and ``1E1`` for a number, and drops a
repeated key. Building from the parser's events leaves every scalar as text for the file's model to
convert, and is several times faster. Line numbers need a second pass, which is made only on request.
"""

import gc
import re
from collections import Counter, deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

import yaml

from rcmexpert.core import limits
from rcmexpert.core.errors import InputError, Problem, quote, refuse
from rcmexpert.files.text_file import decode, read_bytes
from rcmexpert.files.yaml_events import Parser, events, with_plain_spaces
from rcmexpert.files.yaml_packing import STAND_IN, UnpackingError, pack, unpack

Keys = Sequence[str | int]
"""The keys and list positions that lead from the top of a file to one of its values."""

Anchors = dict[str, tuple[Any, int, int]]
"""For each anchor: its value, how many values that holds, and how deeply they are nested."""

_NULLS = frozenset({"", "~", "null", "Null", "NULL"})
_DATA_TAGS = frozenset(
    ["!", *(f"tag:yaml.org,2002:{name}" for name in ("str", "int", "float", "bool", "null", "map", "seq"))]
)
MERGE_KEY = "<<"

_TOO_DEEP = f"this is nested past the limit of {limits.YAML_DEPTH} levels; use fewer levels"
_TOO_MANY = f"with its aliases expanded, the file passes the limit of {limits.YAML_VALUES:,} values"
_LONGEST_NUMBER = 30
_QUOTES = frozenset("'\"")
_COMMA_IN_DIGITS = re.compile(r"[0-9],[0-9]")
_DIGITS_AND_COMMAS = re.compile(r"(?<![0-9.])[0-9.]++(?:,[0-9][0-9.]*+)++")
_ONE_NUMBER = re.compile(r"[0-9]{1,3}(?:,[0-9]{2,3})*,[0-9]{3}(?:\.[0-9]+)?|[0-9.]+,[0-9]+")


class Quoted(str):
    """Text that stands in quotes in the file, so that its spelling matters even if it looks like a number."""

    __slots__ = ()


@dataclass(frozen=True)
class YamlFile:
    """A file's data, which can also give the line number of any value."""

    path: Path
    text: str
    data: Any
    problems: tuple[Problem, ...] = ()  # such as repeated keys; reported with the model's problems
    anchors: Anchors = field(default_factory=dict)  # only the anchors that are defined exactly once
    doubtful_encoding: str | None = None  # the guessed code page, with a sample

    def line(self, keys: Keys) -> int:
        """Return the line of a value, or of its nearest parent if the value is not in the file."""
        line, children = 1, self._lines
        for key in keys:
            if key not in children:
                break
            line, children = children[key]
        return line

    def problem(self, keys: Keys, message: str) -> Problem:
        return Problem(message, self.path, self.line(keys))

    @cached_property
    def _lines(self) -> dict[str | int, Any]:
        with garbage_collector_paused():
            stream = events(self.text)
            first = next((event for event in stream if isinstance(event, yaml.NodeEvent)), None)
            return _lines_within(first, stream)


def read_yaml(path: Path) -> YamlFile:
    source = decode(read_bytes(path, limits.YAML_BYTES), path)
    return replace(parse_yaml(source.text, path), doubtful_encoding=source.doubt)


def parse_yaml(text: str, path: Path) -> YamlFile:
    """Parse one document. Broken syntax or a size limit raises InputError; other faults go in `problems`."""
    text = with_plain_spaces(text)
    return _read_packed(text, path) or YamlBuilder(text, path).file()


def _read_packed(text: str, path: Path) -> YamlFile | None:
    """The quick way. None if there is a fault, or if lines that were packed were part of a text."""
    packed, taken = pack(text)
    builder = YamlBuilder(packed, path, taken=taken)
    try:
        file = builder.file()
    except (InputError, UnpackingError):
        return None
    return None if builder.taken or file.problems else replace(file, text=text)


@contextmanager
def garbage_collector_paused() -> Iterator[None]:
    """Turn the garbage collector off. While many objects are being built, it would take most of the time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.freeze()  # With the next line, this makes the new objects old, so that none is examined now.
            gc.unfreeze()
            gc.enable()


class YamlBuilder:
    """Turns the parser's events into data. If `text` is part of a file, `anchors` come from the rest.

    If it is packed, `taken` is what was taken out of it.
    """

    def __init__(
        self, text: str, path: Path, anchors: Anchors | None = None, taken: Sequence[str] = ()
    ) -> None:
        self.text, self.path, self.taken = text, path, deque(taken)
        self.next_event: Callable[[], Any] = Parser(text).get_event
        self.problems: list[Problem] = []
        self.anchors = dict(anchors or {})
        self.definitions: Counter[str] = Counter()
        self.size = self.deepest = 0

    def file(self) -> YamlFile:
        try:
            with garbage_collector_paused():
                data = self._document()
        except (yaml.YAMLError, UnicodeError) as error:  # A tag's %-escapes may not be UTF-8.
            raise InputError(*self.problems, _syntax_problem(error, self.text, self.path)) from None
        anchors = {name: self.anchors[name] for name, count in self.definitions.items() if count == 1}
        return YamlFile(self.path, self.text, data, tuple(dict.fromkeys(self.problems)), anchors)

    def _document(self) -> Any:
        data = None
        for event in iter(self.next_event, None):
            if isinstance(event, yaml.NodeEvent):
                if data is not None and getattr(event, "value", None) != "":
                    raise self._error(event, "a second document starts here; remove the '---' above it")
                data = self._value(event, 0) if data is None else data
        return data

    def _node(self, event: Any, depth: int) -> Any:
        kind = type(event)
        if kind is yaml.AliasEvent:
            return self._alias(event, depth)
        if event.tag is not None and event.tag not in _DATA_TAGS:
            tag = event.tag.replace("tag:yaml.org,2002:", "!!")
            self._report(event, f"the tag {quote(tag)} is refused: this file is plain data; remove the tag")
        size_before, deepest_outside = self.size, self.deepest
        self._count_values(event, 1, depth)
        self.deepest = depth
        if kind is yaml.ScalarEvent:
            value = None if event.value in _NULLS and not (event.style or event.tag) else event.value
            value = Quoted(value) if event.style in _QUOTES else value
        elif kind is yaml.MappingStartEvent:
            value = self._mapping(event, depth + 1)
        else:
            value = self._sequence(event, depth + 1)
        if event.anchor is not None:
            self.anchors[event.anchor] = value, self.size - size_before, self.deepest - depth
            self.definitions[event.anchor] += 1
        self.deepest = max(self.deepest, deepest_outside)
        return value

    def _value(self, event: Any, depth: int) -> Any:
        """`_node`, with a short cut for the ordinary scalar."""
        if type(event) is yaml.ScalarEvent and not (event.tag or event.anchor or event.value in _NULLS):
            return Quoted(event.value) if event.style in _QUOTES else event.value
        return self._node(event, depth)

    def _sequence(self, opening: Any, depth: int) -> list[Any]:
        values = []
        while type(event := self.next_event()) is not yaml.SequenceEndEvent:
            values.append(self._value(event, depth))
        self._count_values(event, len(values), depth)
        if opening.flow_style:
            self._check_list_commas(opening.end_mark, event.start_mark, values)
        return values

    def _mapping(self, opening: Any, depth: int) -> dict[str, Any]:
        values: dict[str, Any] = {}
        merged: dict[str, Any] = {}
        while type(event := self.next_event()) is not yaml.MappingEndEvent:
            plain = type(event) is yaml.ScalarEvent and not (event.tag or event.anchor)
            key = event.value if plain else self._node(event, depth)
            value = self._value(self.next_event(), depth)
            if value is None and plain and opening.flow_style:
                self._check_key_commas(event)
            if key == STAND_IN and self.taken:
                self._add_unpacked(event, value == STAND_IN and not opening.flow_style, values, depth)
            elif not isinstance(key, str):
                self._report(event, "a key must be a name; put text that starts with { or [ in quotes")
            elif key in values:
                self._report(event, f"the key {quote(key)} is repeated; keep one, or rename the other")
            elif key == MERGE_KEY and plain and not event.style:
                merged = self._merged(event, value) | merged
            else:
                values[key] = value
        self._count_values(event, len(values), depth)
        return merged | values if merged else values

    def _add_unpacked(self, event: Any, is_own_line: bool, values: dict[str, Any], depth: int) -> None:
        more, size, height = unpack(self.taken.popleft())
        if not (is_own_line and values.keys().isdisjoint(more)):
            raise UnpackingError
        values |= more
        self._count_values(event, size, depth + height)

    def _check_list_commas(self, start: Any, end: Any, values: list[Any]) -> None:
        """``[1,200, 3,400]`` is four numbers to YAML, but its spacing says two."""
        inside = self.text[start.index : end.index]
        if inside.count(",") == inside.count(", ") or len(inside.split(maxsplit=1)) == 1:
            return
        first_words = {value.lstrip("+-").partition(" ")[0] for value in values if isinstance(value, str)}
        for run in _DIGITS_AND_COMMAS.finditer(inside):
            if _ONE_NUMBER.fullmatch(run[0]) and first_words.issuperset(run[0].split(",")):
                self._add_comma_problem(run[0], start.line + inside.count("\n", 0, run.start()))
                return

    def _check_key_commas(self, key: Any) -> None:
        """``{price: 1,200}`` is a price of 1 and a key 200 with no value."""
        start, end = key.start_mark.index, key.end_mark.index
        if _COMMA_IN_DIGITS.match(self.text, start - 2) or _COMMA_IN_DIGITS.match(self.text, end - 1):
            near = max(start - _LONGEST_NUMBER, 0)
            runs = _DIGITS_AND_COMMAS.finditer(self.text, near, end + _LONGEST_NUMBER)
            if number := next((run[0] for run in runs if run.end() > start), None):
                self._add_comma_problem(number, key.start_mark.line)

    def _add_comma_problem(self, number: str, lines_above: int) -> None:
        message = (
            f"{quote(number)} is ambiguous, since a comma inside brackets separates values; write one number "
            "like 1200 or 1.5, put a space after each comma between values, and put text in quotes"
        )
        self.problems.append(Problem(message, self.path, lines_above + 1))

    def _merged(self, event: Any, sources: Any) -> dict[str, Any]:
        merged: dict[str, Any] = {}
        for source in sources if isinstance(sources, list) else [sources]:
            if isinstance(source, dict):
                merged = source | merged
            else:
                self._report(event, "'<<' must be followed by an alias of a block of keys, such as *defaults")
        return merged

    def _alias(self, event: Any, depth: int) -> Any:
        if event.anchor not in self.anchors:
            raise self._error(event, f"*{event.anchor} has no &{event.anchor} above it; put text in quotes")
        value, size, height = self.anchors[event.anchor]
        self._count_values(event, size, depth + height)
        return value

    def _count_values(self, event: Any, size: int, depth: int) -> None:
        self.size += size
        if depth > self.deepest:
            self.deepest = depth
            if depth > limits.YAML_DEPTH:
                raise self._error(event, _TOO_DEEP)
        if self.size > limits.YAML_VALUES:
            raise self._error(event, _TOO_MANY)

    def _report(self, event: Any, message: str) -> None:
        self.problems.append(Problem(message, self.path, event.start_mark.line + 1))

    def _error(self, event: Any, message: str) -> InputError:
        return refuse(message, self.path, event.start_mark.line + 1)


def _lines_within(opening: Any, stream: Iterator[Any]) -> dict[str | int, Any]:
    """Map each key or index of the block or list that `opening` starts to (its line, its own such map)."""
    lines: dict[str | int, Any] = {}
    if isinstance(opening, yaml.CollectionStartEvent):
        while not isinstance(event := next(stream), yaml.CollectionEndEvent):
            line, within = event.start_mark.line + 1, _lines_within(event, stream)
            if isinstance(opening, yaml.SequenceStartEvent):
                lines[len(lines)] = line, within
            else:
                lines.setdefault(getattr(event, "value", ""), (line, _lines_within(next(stream), stream)))
    return lines


def _syntax_problem(error: Exception, text: str, path: Path) -> Problem:
    if isinstance(error, yaml.reader.ReaderError):
        line = text.count("\n", 0, max(text.find(chr(error.character)), 0)) + 1
        return Problem(f"the control character U+{error.character:04X} is not allowed; delete it", path, line)
    if not isinstance(error, yaml.MarkedYAMLError) or error.problem_mark is None:
        return Problem(f"this is not valid YAML ({error})", path)
    what, context = error.problem or "", error.context or ""
    mark = error.problem_mark
    if "nesting depth" in what:  # The parser looks ahead, so it can reach its own limit first.
        return Problem(_TOO_DEEP, path, mark.line + 1)
    if error.context_mark and any(word in context for word in ("flow", "quoted", "simple key")):
        mark = error.context_mark  # Where the bracket or quote opened, not where the parser gave up.
    lines = text.splitlines() or [""]
    number = min(mark.line, len(lines) - 1)
    advice = _advice(lines[number], what, context)
    return Problem(f"this is not valid YAML ({what}); {advice}", path, number + 1)


def _advice(line: str, what: str, context: str) -> str:
    indent = line[: len(line) - len(line.lstrip())]
    if indent.strip(" "):
        return "indent with ordinary spaces, not tabs or no-break spaces"
    if line.startswith("```"):
        return "delete the lines of backticks"
    if "mapping values" in what:
        return "put text that contains ': ' in quotes, and check this line's indentation"
    if "escape" in what or "hexdecimal" in what:
        return "put text that contains a backslash in single quotes"
    if "flow" in context or "quoted" in context:
        return "close the bracket or quote that opens here"
    return "write 'name: value', line it up with its neighbours, and quote text that starts with a symbol"
