"""What an export holds, described once for both the workbook and the page."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import compress, groupby
from typing import TYPE_CHECKING, Literal, NamedTuple

from rcmexpert.analysis.modes import ModeResult
from rcmexpert.analysis.spares.parts import PartResult

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Cell = str | float | None
"""Text is always shown as it is, a number is left unrounded, and None is a blank."""

Kind = Literal["text", "mark", "number", "share", "chance"]
"""A mark is a letter or two, centred. A share is shown as a percentage; a chance, to two decimals."""

Progress = Callable[[str], None]
"""Is told of each step as it starts."""


class Field(NamedTuple):
    """A column. `width` is in characters, and neighbours of one `group` share a header above their own."""

    header: str
    width: float
    kind: Kind = "text"
    group: str = ""
    on_page: bool = True  # False for a column that is there for the import, or that the working repeats


class Row(NamedTuple):
    """A `band` heads the rows under it, or totals them. The page shows the working of a row's `subject`."""

    cells: Sequence[Cell]
    style: Literal["", "band", "error", "warning"] = ""
    subject: ModeResult | PartResult | None = None
    tints: Sequence[str] = ()  # a background colour, or nothing, for each of the first cells


@dataclass(frozen=True, slots=True)
class Table:
    fields: Sequence[Field]
    rows: Sequence[Row]
    title: str = ""  # needed only where a section has several tables
    frozen_columns: int = 0

    @property
    def groups(self) -> list[tuple[str, int]]:
        """The upper header row, as names and the number of columns under each. Empty if there is none."""
        runs = [(name, len(list(run))) for name, run in groupby(field.group for field in self.fields)]
        return runs if any(name for name, _ in runs) else []

    def for_page(self) -> "Table":
        kept = [field.on_page for field in self.fields]
        if all(kept):
            return self
        rows = [row._replace(cells=list(compress(row.cells, kept))) for row in self.rows]
        return Table(list(compress(self.fields, kept)), rows, self.title)


class Plot(NamedTuple):
    """`draw` is called only if the plot is shown. Users' text belongs in the caption."""

    caption: str
    draw: Callable[[], "Figure"]


@dataclass(frozen=True, slots=True)
class Section:
    """A sheet of the workbook, and a part of the page. Only the page has plots, and it keeps the first."""

    name: str
    title: str
    tables: Sequence[Table]
    notes: Sequence[str] = ()
    plots: Callable[[], Sequence[Plot]] = tuple
    plot_note: str = ""


def grouped(group: str, *fields: Field) -> list[Field]:
    return [field._replace(group=group) for field in fields]


def with_unit(header: str, unit: str) -> str:
    return f"{header} ({unit})" if unit else header
