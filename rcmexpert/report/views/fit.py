"""The life models fitted to a failure history: a few components in full, or else a line for each."""

from collections.abc import Iterator
from functools import partial

from rcmexpert.analysis.life.doubts import disagreement_phrase
from rcmexpert.analysis.life.fitting import (
    MOST_IN_FULL,
    Bounded,
    FitOptions,
    FitReport,
    FittedTimes,
    GroupFit,
)
from rcmexpert.analysis.phrases import METHODS, model_phrase
from rcmexpert.core.wording import as_words, counted, figure, hours, joined
from rcmexpert.numeric.adequacy import FEWEST_TO_TEST, Adequacy
from rcmexpert.numeric.fitting.probability_plot import can_plot
from rcmexpert.numeric.lifedata import LifeData
from rcmexpert.numeric.priors import DEFAULT_PRIOR
from rcmexpert.numeric.ranking import FEWEST_TO_RANK, RankedFit, probability_plot
from rcmexpert.numeric.serial_correlation import SerialCorrelation
from rcmexpert.numeric.trend import Trend
from rcmexpert.numeric.wearout import WearOut
from rcmexpert.report.terminal.text_plots import plot_lines
from rcmexpert.report.views.findings import finding_list
from rcmexpert.report.views.reading import aligned, reading_lines
from rcmexpert.report.views.view import Paragraph, TextDrawing, View, ViewBlock, ViewColumn, ViewTable
from rcmexpert.study.clock import Clock

_WIDEST_FIGURE = 1e7
_USELESS_BOUND = 1e-6  # as a share of the figure that it bounds
_MEASURES = {"aicc": "AICc", "r": "r", "ks": "K-S", "ad": "A-D"}
_WEAR_OUT = {
    "shown": "Shown: the chance of failure rises with age, so an age limit can help.",
    "ruled_out": "Ruled out: the chance of failure falls with age, so an age limit would add failures.",
    "unclear": "Unclear: these data cannot tell whether the chance of failure rises with age.",
}
_TRENDS = {
    "none": "None found.",
    "worsening": "Worsening: failures are coming faster.",
    "improving": "Improving: failures are coming more slowly.",
}
_NOT_IN_BOUNDS = "The bounds and tests below do not use it."
_CORRELATIONS = {
    "none": "No correlation found.",
    "positive": "Positive correlation: long and short times come in runs.",
    "negative": "Negative correlation: long and short times alternate.",
    "unclear": "The test cannot tell.",
}
_FORMATS = {"aicc": ",.1f", "r": ".4f", "ks": ".3f", "ad": ".4g"}


def fit_view(report: FitReport) -> View:
    history = report.history
    file = f"{history.name}, read as {'a dated log' if history.kind == 'log' else 'a table of times'}"
    reading = reading_lines(history.columns, history.used, history.left_out, history.unread)
    blocks: list[ViewBlock] = [aligned([("File", file), *reading]), finding_list(history.findings)]
    if len(report.groups) > MOST_IN_FULL:
        blocks += _summary(report)
    else:
        blocks += [
            block for group in report.groups for block in _in_full(group, report.options, report.clock)
        ]
    return View("Fit", "Life models", blocks)


def _summary(report: FitReport) -> Iterator[ViewBlock]:
    options, listed, count = report.options, report.groups, len(report.history.groups)
    any_other_model = any(group.fit.distribution != options.distribution for group in listed)
    columns: list[ViewColumn[GroupFit]] = [
        ViewColumn("Component", lambda row: row.name, 20),
        ViewColumn("Failed", lambda row: row.data.failure_count, kind="number"),
        ViewColumn("Susp.", lambda row: len(row.data.suspensions), kind="number", joined=True),
        ViewColumn(
            "Model",
            lambda row: row.fit.distribution if row.life and any_other_model else None,
            12,
            into="Component",
            fold=1,
        ),
        ViewColumn(
            "MTTF h", lambda row: "cannot tell" if _cannot_tell(row) else _mean_cell(row.mean), kind="number"
        ),
        ViewColumn(
            "MTTR h",
            lambda row: _mean_cell(row.repair.mean) if row.repair else None,
            kind="number",
            into="Component",
            fold=2,
        ),
        ViewColumn("Wear-out", lambda row: as_words(row.wear_out.verdict), kind="mark"),
        ViewColumn("Trend", _trend_cell, kind="mark"),
    ]
    yield ViewTable(
        columns, listed, f"{count:,} components: {options.distribution} {_method(options.method, options)}"
    )
    if unlisted := count - len(listed):
        yield Paragraph(f"... and {unlisted:,} more, with no more failures; --json lists every one", "soft")
    if any(group.mean.is_rough or (group.repair and group.repair.mean.is_rough) for group in listed):
        yield Paragraph("~ marks a mean whose bounds are unknown, or over tenfold apart.", "soft")
    yield finding_list((finding for group in listed for finding in group.findings), brief=True)
    yield Paragraph("For one in full, with its bounds and plot, give --component NAME.", "soft")


