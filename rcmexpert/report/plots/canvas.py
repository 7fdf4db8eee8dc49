"""What all plots share: their style, and how they become a figure, an SVG element or a file."""

import io
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from rcmexpert.core.errors import quote, refuse
from rcmexpert.files.atomic import write_atomically
from rcmexpert.report.plots.fonts import add_missing_fonts
from rcmexpert.report.terminal.console import make_console, one_line, plain
from rcmexpert.report.views.view import Plot

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_ENDINGS = (".png", ".svg", ".pdf")
_PANEL_INCHES = 4.8, 3.4
_LONGEST_TITLE = 56
DATA_COLOUR, MODEL_COLOUR, PALE_COLOUR = "#1f4e79", "#c55a11", "#b8c4d0"
_STYLE = {
    "font.size": 9,
    "axes.grid": True,
    "grid.color": "#e4e4e4",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.formatter.useoffset": False,
    "lines.markersize": 4,
    "savefig.dpi": 130,
    "text.parse_math": False,  # A dollar sign in a name is only a dollar sign.
    "svg.fonttype": "none",
    "svg.hashsalt": "rcmexpert",  # The same figure gives the same file.
}


def svg_of(plot: Plot) -> str:
    """An <svg> element to put in a page, without the plot's title. It refers to nothing outside itself."""
    text = io.StringIO()
    with styled():
        sheet = blank_figure(1, 1)
        plot.draw(sheet.add_subplot())
        sheet.savefig(text, format="svg", metadata=dict.fromkeys(("Creator", "Date", "Format", "Type")))
    return "<svg" + text.getvalue().partition("<svg")[2]


def save_plots(plots: Sequence[Plot], path: Path) -> None:
    """Save the plots as one picture, two to a row."""
    check_picture_name(path)
    if not plots:
        raise refuse("there are no figures to plot; run the command without --plot to see why", path)
    shape = (len(plots) + 1) // 2, min(len(plots), 2)
    with styled():
        sheet = blank_figure(*shape)
        for plot, part in zip(plots, sheet.subfigures(*shape, squeeze=False).flat, strict=False):
            part.suptitle(one_line(plot.title, _LONGEST_TITLE), fontweight="bold")
            plot.draw(part.add_subplot())
    save_figure(sheet, path)


def check_picture_name(path: Path) -> None:
    if path.suffix.lower() not in _ENDINGS:
        raise refuse(f"a plot cannot be saved under this name; end it with {', '.join(_ENDINGS)}", path)


def save_figure(sheet: "Figure", path: Path) -> None:
    """If no font has some of its letters, say so on standard error. An SVG leaves fonts to its viewer."""
    content, form = io.BytesIO(), path.suffix.lower().removeprefix(".")
    with styled():
        missing = add_missing_fonts(sheet)
        sheet.savefig(content, format=form)
    write_atomically(path, content.getvalue())
    if missing and form != "svg":
        text = f"No installed font has the letters {quote(missing)}, so {path.name} shows boxes for them."
        advice = "Save the plot as .svg, or install a font that has them."
        make_console(stderr=True).print(plain(f"{text} {advice}"))


@contextmanager
def styled() -> Iterator[None]:
    """Matplotlib reads its settings both when a figure is built and when it is saved."""
    from matplotlib import style

    with style.context(_STYLE, after_reset=True), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from")
        yield


def blank_figure(rows: int, columns: int) -> "Figure":
    from matplotlib.figure import Figure

    return Figure(figsize=(columns * _PANEL_INCHES[0], rows * _PANEL_INCHES[1]), layout="constrained")
