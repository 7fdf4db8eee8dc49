"""The sections as one HTML page, with no script and no reference to anything outside itself."""

from functools import partial
from importlib.resources import files
from typing import NamedTuple

from rcmexpert.analysis.analyse import Analysis
from rcmexpert.core.wording import chance_text, figure, percent
from rcmexpert.report.explain import explanation
from rcmexpert.report.export.layout import Cell, Kind, Progress, Section
from rcmexpert.report.export.sections import sections
from rcmexpert.report.plots import svg_of
from rcmexpert.report.terminal.console import printable

# These keep the page of a whole plant quick to write and to open.
_MOST_PLOTS = 12  # in each section
_ROWS_AT_ONCE = 500  # Later rows are folded away in lots of this many, and have no working.


class _Part(NamedTuple):
    section: Section
    figures: list[tuple[str, str]]  # captions and SVG
    plot_count: int


def page(analysis: Analysis, progress: Progress) -> bytes:
    from jinja2 import Environment, FunctionLoader, StrictUndefined

    parts = [_part(section, progress) for section in sections(analysis)]
    progress("Writing the page")
    environment = Environment(
        loader=FunctionLoader(lambda name: files(__package__).joinpath(name).read_text(encoding="utf-8")),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    text = environment.get_template("page.html").render(
        title=analysis.study.title,
        parts=parts,
        rows_at_once=_ROWS_AT_ONCE,
        shown=_shown,
        explanation=partial(explanation, analysis),
    )
    return printable(text).encode()


def _part(section: Section, progress: Progress) -> _Part:
    plots = section.plots()
    if plots:
        progress(f"Drawing the plots for {section.name}")
    return _Part(section, [(plot.caption, svg_of(plot.draw())) for plot in plots[:_MOST_PLOTS]], len(plots))


def _shown(cell: Cell, kind: Kind = "number") -> str:
    if cell is None or isinstance(cell, str):
        return (cell or "").strip()
    if kind == "chance":
        return chance_text(cell)
    return percent(cell) if kind == "share" else figure(cell, 3)