def _in_full(group: GroupFit, options: FitOptions, clock: Clock) -> Iterator[ViewBlock]:
    data, repair = group.data, group.repair
    counts = [counted(data.failure_count, "failure"), counted(len(data.suspensions), "suspension")]
    counts = counts * bool(data.size) + ([counted(repair.data.size, "repair time")] if repair else [])
    yield Paragraph(f"\n{group.name}: {joined(counts) or 'no lives'}", "strong")
    yield aligned(
        [
            *(_life_lines(group, options) if data.size else ()),
            *_in_units_of_use(group, clock),
            *(_repair_lines(repair, options) if repair else ()),
        ]
    )
    plotted, event = (repair, "repaired") if repair and not data.size else (group, "failed")
    if plotted.life and can_plot(plotted.data):
        title = f"Share {event} against hours; in a good fit the points follow the line"
        yield TextDrawing(
            title, partial(plot_lines, probability_plot(plotted.data, plotted.life, options.ranks))
        )
    yield from _ranking(group, options, "Life models")
    yield from _ranking(repair, options, "Repair models") if repair else ()
    yield finding_list(finding._replace(ref="") for finding in group.findings)


def _in_units_of_use(group: GroupFit, clock: Clock) -> Iterator[tuple[str, str]]:
    ages = {"MTTF": None if _cannot_tell(group) else group.mean.value, "B10": group.b10.value}
    for unit, each in clock.use_in(1.0).items():
        known = [f"{name} {figure(age * each)} {unit}" for name, age in ages.items() if age]
        yield f"In {unit}", "; ".join([*known, f"an hour is {figure(each)} {unit}"])


def _ranking(times: FittedTimes, options: FitOptions, title: str) -> Iterator[ViewBlock]:
    if len(times.ranking) < 2:
        return
    ranked_by = _MEASURES[options.rank_by if times.data.is_plain else "aicc"]
    first = "1=" if any(model.tied for model in times.ranking) else "1"

    def place(model: RankedFit) -> str:
        number = times.ranking.index(model) + 1
        return "-" if model.set_aside else first if number == 1 or model.tied else str(number)

    def mean(model: RankedFit) -> float | str:
        if model.fit.life is None:
            return "-"
        return model.fit.life.mean if times.data.can_tell(model.fit.life.mean) else "cannot tell"

    def measure(name: str, model: RankedFit) -> str:
        return "-" if (value := getattr(model, name)) is None else format(value, _FORMATS[name])

    columns: list[ViewColumn[RankedFit]] = [
        ViewColumn("", place, kind="mark"),
        ViewColumn("Model", lambda model: model.fit.distribution, 14, joined=True),
        ViewColumn("Mean h", mean, kind="number", digits=4),
        *(ViewColumn(header, partial(measure, name), kind="number") for name, header in _MEASURES.items()),
    ]
    yield ViewTable(columns, times.ranking, f"{title}, best first by {ranked_by}")
    if not times.data.is_plain:
        yield Paragraph("Only AICc is given: the other measures need exact ages, watched from new.", "soft")
    if any(model.set_aside for model in times.ranking):
        different = counted(times.data.different_failures, "different time")
        yield Paragraph(f"Models marked - are set aside: {different} cannot test them.", "soft")
    if times.data.size < FEWEST_TO_RANK:
        yield Paragraph("With so few times this order means little.", "soft")
    elif first == "1=":
        yield Paragraph("The data cannot tell the models marked 1= apart.", "soft")


def _mean_cell(mean: Bounded) -> str:
    if mean.value is None:
        return "-"
    text = figure(mean.value, 3) if mean.value < _WIDEST_FIGURE else f"{mean.value:.0e}"
    return f"~{text}" if mean.is_rough else text


def _trend_cell(group: GroupFit) -> str:
    return "-" if group.trend is None else "unclear" if group.trend.is_in_doubt else group.trend.verdict


def _cannot_tell(group: GroupFit) -> bool:
    """True if a model was fitted, but its mean is not to be believed."""
    return group.life is not None and group.mean.value is None


def _method(method: str, options: FitOptions) -> str:
    ranks = f" with {options.ranks} ranks" if method in ("rrx", "rry") else ""
    return f"by {METHODS[method]}{ranks}"


def _record_lines(data: LifeData) -> Iterator[tuple[str, str]]:
    if data.between:
        found = counted(len(data.between), "failure")
        yield "Inspected", f"{found} found at an inspection: each is known only to lie between two ages."
    if data.entries:
        units = counted(len(data.entries), "unit")
        yield "Entered", f"{units} already in service when records began: each counts from that age on."


