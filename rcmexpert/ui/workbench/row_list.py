"""A list with a cursor, which draws only the lines that are in sight, however many there are."""

from collections.abc import Callable, Sequence
from typing import Any, ClassVar

from rich.segment import Segment
from rich.style import Style
from rich.text import Text
from textual import events
from textual.binding import Binding, BindingType
from textual.geometry import Region, Size
from textual.scroll_view import ScrollView
from textual.strip import Strip
from textual.widget import Widget

_BAR, _NO_BAR = Segment("▌", Style(color="cyan")), Segment(" ")


class RowList(ScrollView, can_focus=True):
    """Each line has a subject. Lines that follow each other with the same subject are one row.

    A line whose subject is None is a heading or a rule, and the cursor passes over it. `moved` is called
    when the user moves the cursor, and `opened` on a double click. They are called at once, and not through
    messages, so that a key which is typed straight afterwards finds the new row.
    """

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("up", "move(-1)"),
        Binding("down", "move(1)"),
        Binding("pageup", "page(-1)"),
        Binding("pagedown", "page(1)"),
        Binding("home", "jump(0)"),
        Binding("end", "jump(-1)"),
    ]
    opens_on_one_click = False
    cursor_style = Style(reverse=True)

    def __init__(
        self, moved: Callable[[Any], None] = lambda _: None, opened: Callable[[Any], None] = lambda _: None
    ) -> None:
        super().__init__()
        self._moved, self._opened = moved, opened
        self.subjects: Sequence[Any] = []
        self._cursor = range(0)

    def line(self, index: int) -> Text:
        raise NotImplementedError

    @property
    def room(self) -> int:
        """The width that a line can have, beside the cursor's bar and the scroll bar."""
        around = self.parent.size.width if isinstance(self.parent, Widget) else 0  # until it is first shown
        return max((self.size.width or around - self.styles.gutter.width) - 2, 1)

    @property
    def chosen(self) -> Any:
        return self.subjects[self._cursor.start] if self._cursor else None

    def set_subjects(self, subjects: Sequence[Any], chosen: Any = None) -> None:
        self.subjects = subjects
        self.virtual_size = Size(0, len(subjects))
        self.choose(chosen)

    def choose(self, subject: Any) -> None:
        """Put the cursor on a row. If there is no such row, there is no cursor."""
        self._cursor = range(0)
        if subject is not None and subject in self.subjects:
            self._put_cursor(self.subjects.index(subject))
        self.refresh()

    def _put_cursor(self, index: int) -> None:
        start, stop, subject = index, index + 1, self.subjects[index]
        while start and self.subjects[start - 1] is subject:
            start -= 1
        while stop < len(self.subjects) and self.subjects[stop] is subject:
            stop += 1
        self._cursor = range(start, stop)
        self._scroll_to_cursor()
        self.refresh()

    def _scroll_to_cursor(self) -> None:
        if self._cursor and self.size.height:
            around = Region(0, max(self._cursor.start - 1, 0), 1, len(self._cursor) + 2)
            self.scroll_to_region(around, animate=False, force=True, immediate=True, x_axis=False)

    def on_resize(self) -> None:
        self._scroll_to_cursor()

    def _go_to_first(self, indexes: range) -> bool:
        index = next((each for each in indexes if self.subjects[each] is not None), None)
        if index is not None:
            self._put_cursor(index)
            self._moved(self.chosen)
        return index is not None

    def action_move(self, step: int) -> None:
        """Past the last row, or where the next row is far away, the text scrolls instead."""
        top, height = self.scroll_offset.y, self.size.height
        if step > 0:
            indexes = range(max(self._cursor.stop, top), min(top + 2 * height, len(self.subjects)))
        else:
            indexes = range(min(self._cursor.start, top + height) - 1, max(top - height, 0) - 1, -1)
        if not self._go_to_first(indexes):
            self.scroll_relative(y=step, animate=False, immediate=True)

    def action_page(self, step: int) -> None:
        count, jump = len(self.subjects), step * (self.size.height - 1)
        target = min(max(self._cursor.start + jump, 0), count - 1)
        self.scroll_relative(y=jump, animate=False, immediate=True)
        if self._cursor:
            self._go_to_first(range(target, self._cursor.start, -step))

    def action_jump(self, end: int) -> None:
        self._go_to_first(range(len(self.subjects))[:: -1 if end else 1])
        self.scroll_to(y=self.max_scroll_y if end else 0, animate=False, immediate=True)

    def on_click(self, event: events.Click) -> None:
        offset = event.get_content_offset(self)
        index = len(self.subjects) if offset is None else offset.y + self.scroll_offset.y
        is_on_row = index < len(self.subjects) and self._go_to_first(range(index, index + 1))
        if is_on_row and (self.opens_on_one_click or event.chain == 2):
            self._opened(self.chosen)

    def render_line(self, y: int) -> Strip:
        index, width = y + self.scroll_offset.y, self.scrollable_content_region.width
        if index >= len(self.subjects):
            return Strip.blank(width, self.rich_style)
        text, is_chosen = self.line(index).copy(), index in self._cursor
        text.truncate(width - 1, overflow="ellipsis", pad=True)
        if is_chosen and self.has_focus and self.cursor_style.reverse:
            text = Text(text.plain)  # Colours would show as patches in a reversed line.
        strip = Strip(text.render(self.app.console))
        if is_chosen:
            strip = strip.apply_style(self.cursor_style if self.has_focus else Style(bold=True))
        return Strip([_BAR if is_chosen else _NO_BAR, *strip]).apply_style(self.rich_style)


class DrawnList(RowList):
    """A list whose lines are all drawn beforehand, and again when its width changes."""

    _draw: Callable[[int], Sequence[tuple[Any, Text]]] | None = None
    _lines: Sequence[Text] = ()
    _drawn_for = 0

    def draw(self, draw: Callable[[int], Sequence[tuple[Any, Text]]], chosen: Any = None) -> None:
        """`draw` takes the width, and gives each line's subject and text."""
        self._draw, self._drawn_for = draw, self.room
        lines = draw(self.room)
        self._lines = [text for _, text in lines]
        self.set_subjects([subject for subject, _ in lines], chosen)

    def line(self, index: int) -> Text:
        return self._lines[index]

    def on_resize(self) -> None:
        if self._draw and self.room != self._drawn_for:
            self.draw(self._draw, self.chosen)
