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

_BAR, _BOLD = Style(color="cyan"), Style(bold=True)
_Look = tuple[Text, Style | None]  # a line's text, and the cursor's style if the cursor is on it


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
        self._painted: dict[int, _Look] = {}  # each line as it was last drawn, by its index
        self._base_style, self._width = Style(), 0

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
        """The cursor goes on the row of `chosen`. If there is no such row, there is no cursor."""
        before, after = len(self.subjects), len(subjects)
        self.subjects, self._cursor = subjects, range(0)
        # Laying the screen out again is slow. It is done only if the height or the scroll bar can change.
        self.set_reactive(Widget.virtual_size, Size(0, after))
        has_auto_height = self.styles.height and self.styles.height.is_auto
        if after != before and (has_auto_height or max(before, after) > self.size.height):
            self.refresh(repaint=False, layout=True)
        if chosen is not None and chosen in subjects:
            self.put_cursor(subjects.index(chosen))
        else:
            self._repaint()

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return len(self.subjects)

    def _look_of(self, index: int) -> _Look:
        cursor = (self.cursor_style if self.has_focus else _BOLD) if index in self._cursor else None
        return self.line(index) if index < len(self.subjects) else Text(), cursor

    def _repaint(self) -> None:
        """Draw only the lines that have changed."""
        top, (width, height) = self.scroll_offset.y, self.size
        changed = [Region(0, y, width, 1) for y in range(height) if not self._is_painted(top + y)]
        if changed:
            self.refresh(*changed)

    def _is_painted(self, index: int) -> bool:
        look, painted = self._look_of(index), self._painted.get(index)
        # Two texts are equal even if the styles of the whole differ.
        return look == painted and look[0].style == painted[0].style

    def on_focus(self, event: events.Focus) -> None:
        event.prevent_default()  # Textual would draw every line again, on gaining the focus or losing it.
        self.has_focus = True

    def on_blur(self, event: events.Blur) -> None:
        event.prevent_default()
        self.has_focus = False

    def watch_has_focus(self, _has_focus: bool) -> None:
        """Only the cursor shows the focus. The style sheet does not, so it is not applied again."""
        self.refresh_lines(self._cursor.start, len(self._cursor))

    def put_cursor(self, index: int) -> None:
        start, stop, subject = index, index + 1, self.subjects[index]
        while start and self.subjects[start - 1] is subject:
            start -= 1
        while stop < len(self.subjects) and self.subjects[stop] is subject:
            stop += 1
        self._cursor = range(start, stop)
        self._scroll_to_cursor()
        self._repaint()

    def _scroll_to_cursor(self) -> None:
        if self._cursor and self.size.height:
            around = Region(0, max(self._cursor.start - 1, 0), 1, len(self._cursor) + 2)
            self.scroll_to_region(around, animate=False, force=True, immediate=True, x_axis=False)

    def on_resize(self) -> None:
        self._scroll_to_cursor()

    def _go_to_first(self, indexes: range) -> bool:
        index = next((each for each in indexes if self.subjects[each] is not None), None)
        if index is not None:
            self.put_cursor(index)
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

    @property
    def has_more(self) -> bool:
        """Whether it is on the screen with more lines than fit."""
        return self.display and 0 < self.size.height < len(self.subjects)

    def show_more(self) -> None:
        """Scroll on by a page, and from the end back to the top."""
        top = self.scroll_offset.y
        onward = top + max(self.size.height - 1, 1) if top < self.max_scroll_y else 0
        self.scroll_to(y=onward, animate=False, immediate=True)

    def action_jump(self, end: int) -> None:
        self._go_to_first(range(len(self.subjects))[:: -1 if end else 1])
        self.scroll_to(y=self.max_scroll_y if end else 0, animate=False, immediate=True)

    def on_click(self, event: events.Click) -> None:
        offset = event.get_content_offset(self)
        index = len(self.subjects) if offset is None else offset.y + self.scroll_offset.y
        is_on_row = index < len(self.subjects) and self._go_to_first(range(index, index + 1))
        if is_on_row and (self.opens_on_one_click or event.chain == 2):
            self._opened(self.chosen)

    def render_lines(self, crop: Region) -> list[Strip]:
        self._base_style, self._width = self.rich_style, self.scrollable_content_region.width
        return super().render_lines(crop)

    def render_line(self, y: int) -> Strip:
        index = y + self.scroll_offset.y
        text, cursor = self._painted[index] = self._look_of(index)
        if not text and cursor is None:
            return Strip.blank(self._width, self._base_style)
        is_reversed = cursor and cursor.reverse
        text = Text(text.plain) if is_reversed else Text.assemble(text)  # Reversed colours look like patches.
        text.truncate(self._width - 1, overflow="ellipsis", pad=True)
        style = self._base_style + cursor
        bar = Segment(" " if cursor is None else "▌", self._base_style + _BAR)
        return Strip([bar, *Segment.apply_style(text.render(self.app.console), style)], self._width)


class DrawnList(RowList):
    """A list whose lines are all drawn beforehand, and again when its width changes."""

    _draw: Callable[[int], Sequence[tuple[Any, Text]]] | None = None
    _lines: Sequence[Text] = ()
    _drawn_for = 0

    def draw(self, draw: Callable[[int], Sequence[tuple[Any, Text]]], chosen: Any = None) -> None:
        """`draw` takes the width, and gives each line's subject and text."""
        self._draw, self._drawn_for = draw, self.room
        if chosen is None and self.scroll_offset.y:
            self.scroll_to(y=0, animate=False, immediate=True)
        lines = draw(self.room)
        self._lines = [text for _, text in lines]
        self.set_subjects([subject for subject, _ in lines], chosen)

    def line(self, index: int) -> Text:
        return self._lines[index]

    def on_resize(self) -> None:
        if self._draw and self.room != self._drawn_for:
            self.draw(self._draw, self.chosen)