def _life_lines(group: GroupFit, options: FitOptions) -> Iterator[tuple[str, str]]:
    stated = "" if options.shape is None else ", with the shape as stated"
    method = _method(group.fit.method, options)
    yield from _record_lines(group.data)
    yield "Model", f"{model_phrase(group.life)}, {method}{stated}" if group.life else "None fits."
    if group.fit.method == "bayes" and options.shape is None:
        yield "Prior", f"A weak one: the shape is likely to be near {DEFAULT_PRIOR.shape}. {_NOT_IN_BOUNDS}"
    if group.life:
        yield "Fit", _adequacy(group.adequacy, group.data)
    yield "Wear-out", _wear_out(group.wear_out)
    if _cannot_tell(group):
        at_least = f" It is {_bounded(Bounded(None, group.mean.low))}." if group.mean.low else ""
        yield "MTTF", f"The data cannot tell.{at_least}"
    for label, bounded, note in (
        ("MTTF", Bounded(None, None) if _cannot_tell(group) else group.mean, ""),
        ("B10 life", group.b10, ", the age by which 10% fail"),
        ("MTBF", group.mtbf, ", if the rate is constant"),
    ):
        if bounded.value or bounded.low:
            yield label, _bounded(bounded) + note
    yield "Trend", _trend(group.trend, group.failures_next_year)
    yield "Serial", _serial(group.serial)


def _repair_lines(repair: FittedTimes, options: FitOptions) -> Iterator[tuple[str, str]]:
    if repair.life:
        yield "Repair", f"{model_phrase(repair.life)}, {_method(repair.fit.method, options)}"
    yield "MTTR", _bounded(repair.mean) + ("" if repair.life else ", the average, as no model fits")


def _bounded(bounded: Bounded) -> str:
    if bounded.low and bounded.high:
        bounds = f"90% bounds {figure(bounded.low, 3)} to {hours(bounded.high, 3)}"
    elif bounded.low and bounded.value and bounded.low < _USELESS_BOUND * bounded.value:
        bounds = "the data cannot rule out almost zero"
    elif bound := bounded.low or bounded.high:
        bounds = f"{'over' if bounded.low else 'under'} {hours(bound, 3)} with 95% confidence"
    else:
        bounds = "the data give no bounds"
    return f"{hours(bounded.value)} ({bounds})" if bounded.value else bounds


def _wear_out(wear_out: WearOut) -> str:
    if wear_out.shape_low is None or wear_out.shape_high is None:
        return "Unclear: the test needs failures at two different times."
    bounds = f"{figure(wear_out.shape_low)} to {figure(wear_out.shape_high)}"
    return f"{_WEAR_OUT[wear_out.verdict]} The Weibull shape's 90% bounds are {bounds}; 1 means no ageing."


def _adequacy(test: Adequacy | None, data: LifeData) -> str:
    if test is None:
        needs = "exact ages at failure" if data.between else f"{FEWEST_TO_TEST} failures, at varied ages"
        return f"Not tested: it needs {needs}."
    verdict = (
        "Poor: no one Weibull life describes the data" if test.is_poor else "No misfit of a Weibull found"
    )
    return f"{verdict}. The test's score is {test.statistic:.2f}; above {test.limit:.2f} is poor."


def _trend(trend: Trend | None, failures_next_year: float | None) -> str:
    if trend is None:
        return "Not tested: it needs three times between failures, in a known order."
    is_unclear = trend.by_laplace not in ("none", trend.verdict)
    verdict = "Unclear." if is_unclear else _TRENDS[trend.verdict]
    text = (
        f"{verdict} U is {figure(trend.statistic)}; a steady rate gives "
        f"{figure(trend.lower)} to {figure(trend.upper)} ({trend.degrees_of_freedom:,} degrees of freedom). "
        f"Laplace's score is {trend.laplace:.2f}."
    )
    if trend.verdict != trend.by_laplace:
        text += f" {disagreement_phrase(trend)}"
    if growth := trend.crow_amsaa:
        text += f" Crow-AMSAA: shape {figure(growth.shape)}, rate {growth.rate:.4g}."
    if failures_next_year is not None:
        text += f" If it goes on, expect about {figure(failures_next_year, 2)} failures in the next year."
    return text


def _serial(serial: SerialCorrelation | None) -> str:
    if serial is None:
        return "Not tested: it needs six varied times in a known order."
    bounds = f"dL {serial.lower:.3f}, dU {serial.upper:.3f}"
    return f"{_CORRELATIONS[serial.verdict]} Durbin-Watson d is {serial.statistic:.3f} ({bounds})."
