"""The single lines above and below the panes: the tabs with the progress, and the keys."""

from collections.abc import Sequence
from functools import cache

from rich.segment import Segment
from rich.style import Style
from rich.text import Text
from textual import events
from textual.strip import Strip
from textual.widget import Widget

from rcmexpert.report.terminal.console import one_line, plain

_METER = 10
_LONGEST_TITLE = 40


class KeyLine(Widget):
    """A click on a name does what its key does."""

    def lines(self) -> Sequence[Text]:
        raise NotImplementedError

    def render_line(self, y: int) -> Strip:
        """This is quicker than `render`, whose text Textual would convert and wrap."""
        return Strip(Segment.apply_style(self.lines()[y].render(self.app.console), self.rich_style))

    def on_click(self, event: events.Click) -> None:
        if key := event.style.meta.get("key"):
            self.app.simulate_key(key)

    @staticmethod
    def clickable(text: Text, key: str) -> Text:
        text.stylize(_marked_with(key))
        return text


@cache
def _marked_with(key: str) -> Style:
    """Each new mark has an id of its own, and so would miss rich's caches of styles."""
    return Style.from_meta({"key": key})


class TabBar(KeyLine):
    _shown: tuple[str, Sequence[str], str, int, int, int] = "", (), "", 0, 0, 0

    def show(self, title: str, tabs: Sequence[str], current: str, progress: tuple[int, int, int]) -> None:
        """`progress` counts the decided modes, all modes, and what needs attention."""
        if (shown := (title, tabs, current, *progress)) != self._shown:
            self._shown = shown
            self.refresh()

    def lines(self) -> Sequence[Text]:
        title, tabs, current, decided, total, warned = self._shown
        filled = _METER * decided // max(total, 1)
        meter = Text.assemble(("━" * filled, "green"), ("─" * (_METER - filled), "dim"))
        count, brief = (Text(f"{decided:,}{word}{total:,} decided", "bold") for word in (" of ", "/"))
        warnings = Text(f"! {warned:,}" if warned else "", "bold yellow")
        name = plain(one_line(title, _LONGEST_TITLE), "bold")
        lines = (self._names(tabs, current, named) for named in range(len(tabs), 0, -1))
        room = self.size.width - brief.cell_len - 2
        line = next((each for each in lines if each.cell_len <= room), self._names(tabs, current, 0))
        for choice in (name, meter, count, warnings), (meter, count, warnings), (count, warnings), (brief,):
            right = Text("  ").join(filter(None, choice))
            if (gap := self.size.width - line.cell_len - right.cell_len - 1) > 0:
                return [line + " " * gap + right]
        return [line]

    def _names(self, tabs: Sequence[str], current: str, named: int) -> Text:
        """Only that many tabs are named, around the open one. The others show just their number."""
        line = Text()
        at = tabs.index(current) if current in tabs else 0
        first = min(max(at - named // 2, 0), len(tabs) - named)
        for number, name in enumerate(tabs, 1):
            if name == current:
                label = Text.assemble((f" {number} {name} ", "bold reverse cyan"))
            else:
                is_named = 0 < number - first <= named
                label = Text.assemble((f" {number}", "cyan"), f" {name}" if is_named else "…")
            line.append(self.clickable(label, str(number)))
            line.append(" " * (self.size.width >= 100))
        return line


class KeyBar(KeyLine):
    """As many keys as fit. Those that are `always` shown stand at the end."""

    _keys: Sequence[tuple[str, str, str]] = ()
    _always = 0

    def show(self, keys: Sequence[tuple[str, str, str]], always: int) -> None:
        """Each has the key, the key as it is written for people, and what it does."""
        if keys != self._keys:
            self._keys, self._always = keys, always
            self.refresh()

    def lines(self) -> Sequence[Text]:
        hints = [
            self.clickable(Text.assemble((f" {written}", "bold cyan"), f" {label} "), key)
            for key, written, label in self._keys
        ]
        split = len(hints) - self._always
        last, lines = Text().join(hints[split:]), [Text() for _ in range(self.size.height or 1)]
        rooms = [self.size.width - last.cell_len * (line is lines[-1]) for line in lines]
        row = 0
        for hint in hints[:split]:
            row += lines[row].cell_len + hint.cell_len > rooms[row]
            if row == len(lines):
                break
            lines[row].append(hint)
        lines[-1] += Text(" " * (rooms[-1] - lines[-1].cell_len)) + last
        return lines
