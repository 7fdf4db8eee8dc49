"""Find where each key and value starts and ends in a YAML text."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import yaml

from rcmexpert.files.yaml_file import MERGE_KEY, Anchors, YamlBuilder

_COLON = re.compile(r"(?:\s+|#[^\r\n]*)*+:")
_COMMENT = re.compile(r"#[^\r\n]*")
# What may come before a scalar's own text: a tag, an anchor, comments, and the line that opens a | or >.
_PREAMBLE = re.compile(r"(?:[&!]\S*|#[^\r\n]*|\s+)*+(?P<header>[|>][-+0-9]*)?(?(header)[^\r\n]*)")


@dataclass(eq=False, slots=True)
class TextSpan:
    """The position of a key or a value in the text, from its anchor or tag to its last character."""

    event: Any
    start: int
    end: int
    data: Any = None
    key: "TextSpan | None" = None  # for a value in a mapping
    children: list["TextSpan"] = field(default_factory=list)
    target: "TextSpan | None" = None  # for an alias whose anchor is in the same text

    @property
    def is_mapping(self) -> bool:
        return isinstance(self.event, yaml.MappingStartEvent)

    @property
    def is_flow(self) -> bool:
        return bool(getattr(self.event, "flow_style", False))

    @property
    def is_merge_key(self) -> bool:
        return self.data == MERGE_KEY and not (self.event.anchor or self.event.tag or self.event.style)

    @property
    def column(self) -> int:
        return int(self.event.start_mark.column)

    @property
    def entries(self) -> list[tuple["TextSpan", "TextSpan"]]:
        return [(child.key, child) for child in self.children if child.key]

    def walk(self) -> Iterator["TextSpan"]:
        """Yield its key, itself and everything inside it, in the order of the text."""
        if self.key:
            yield self.key
        yield self
        for child in self.children:
            yield from child.walk()


def find_spans(text: str, path: Path, anchors: Anchors) -> TextSpan | None:
    """Return the span of the top value, or None. Like the reader, skip empty YAML documents."""
    recorder = _SpanRecorder(text, path, anchors)
    recorder.file()
    return max(recorder.parent.children, key=lambda top: top.data is not None, default=None)


def after_colon(text: str, key: TextSpan) -> int:
    colon = _COLON.match(text, key.end)
    return colon.end() if colon else key.end


def find_comments(text: str, start: int, end: int, node: TextSpan) -> list[re.Match[str]]:
    """Find the comments in `text[start:end]`, which must contain only `node` and perhaps its key."""
    found: list[re.Match[str]] = []
    for each in node.walk():
        if isinstance(each.event, yaml.ScalarEvent) and each.start >= start:
            preamble = _PREAMBLE.match(text, each.start, each.end)
            found += _COMMENT.finditer(text, start, preamble.end() if preamble else each.start)
            start = each.end
    return [*found, *_COMMENT.finditer(text, start, end)]


class _SpanRecorder(YamlBuilder):
    """The YAML reader, extended to record positions, so that both always agree on what the values are."""

    def __init__(self, text: str, path: Path, anchors: Anchors) -> None:
        super().__init__(text, path, anchors)
        self.parent = TextSpan(None, 0, 0)
        self._anchored: dict[str, TextSpan] = {}
        self._previous: Any = None
        self._latest: Any = None
        self._read_event, self.next_event = self.next_event, self._record_event

    def _record_event(self) -> Any:
        self._previous, self._latest = self._latest, self._read_event()
        return self._latest

    def _value(self, event: Any, depth: int) -> Any:
        parent, node = self.parent, _span_of(event)
        if parent.is_mapping:
            node.key = key = _span_of(self._previous)
            key.data = key.event.value if hasattr(key.event, "value") else self.anchors[key.event.anchor][0]
            self._link(key)
        self.parent = node
        node.data = super()._value(event, depth)
        self.parent = parent
        parent.children.append(node)
        self._link(node)
        self._find_end(node)
        return node.data

    def _link(self, node: TextSpan) -> None:
        if isinstance(node.event, yaml.AliasEvent):
            node.target = self._anchored.get(str(node.event.anchor))
        elif node.event.anchor:
            self._anchored[node.event.anchor] = node

    def _find_end(self, node: TextSpan) -> None:
        """Correct `end`: the parser puts it too late for a block, a | or > text, and an empty value."""
        if node.is_flow:
            node.end = self._latest.end_mark.index
        elif node.children:
            node.end = node.children[-1].end
        elif node.key and node.start == node.end:
            node.start = node.end = after_colon(self.text, node.key)
        elif getattr(node.event, "style", None) in ("|", ">"):
            written = self.text[node.start : node.end]
            preamble = _PREAMBLE.match(written)
            if preamble and "+" in preamble["header"]:  # Its blank lines are part of the value.
                node.end = node.start + len(written.removesuffix("\n").removesuffix("\r"))
            else:
                node.end = node.start + len(written.rstrip("\r\n"))


def _span_of(event: Any) -> TextSpan:
    return TextSpan(event, event.start_mark.index, event.end_mark.index)
