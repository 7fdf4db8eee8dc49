"""What a view is made of. A view says what to show, and each writer decides how to draw it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from itertools import groupby
from typing import TYPE_CHECKING, Any, Generic, Literal, NamedTuple, TypeVar

if TYPE_CHECKING:
    from matplotlib.axes import Axes

T = TypeVar("T")

Medium = Literal["terminal", "page", "workbook"]
Media = Literal[Medium, "screens", "exports", "everywhere"]
"""Where a block or a column is shown. The page is both one of the screens and one of the exports."""
_LEFT_OUT_OF = {"screens": "workbook", "exports": "terminal", "everywhere": None}

CellValue = str | float | None
"""Text is always shown as it is, a number is left unrounded, and None is a blank."""

CellKind = Literal["text", "mark", "number", "share", "chance"]
"""A mark is a letter or a short word. A share is shown as a percentage, and a chance to two decimals."""

Progress = Callable[[str], None]
"""A function that is told of each step of an export as it starts."""


class Styled(NamedTuple):
    """A tone is strong, soft, name, good, info, warning or error, or a background colour such as #ffe680."""

    value: CellValue
    tone: str = ""


@dataclass(frozen=True)
class ViewColumn(Generic[T]):
    """A column, with the function that gives its cell for a row. `width` is in characters.

    Where a table is too wide for a screen or a page, columns move under the column named by `into`, the
    lowest `fold` first. One whose `fold` is 0 always moves, without its header. A workbook keeps them all.
    """

    header: str
    cell: Callable[[T], CellValue | Styled]
    width: float = 10
    kind: CellKind = "text"
    _: KW_ONLY
    group: str = ""  # a header above the headers of neighbouring columns
    only: Media = "everywhere"
    tone: str = ""
    into: str = ""
    fold: int = 0
    labelled: bool = True  # whether a cell that has moved starts with its header
    repeats: bool = True  # False leaves a cell blank on a screen if the row above has the same text
    joined: bool = False  # in the terminal, no line parts it from the column before
    printed: bool = True  # False keeps the last columns of a sheet off paper, to leave the rest legible
    digits: int = 3  # the significant figures of a number on a screen


@dataclass(frozen=True)
class Band:
    """A row that heads the rows under it, or totals them. `figures` go in the columns with those headers."""

    title: str
    note: str = ""
    figures: Mapping[str, CellValue] = field(default_factory=dict)

    def span(self, columns: Sequence[ViewColumn[Any]]) -> int:
        """The number of columns before the first figure."""
        return next((at for at, each in enumerate(columns) if each.header in self.figures), len(columns))


@dataclass(frozen=True)
class ViewTable(Generic[T]):
    columns: Sequence[ViewColumn[T]]
    rows: Sequence[T | Band]
    title: str = ""
    _: KW_ONLY
    only: Media = "everywhere"
    heading: Callable[[T], str] | None = None  # a screen starts a band wherever this text changes
    ruled: bool = False  # the terminal draws a line between rows
    explained: bool = False  # the rows are modes or parts, and the page shows the working under each
    frozen_columns: int = 0

    def columns_for(self, medium: Medium) -> list[ViewColumn[T]]:
        return [column for column in self.columns if is_shown(column.only, medium)]


class Paragraph(NamedTuple):
    text: str
    tone: str = ""
    only: Media = "everywhere"


class ListEntry(NamedTuple):
    """A labelled line, with the details that stand under it. The tone is the label's."""

    label: str
    text: str = ""
    details: Sequence[str] = ()
    tone: str = "strong"


class EntryList(NamedTuple):
    """Texts may run on from their labels, line up beside them, or stand out as a report's key figures."""

    title: str
    entries: Sequence[ListEntry]
    form: Literal["running", "aligned", "figures"] = "running"
    only: Media = "everywhere"


class TextDrawing(NamedTuple):
    """`draw` takes the width and whether to keep to ASCII, and gives the lines."""

    title: str
    draw: Callable[[int, bool], Sequence[str]]
    only: Media = "terminal"


class Plot(NamedTuple):
    title: str
    draw: Callable[["Axes"], None]


class PlotGroup(NamedTuple):
    """`plots` is called only by a writer that draws them."""

    note: str
    plots: Callable[[], Sequence[Plot]]
    only: Media = "page"


ViewBlock = ViewTable[Any] | Paragraph | EntryList | TextDrawing | PlotGroup


class View(NamedTuple):
    """What one command prints, which is also a sheet of the workbook and a section of the page."""

    name: str  # of the sheet
    title: str
    blocks: Sequence[ViewBlock]

    def blocks_for(self, medium: Medium) -> list[ViewBlock]:
        """The blocks that the medium shows, leaving out lists with no entries."""
        shown = (block for block in self.blocks if is_shown(block.only, medium))
        return [block for block in shown if not isinstance(block, EntryList) or block.entries]


def is_shown(only: Media, medium: Medium) -> bool:
    return _LEFT_OUT_OF[only] != medium if only in _LEFT_OUT_OF else only == medium


def grouped(group: str, columns: Sequence[ViewColumn[T]]) -> list[ViewColumn[T]]:
    return [replace(column, group=group) for column in columns]


def group_headers(columns: Sequence[ViewColumn[Any]]) -> list[tuple[str, int]]:
    """The upper header row, as names and the number of columns under each. Empty if there is none."""
    runs = [(name, len(list(run))) for name, run in groupby(column.group for column in columns)]
    return runs if any(name for name, _ in runs) else []


def with_unit(header: str, unit: str) -> str:
    return f"{header} ({unit})" if unit else header
