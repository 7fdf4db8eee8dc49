"""Each life and repair time of a study, with its model and what its data show."""

from functools import partial
from typing import NamedTuple

from rcmexpert.analysis.analyse import Analysis, time_specs
from rcmexpert.analysis.life.estimates import LifeEstimate
from rcmexpert.analysis.phrases import METHODS
from rcmexpert.core.wording import spoken
from rcmexpert.report.export.layout import Cell, Field, Plot, Row, Section, Table, grouped
from rcmexpert.report.plots import probability_figure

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
    "Wear-out is shown when the lower is above 1."
)
_PLOT_NOTE = "Probability plots, the shortest life first. Points near the line mean that the model fits."


class _Times(NamedTuple):
    ref: str
    name: str | None
    kind: str  # life or repair
    estimate: LifeEstimate


def life_data(analysis: Analysis) -> Section:
    all_times = _all_times(analysis)
    used = {name for times in all_times if times.estimate.life for name in times.estimate.life.parameters}
    parameters = [name for name in _PARAMETERS if name in used]
    figures = [
        Field(header, 10.5, "number") for header in (*map(_PARAMETERS.__getitem__, parameters), "Mean (h)")
    ]
    bounds = (Field(header, 8, "number") for header in ("Shape from", "Shape to"))
    fields = [
        *grouped("Subject", Field("Item or mode", 20), Field("Name", 26), Field("Time", 7)),
        *grouped("Data", Field("Events", 8, "number"), Field("Suspensions", 13.5, "number")),
        *grouped("Model", Field("Source", 22), Field("Distribution", 14), *figures),
        *grouped("Evidence", Field("Wear-out", 10), *bounds, Field("Trend", 13), Field("Note", 30)),
    ]
    table = Table(fields, [Row(_cells(times, parameters)) for times in all_times], frozen_columns=1)
    return Section(
        "Life data",
        "Life data",
        [table],
        [_NOTE] if all_times else [],
        partial(_plots, all_times),
        _PLOT_NOTE,
    )


def _all_times(analysis: Analysis) -> list[_Times]:
    """An item's life is told once, however many modes share it."""
    model, found = analysis.study.model, []
    for (_, item_id, *within, kind), spec in time_specs(analysis.study):
        item = model.items[item_id]
        ref, name = (
            (f"{item_id}/{within[1]}", item.modes[within[1]].cause) if within else (item_id, item.name)
        )
        if estimate := analysis.lives.of(spec, model.settings.hours_per_year):
            found.append(_Times(ref, name, kind, estimate))
    return found


def _cells(times: _Times, parameters: list[str]) -> tuple[Cell, ...]:
    estimate = times.estimate
    life, fit, request, wear_out = estimate.life, estimate.fit, estimate.request, estimate.wear_out
    counts = (len(request.data.failures), len(request.data.suspensions)) if request else (None, None)
    source = "stated" if fit is None else METHODS[fit.method] if life else "no model fits"
    values = life.parameters if life else {}
    ageing = spoken(wear_out.verdict), wear_out.shape_low, wear_out.shape_high
    return (
        times.ref,
        times.name,
        times.kind,
        *counts,
        source + (f", from {estimate.record.file}" if estimate.record else ""),
        life.distribution if life else None,
        *map(values.get, parameters),
        estimate.mean_repair_time if times.kind == "repair" else life.mean if life else None,
        *(ageing if times.kind == "life" else (None, None, None)),
        spoken(estimate.trend.verdict) if estimate.trend else None,
        fit.note if fit else None,
    )


def _plots(all_times: list[_Times]) -> list[Plot]:
    fitted = [
        (times, request, life)
        for times in all_times
        if times.kind == "life" and (request := times.estimate.request) and (life := times.estimate.life)
    ]
    return [
        Plot(
            f"{times.name} ({times.ref})" if times.name else times.ref,
            partial(probability_figure, request.data, life, request.ranks),
        )
        for times, request, life in sorted(fitted, key=lambda each: each[2].mean)
    ]
