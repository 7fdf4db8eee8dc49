"""Patch a YAML text so that it holds new data, changing as few characters as possible."""

import re
from typing import Any

from rcmexpert.study.editing.data_edits import KeyPath
from rcmexpert.study.editing.text_positions import TextSpan, after_colon, find_comments
from rcmexpert.study.editing.yaml_style import LINE_BREAK, YamlStyle, flow_text

Block = dict[str, Any]
Additions = dict[TextSpan | None, Block]
"""New entries, keyed by the existing value that they go after. Those under None go at the start."""

_COMMENT_LINE = re.compile(r"(?:[ \t]*+(?:\r\n?|\n))*+([ \t]*)#[^\r\n]*(?:\r\n?|\n)")


def patch_text(text: str, top: TextSpan | None, data: Block, place: KeyPath, style: YamlStyle) -> str:
    """Return `text` changed to hold `data`. It must end in a line break, and `top` must be its span."""
    if top is None:
        return text + style.joined(style.entries(data, place, 0))
    patcher = _Patcher(text, style)
    patcher.change_top(top, data, place)
    patcher.move_anchors(top)
    return patcher.result()


class _Patcher:
    def __init__(self, text: str, style: YamlStyle) -> None:
        self.text, self.style = text, style
        self.patches: list[tuple[int, int, str]] = []
        self.changed: set[TextSpan] = set()  # mappings that are edited in place
        self.removed: set[TextSpan] = set()

    def result(self) -> str:
        pieces, position = [], 0
        # The sort is stable: if two insertions share a position, the inner one was made first and stays so.
        for start, end, new in sorted(self.patches, key=lambda patch: patch[:2]):
            pieces += [self.text[position:start], new]
            position = end
        return "".join([*pieces, self.text[position:]])

    def change_top(self, top: TextSpan, data: Block, place: KeyPath) -> None:
        if self._can_edit_inside(top, data):
            self._edit_mapping(top, data, place)
            return
        start = top.start - top.column
        indent = 0 if self.text[start : top.start].strip() else top.column
        lines = self.style.entries(data, place, indent) or [" " * indent + "{}"]
        if indent != top.column:  # It shares its line with '---'.
            start, lines = top.start, ["", *lines]
        end = self._line_end(top.end)
        self._replace_with_lines(start, end, lines + self._remove_text(top, start, end, indent))

    def move_anchors(self, top: TextSpan) -> None:
        """If an anchored value is edited, move the old value and anchor to its first alias, to keep it."""
        disturbed = self.changed | self.removed
        for alias in top.walk():
            if alias.target is None or alias.target not in disturbed or alias in self.removed:
                continue
            disturbed.remove(alias.target)
            anchor = f"&{alias.event.anchor}"
            self._replace(alias, f"{anchor} {flow_text(alias.data)}")
            if alias.target not in self.removed:
                start = self.text.index(anchor, alias.target.start)
                self.patches.append((start - (self.text[start - 1] == " "), start + len(anchor), ""))

    def _can_edit_inside(self, node: TextSpan, data: Any) -> bool:
        if not (node.is_mapping and isinstance(data, dict) and data):
            return False
        if node.is_flow:
            explicit_keys = any(self.text.endswith("? ", 0, key.start) for key, _ in node.entries)
            return not explicit_keys and any(self._is_kept(key, value, data) for key, value in node.entries)
        return all(self._starts_line(key) for key, _ in node.entries)  # False for the form '? key'.

    def _is_kept(self, key: TextSpan, value: TextSpan, data: Block) -> bool:
        if not key.is_merge_key:
            return key.data in data
        # A '<<' merge brings in all of its keys. To remove one, drop the merge and write out the others.
        sources = value.data if isinstance(value.data, list) else [value.data]
        return all(name in data for source in sources for name in source)

    def _edit_mapping(self, node: TextSpan, data: Block, place: KeyPath) -> None:
        self.changed.add(node)
        kept = [(key, value) for key, value in node.entries if self._is_kept(key, value, data)]
        for key, value in kept:
            if not key.is_merge_key and value.data != data[key.data]:
                self._change(key, value, data[key.data], (*place, key.data), node.is_flow)
        additions, staying = _additions(node, kept, data), {value for _, value in kept}
        if node.is_flow:
            self._edit_in_braces(node, staying, additions)
        else:
            self._edit_lines(node, staying, additions, place)

    def _change(self, key: TextSpan, node: TextSpan, data: Any, place: KeyPath, in_flow: bool) -> None:
        if self._can_edit_inside(node, data):
            self._edit_mapping(node, data, place)
        elif not in_flow:
            self._replace_block_value(key, node, data, place)
        elif node.start == node.end:
            self._replace(node, f"{':' if node.start == key.end else ''} {flow_text(data)}")
        else:
            space = " " if self.text[node.start - 1] == ":" else ""
            comments = self._remove_in_flow(node, node.start, node.end, key)
            self._replace(node, space + flow_text(data) + comments)

    def _replace_block_value(self, key: TextSpan, node: TextSpan, data: Any, place: KeyPath) -> None:
        start, end = after_colon(self.text, key), self._line_end(node.end)
        beside, below = self.style.value(data, place, key.column)
        if beside:
            gap = self.text[start : node.start]
            beside = (gap if gap and not gap.strip(" ") else " ") + beside
        found = find_comments(self.text, start, end, node)
        remarks = self._remove_text(node, start, end, key.column)
        if found and found[0].start() < self._line_end(start):
            before = self.text[start : found[0].start()]
            beside += (before[len(before.rstrip()) :] or " ") + remarks.pop(0).lstrip()
        self._replace_with_lines(start, end, [beside, *remarks, *below])

    def _edit_lines(self, node: TextSpan, kept: set[TextSpan], additions: Additions, place: KeyPath) -> None:
        first = node.entries[0][0]
        indent = first.column
        for after, block in additions.items():
            position = self._entry_end(after, indent) if after else first.start - indent
            self._replace_with_lines(position, position, self.style.entries(block, place, indent))
        for key, value in node.entries:
            if value not in kept:
                start, end = key.start - indent, self._entry_end(value, indent)
                self._replace_with_lines(start, end, self._remove_text(value, start, end, indent))

    def _edit_in_braces(self, node: TextSpan, kept: set[TextSpan], additions: Additions) -> None:
        entries = node.entries
        last = max(index for index, (_, value) in enumerate(entries) if value in kept)
        for index, (key, value) in enumerate(entries):
            if index == 0 and None in additions:
                self.patches.append((key.start, key.start, flow_text(additions[None])[1:-1] + ", "))
            if value in additions or index == last < len(entries) - 1:
                self._add_after(key, value, additions.get(value, {}))
            if value not in kept:  # Remove the comma after it too or, at the end, the comma before it.
                start = key.start if index < last else entries[index - 1][1].end
                end = entries[index + 1][0].start if index < last else value.end
                self.patches.append((start, end, self._remove_in_flow(value, start, end, key)))

    def _add_after(self, key: TextSpan, value: TextSpan, block: Block) -> None:
        """Add entries after `value` inside braces. If it has a line to itself, so does each new entry."""
        alone = self._starts_line(key) and "#" not in self.text[value.end : self._line_end(value.end)]
        comma = "," + (self.style.newline + " " * key.column if alone else " ")
        new = "".join(f"{comma}{flow_text(name)}: {flow_text(entry)}" for name, entry in block.items())
        # A colon needs a space after it, even before a comma or a brace.
        space = " " if self.text[value.end - 1] == ":" and value not in self.removed else ""
        self._patch_in_line(value.end, value.end, space + new)

    def _replace(self, node: TextSpan, new: str) -> None:
        self.removed.add(node)
        self._patch_in_line(node.start, node.end, new)

    def _patch_in_line(self, start: int, end: int, new: str) -> None:
        self.patches.append((start, end, new + " " * self.text.startswith("#", end)))

    def _replace_with_lines(self, start: int, end: int, lines: list[str]) -> None:
        self.patches.append((start, end, self.style.joined(lines)))

    def _remove_text(self, node: TextSpan, start: int, end: int, indent: int) -> list[str]:
        """Record that this text is removed, and return its comments as lines to keep."""
        self.removed.update(each for each in node.walk() if each.start >= start)
        return [" " * indent + comment[0] for comment in find_comments(self.text, start, end, node)]

    def _remove_in_flow(self, node: TextSpan, start: int, end: int, key: TextSpan) -> str:
        margin = self.style.newline + " " * max(key.column, 1)
        return "".join(remark + margin for remark in self._remove_text(node, start, end, 1))

    def _starts_line(self, node: TextSpan) -> bool:
        return not self.text[node.start - node.column : node.start].strip(" \ufeff")

    def _line_end(self, position: int) -> int:
        line_break = LINE_BREAK.search(self.text, position)
        return line_break.end() if line_break else len(self.text)

    def _entry_end(self, value: TextSpan, indent: int) -> int:
        """Return where an entry ends, including the comments that are indented under it."""
        end = self._line_end(value.end)
        while (line := _COMMENT_LINE.match(self.text, end)) and len(line[1]) > indent:
            end = line.end()
        return end


def _additions(node: TextSpan, kept: list[tuple[TextSpan, TextSpan]], data: Block) -> Additions:
    own = {key.data: value for key, value in kept if not key.is_merge_key}
    merges = len(own) < len(kept)
    additions: Additions = {}
    after = None
    for name, entry in data.items():
        if name in own:
            after = own[name]
        elif not (merges and name in node.data and node.data[name] == entry):
            additions.setdefault(kept[-1][1] if merges else after, {})[name] = entry
    return additions
