"""Draws views as one HTML page, with no script and no reference to anything outside itself."""

from collections.abc import Iterator, Sequence
from functools import partial
from importlib.resources import files

from rcmexpert.analysis.analyse import Analysis
from rcmexpert.core.wording import figure
from rcmexpert.report.plots.canvas import svg_of
from rcmexpert.report.table_layout import lay_out
from rcmexpert.report.terminal.console import printable
from rcmexpert.report.views.explain import explanation_view
from rcmexpert.report.views.exported import exported_views
from rcmexpert.report.views.job_sheets import job_sheets
from rcmexpert.report.views.view import (
    Progress,
    View,
    group_headers,
)

_ROOM = 160  # the characters that fit across a laptop's screen, and across A4 in landscape
# These keep the page of a whole plant quick to write and to open.
_MOST_PLOTS = 12  # in each section
_ROWS_AT_ONCE = 500  # Later rows are folded away in lots of this many, and have no working.


def page(analysis: Analysis, progress: Progress, added: Sequence[View] = ()) -> bytes:
    from jinja2 import Environment, FunctionLoader, StrictUndefined

    def views() -> Iterator[View]:
        for view in every_view:
            progress(f"Writing the section {view.name}")
            yield view

    every_view = list(exported_views(analysis, added))
    environment = Environment(
        loader=FunctionLoader(lambda name: files(__package__).joinpath(name).read_text(encoding="utf-8")),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    text = environment.get_template("page.html").render(
        title=analysis.study.title,
        names=[view.name for view in every_view],
        views=views(),
        job_sheets=job_sheets(analysis),
        most_plots=_MOST_PLOTS,
        rows_at_once=_ROWS_AT_ONCE,
        kind_of=lambda block: type(block).__name__,
        lay_out=partial(lay_out, medium="page", room=_ROOM),
        group_headers=group_headers,
        explanation=partial(explanation_view, analysis),
        svg_of=svg_of,
        figure=figure,
    )
    return printable(text).encode()
