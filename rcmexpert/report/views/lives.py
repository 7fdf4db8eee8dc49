"""Each life and repair time of a study, with its model and what its data show."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from rcmexpert.analysis.analyse import Analysis, time_specs
from rcmexpert.analysis.life.estimates import LifeEstimate
from rcmexpert.analysis.phrases import METHODS
from rcmexpert.core.wording import as_words
from rcmexpert.numeric.fitting.probability_plot import can_plot
from rcmexpert.numeric.lifedata import LifeData
from rcmexpert.report.plots.lives import draw_probability
from rcmexpert.report.views.view import (
    CellValue,
    Paragraph,
    Plot,
    PlotGroup,
    View,
    ViewBlock,
    ViewColumn,
    ViewTable,
    grouped,
)

_PARAMETERS = {
    "shape": "Shape",
    "scale": "Scale (h)",
    "location": "Location (h)",
    "sd": "SD (h)",
    "mu": "Mu",
    "sigma": "Sigma",
}
_NOTE = (
    "The bounds are those of a two-parameter Weibull shape, with 90% confidence, whichever model is fitted. "
    "Wear-out is shown when the lower bound is above 1."
)
_PLOT_NOTE = "Probability plots, the shortest life first. Points near the line mean that the model fits."


class _LifeRow(NamedTuple):
    ref: str
    name: str | None
    kind: str  # life or repair
    estimate: LifeEstimate


_Column = ViewColumn[_LifeRow]


def lives_view(analysis: Analysis) -> View:
    rows = _rows(analysis)
    blocks: list[ViewBlock] = [ViewTable(_columns(rows), rows, frozen_columns=1)]
    blocks += [Paragraph(_NOTE, "soft"), PlotGroup(_PLOT_NOTE, partial(_plots, rows))] if rows else []
    return View("Life data", "Life data", blocks)


def _rows(analysis: Analysis) -> list[_LifeRow]:
    """An item's life has one row, however many modes share it."""
    model, found = analysis.study.model, []
    for (_, item_id, *within, kind), spec in time_specs(analysis.study):
        item = model.items[item_id]
        ref, name = (
            (f"{item_id}/{within[1]}", item.modes[within[1]].cause) if within else (item_id, item.name)
        )
        if estimate := analysis.lives.of(spec):
            found.append(_LifeRow(ref, name, kind, estimate))
    return found


def _columns(rows: list[_LifeRow]) -> list[_Column]:
    def parameter(name: str, row: _LifeRow) -> CellValue:
        return row.estimate.life.parameters.get(name) if row.estimate.life else None

    def count(of: Callable[[LifeData], int], row: _LifeRow) -> CellValue:
        return of(row.estimate.request.data) if row.estimate.request else None

    def of_lives(name: str, row: _LifeRow) -> CellValue:
        value: CellValue = getattr(row.estimate.wear_out, name) if row.kind == "life" else None
        return as_words(value) if isinstance(value, str) else value

    used = [name for name in _PARAMETERS if any(parameter(name, row) is not None for row in rows)]
    subject: list[_Column] = [
        ViewColumn("Item or mode", lambda row: row.ref, 20, tone="soft", into="Name", fold=1, labelled=False),
        ViewColumn("Name", lambda row: row.name, 26),
        ViewColumn("Time", lambda row: row.kind, 7),
    ]
    data: list[_Column] = [
        ViewColumn("Events", partial(count, lambda data: data.failure_count), 8, "number"),
        ViewColumn("Suspensions", partial(count, lambda data: len(data.suspensions)), 13.5, "number"),
    ]
    model: list[_Column] = [
        ViewColumn("Distribution", lambda row: row.estimate.life and row.estimate.life.distribution, 22),
        ViewColumn("Source", _source, 22, tone="soft", into="Distribution", fold=1, labelled=False),
        *(ViewColumn(_PARAMETERS[name], partial(parameter, name), 10.5, "number") for name in used),
        ViewColumn("Mean (h)", _mean, 10.5, "number"),
    ]
    evidence: list[_Column] = [
        ViewColumn("Wear-out", partial(of_lives, "verdict")),
        ViewColumn("Shape from", partial(of_lives, "shape_low"), 8, "number"),
        ViewColumn("Shape to", partial(of_lives, "shape_high"), 8, "number"),
        ViewColumn(
            "Trend", lambda row: as_words(row.estimate.trend.verdict) if row.estimate.trend else None, 13
        ),
        ViewColumn(
            "Note", lambda row: row.estimate.fit.note if row.estimate.fit else None, 30, into="Name", fold=1
        ),
    ]
    return [
        *grouped("Subject", subject),
        *grouped("Data", data),
        *grouped("Model", model),
        *grouped("Evidence", evidence),
    ]


def _source(row: _LifeRow) -> str:
    fit, record = row.estimate.fit, row.estimate.record
    if fit is None and record:
        return f"not known, as {record.history.name} has an error"
    if fit is None:
        return "an estimate" if row.estimate.is_estimate else "stated"
    source = METHODS[fit.method] if row.estimate.life else "no model fits"
    if row.estimate.is_estimate:
        source += ", with an estimate"
    if not row.estimate.mean_is_known:
        source = "a constant rate, as the data cannot tell the mean"
    return source + (f", from {record.history.name}" if record else "")


def _mean(row: _LifeRow) -> float | None:
    life = row.estimate.life
    return row.estimate.mean_repair_time if row.kind == "repair" else life.mean if life else None


def _plots(rows: list[_LifeRow]) -> list[Plot]:
    fitted = [
        (row, request, life)
        for row in rows
        if row.kind == "life" and (request := row.estimate.request) and (life := row.estimate.life)
        if can_plot(request.data)
    ]
    return [
        Plot(
            f"{row.name} ({row.ref})" if row.name else row.ref,
            partial(draw_probability, data=request.data, life=life, ranks=request.ranks),
        )
        for row, request, life in sorted(fitted, key=lambda each: each[2].mean)
    ]
