"""The smallest changes that make some YAML text say something else."""

import re
from typing import Any

from rcmexpert.study._edits import Place
from rcmexpert.study._outline import Node, after_colon, comments
from rcmexpert.study._spelling import LINE_BREAK, Style, flow

Block = dict[str, Any]
Additions = dict[Node | None, Block]
"""New entries, under the value that they follow. Those under None come first."""

_COMMENT_LINE = re.compile(r"(?:[ \t]*+(?:\r\n?|\n))*+([ \t]*)#[^\r\n]*(?:\r\n?|\n)")


def patched(text: str, top: Node | None, data: Block, place: Place, style: Style) -> str:
    """`text`, which ends in a line break and has the outline `top`, changed to hold `data`."""
    if top is None:
        return text + style.joined(style.entries(data, place, 0))
    patcher = _Patcher(text, style)
    patcher.change_top(top, data, place)
    patcher.hand_on_anchors(top)
    return patcher.result()


class _Patcher:
    def __init__(self, text: str, style: Style) -> None:
        self.text, self.style = text, style
        self.patches: list[tuple[int, int, str]] = []
        self.changed: set[Node] = set()  # mappings that are edited where they stand
        self.gone: set[Node] = set()

    def result(self) -> str:
        pieces, position = [], 0
        # The sort is stable, so that of two insertions at one point the inner, made first, stays first.
        for start, end, new in sorted(self.patches, key=lambda patch: patch[:2]):
            pieces += [self.text[position:start], new]
            position = end
        return "".join([*pieces, self.text[position:]])

    def change_top(self, top: Node, data: Block, place: Place) -> None:
        if self._can_edit_within(top, data):
            self._edit_mapping(top, data, place)
            return
        start = top.start - top.column
        indent = 0 if self.text[start : top.start].strip() else top.column
        lines = self.style.entries(data, place, indent) or [" " * indent + "{}"]
        if indent != top.column:  # It shares its line with '---'.
            start, lines = top.start, ["", *lines]
        end = self._line_end(top.end)
        self.patches.append((start, end, self.style.joined(lines + self._cut(top, start, end, indent))))

    def hand_on_anchors(self, top: Node) -> None:
        """Aliases keep their meaning: an anchor whose value is edited moves to the first of them."""
        disturbed = self.changed | self.gone
        for alias in top.walk():
            if alias.target is None or alias.target not in disturbed or alias in self.gone:
                continue
            disturbed.remove(alias.target)
            anchor = f"&{alias.event.anchor}"
            self._put(alias, f"{anchor} {flow(alias.data)}")
            if alias.target not in self.gone:
                start = self.text.index(anchor, alias.target.start)
                self.patches.append((start - (self.text[start - 1] == " "), start + len(anchor), ""))

    def _can_edit_within(self, node: Node, data: Any) -> bool:
        if not (node.is_mapping and isinstance(data, dict) and data):
            return False
        if node.is_flow:
            spelt_out = any(self.text.endswith("? ", 0, key.start) for key, _ in node.entries)
            return not spelt_out and any(self._stays(key, value, data) for key, value in node.entries)
        return all(self._starts_line(key) for key, _ in node.entries)  # Not so in the form '? key'.

    def _stays(self, key: Node, value: Node, data: Block) -> bool:
        if not key.is_merge_key:
            return key.data in data
        # A merge cannot leave a key out, so to lose one of its keys it has to be written out.
        sources = value.data if isinstance(value.data, list) else [value.data]
        return all(name in data for source in sources for name in source)

    def _edit_mapping(self, node: Node, data: Block, place: Place) -> None:
        self.changed.add(node)
        kept = [(key, value) for key, value in node.entries if self._stays(key, value, data)]
        for key, value in kept:
            if not key.is_merge_key and value.data != data[key.data]:
                self._change(key, value, data[key.data], (*place, key.data), node.is_flow)
        additions, staying = _additions(node, kept, data), {value for _, value in kept}
        if node.is_flow:
            self._edit_flow_entries(node, staying, additions)
        else:
            self._edit_block_entries(node, staying, additions, place)

    def _change(self, key: Node, node: Node, data: Any, place: Place, in_flow: bool) -> None:
        if self._can_edit_within(node, data):
            self._edit_mapping(node, data, place)
        elif not in_flow:
            self._replace_lines(key, node, data, place)
        elif node.start == node.end:
            self._put(node, f"{':' if node.start == key.end else ''} {flow(data)}")
        else:
            space = " " if self.text[node.start - 1] == ":" else ""
            self._put(node, space + flow(data) + self._cut_in_flow(node, node.start, node.end, key))

    def _replace_lines(self, key: Node, node: Node, data: Any, place: Place) -> None:
        start, end = after_colon(self.text, key), self._line_end(node.end)
        beside, below = self.style.value(data, place, key.column)
        if beside:
            gap = self.text[start : node.start]
            beside = (gap if gap and not gap.strip(" ") else " ") + beside
        found = comments(self.text, start, end, node)
        remarks = self._cut(node, start, end, key.column)
        if found and found[0].start() < self._line_end(start):
            before = self.text[start : found[0].start()]
            beside += (before[len(before.rstrip()) :] or " ") + remarks.pop(0).lstrip()
        self.patches.append((start, end, self.style.joined([beside, *remarks, *below])))

    def _edit_block_entries(self, node: Node, kept: set[Node], additions: Additions, place: Place) -> None:
        first = node.entries[0][0]
        indent = first.column
        for after, block in additions.items():
            position = self._entry_end(after, indent) if after else first.start - indent
            self.patches.append(
                (position, position, self.style.joined(self.style.entries(block, place, indent)))
            )
        for key, value in node.entries:
            if value not in kept:
                start, end = key.start - indent, self._entry_end(value, indent)
                self.patches.append((start, end, self.style.joined(self._cut(value, start, end, indent))))

    def _edit_flow_entries(self, node: Node, kept: set[Node], additions: Additions) -> None:
        entries = node.entries
        last = max(index for index, (_, value) in enumerate(entries) if value in kept)
        for index, (key, value) in enumerate(entries):
            if index == 0 and None in additions:
                self.patches.append((key.start, key.start, flow(additions[None])[1:-1] + ", "))
            if value in additions or index == last < len(entries) - 1:
                self._follow(key, value, additions.get(value, {}))
            if value not in kept:  # It goes with the comma after it or, at the end, the one before it.
                start = key.start if index < last else entries[index - 1][1].end
                end = entries[index + 1][0].start if index < last else value.end
                self.patches.append((start, end, self._cut_in_flow(value, start, end, key)))

    def _follow(self, key: Node, value: Node, block: Block) -> None:
        """Add entries after one in a flow mapping, each on a line of its own if that one is."""
        alone = self._starts_line(key) and "#" not in self.text[value.end : self._line_end(value.end)]
        comma = "," + (self.style.newline + " " * key.column if alone else " ")
        new = "".join(f"{comma}{flow(name)}: {flow(entry)}" for name, entry in block.items())
        # A colon needs a space after it, even before a comma or a brace.
        self._insert(value.end, " " * (self.text[value.end - 1] == ":" and value not in self.gone) + new)

    def _put(self, node: Node, new: str) -> None:
        self.gone.add(node)
        self.patches.append((node.start, node.end, new + " " * self.text.startswith("#", node.end)))

    def _insert(self, position: int, new: str) -> None:
        self.patches.append((position, position, new + " " * self.text.startswith("#", position)))

    def _cut(self, node: Node, start: int, end: int, indent: int) -> list[str]:
        """Note that a stretch of text is going, and give its comments as lines to keep."""
        self.gone.update(each for each in node.walk() if each.start >= start)
        return [" " * indent + comment[0] for comment in comments(self.text, start, end, node)]

    def _cut_in_flow(self, node: Node, start: int, end: int, key: Node) -> str:
        margin = self.style.newline + " " * max(key.column, 1)
        return "".join(remark + margin for remark in self._cut(node, start, end, 1))

    def _starts_line(self, node: Node) -> bool:
        return not self.text[node.start - node.column : node.start].strip(" \ufeff")

    def _line_end(self, position: int) -> int:
        line_break = LINE_BREAK.search(self.text, position)
        return line_break.end() if line_break else len(self.text)

    def _entry_end(self, value: Node, indent: int) -> int:
        """Comments that are indented under an entry belong to it."""
        end = self._line_end(value.end)
        while (line := _COMMENT_LINE.match(self.text, end)) and len(line[1]) > indent:
            end = line.end()
        return end


def _additions(node: Node, kept: list[tuple[Node, Node]], data: Block) -> Additions:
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
