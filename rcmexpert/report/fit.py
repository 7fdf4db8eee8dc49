"""A life data analysis in the terminal."""

from collections.abc import Iterable, Iterator

from rich import box
from rich.console import Console
from rich.table import Table

from rcmexpert.analysis.life.fitting import (
    MOST_IN_FULL,
    Bounded,
    FitOptions,
    FitReport,
    FittedTimes,
    GroupFit,
)
from rcmexpert.analysis.phrases import METHODS, model_phrase
from rcmexpert.core.wording import counted, figure, hours, joined, spoken
from rcmexpert.numeric.ranking import FEWEST_TO_RANK, probability_plot
from rcmexpert.numeric.serial import Serial
from rcmexpert.numeric.trend import Trend
from rcmexpert.numeric.wearout import WearOut
from rcmexpert.report.findings import print_findings, print_short_findings
from rcmexpert.report.reading import print_lines, reading_lines
from rcmexpert.report.terminal.console import plain
from rcmexpert.report.textplot import plot_lines
from rcmexpert.tables.history.read import History

_WIDEST_FIGURE = 1e7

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
_CORRELATIONS = {
    "none": "No correlation found.",
    "positive": "Positive correlation: long and short times come in runs.",
    "negative": "Negative correlation: long and short times alternate.",
    "unclear": "The test cannot tell.",
}


def print_fit(console: Console, report: FitReport) -> None:
    """A few components in full, or else one line for each."""
    print_lines(console, _reading(report.history))
    print_findings(console, report.history.findings)
    if len(report.groups) > MOST_IN_FULL:
        _print_summary(console, report)
        return
    for group in report.groups:
        _print_group(console, group, report.options)


def _table(left: Iterable[str], *headers: str) -> Table:
    """Columns of figures, but for those named in `left`."""
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for header in headers:
        table.add_column(header, justify="left" if header in left else "right", overflow="fold")
    return table


def _reading(history: History) -> Iterator[tuple[str, str]]:
    yield (
        "File",
        f"{history.path.name}, read as {'a dated log' if history.kind == 'log' else 'a table of times'}",
    )
    yield from reading_lines(history.columns, history.used, history.left_out)


def _print_summary(console: Console, report: FitReport) -> None:
    options, listed, count = report.options, report.groups, len(report.history.groups)
    rows = [_summary_cells(group) for group in listed]
    headers = list(rows[0])
    if not any(group.repair for group in listed):
        headers.remove("MTTR h")
    if all(group.fit.distribution == options.distribution for group in listed):
        headers.remove("Model")
    table = _table(("Component", "Model", "Wear-out", "Trend"), *headers)
    for column in table.columns[1:]:
        column.no_wrap = True
    for cells in rows:
        table.add_row(*(plain(cells[header]) for header in headers))
    console.print(f"\n{count:,} components: {options.distribution} {_how(options)}", style="bold")
    console.print(table)
    if unlisted := count - len(listed):
        console.print(
            f"... and {unlisted:,} more, with no more failures; --json lists every one", style="dim"
        )
    if any(group.mean.is_rough or (group.repair and group.repair.mean.is_rough) for group in listed):
        console.print("~ marks a mean whose bounds are unknown, or over tenfold apart.", style="dim")
    console.print()
    print_short_findings(console, (finding for group in listed for finding in group.findings))
    console.print("For one in full, with its bounds and plot, give --component NAME.", style="dim")


def _summary_cells(group: GroupFit) -> dict[str, str]:
    return {
        "Component": group.name,
        "Failed": f"{len(group.data.failures):,}",
        "Susp.": f"{len(group.data.suspensions):,}",
        "Model": group.fit.distribution if group.life else "-",
        "MTTF h": _cell(group.mean),
        "MTTR h": _cell(group.repair.mean) if group.repair else "-",
        "Wear-out": spoken(group.wear_out.verdict),
        "Trend": group.trend.verdict if group.trend else "-",
    }


def _cell(mean: Bounded) -> str:
    if mean.value is None:
        return "-"
    text = figure(mean.value, 3) if mean.value < _WIDEST_FIGURE else f"{mean.value:.0e}"
    return f"~{text}" if mean.is_rough else text


def _how(options: FitOptions) -> str:
    ranks = "" if options.method == "mle" else f" with {options.ranks} ranks"
    return f"by {METHODS[options.method]}{ranks}"


def _print_group(console: Console, group: GroupFit, options: FitOptions) -> None:
    data, repair = group.data, group.repair
    counts = [counted(len(data.failures), "failure"), counted(len(data.suspensions), "suspension")]
    repair_count = [counted(repair.data.size, "repair time")] if repair else []
    console.print()
    console.print(
        plain(f"{group.name}: {joined(counts * bool(data.size) + repair_count) or 'no lives'}", "bold")
    )
    if data.size:
        print_lines(console, _life_lines(group, options))
    if repair:
        print_lines(console, _repair_lines(repair, options))
    if group.life:
        _print_plot(console, group, options, "failed")
    elif repair and not data.size:
        _print_plot(console, repair, options, "repaired")
    _print_ranking(console, group, options, "Life models")
    if repair:
        _print_ranking(console, repair, options, "Repair models")
    if group.findings:
        console.print()
        print_findings(console, (finding._replace(ref="") for finding in group.findings))


def _life_lines(group: GroupFit, options: FitOptions) -> Iterator[tuple[str, str]]:
    stated = "" if options.shape is None else ", with the shape as stated"
    yield "Model", f"{model_phrase(group.life)}, {_how(options)}{stated}" if group.life else "None fits."
    yield "Wear-out", _wear_out(group.wear_out)
    for label, bounded, note in (
        ("MTTF", group.mean, ""),
        ("B10 life", group.b10, ", the age by which 10% fail"),
        ("MTBF", group.mtbf, ", if the rate is constant"),
    ):
        if bounded.value or bounded.low:
            yield label, _bounded(bounded) + note
    yield "Trend", _trend(group.trend)
    yield "Serial", _serial(group.serial)


def _repair_lines(repair: FittedTimes, options: FitOptions) -> Iterator[tuple[str, str]]:
    if repair.life:
        yield "Repair", f"{model_phrase(repair.life)}, {_how(options)}"
    yield "MTTR", _bounded(repair.mean) + ("" if repair.life else ", the average, as no model fits")


def _bounded(bounded: Bounded) -> str:
    if bounded.low and bounded.high:
        bounds = f"90% bounds {figure(bounded.low, 3)} to {hours(bounded.high, 3)}"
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


def _trend(trend: Trend | None) -> str:
    if trend is None:
        return "Not tested: it needs three times between failures, in a known order."
    text = (
        f"{_TRENDS[trend.verdict]} U is {figure(trend.statistic)}; a steady rate gives "
        f"{figure(trend.lower)} to {figure(trend.upper)} ({trend.degrees_of_freedom:,} degrees of freedom). "
        f"Laplace's score is {trend.laplace:.2f}."
    )
    if growth := trend.crow_amsaa:
        text += f" Crow-AMSAA: shape {figure(growth.shape)}, rate {growth.rate:.4g}."
    return text


def _serial(serial: Serial | None) -> str:
    if serial is None:
        return "Not tested: it needs six varied times in a known order."
    bounds = f"dL {serial.lower:.3f}, dU {serial.upper:.3f}"
    return f"{_CORRELATIONS[serial.verdict]} Durbin-Watson d is {serial.statistic:.3f} ({bounds})."


def _print_plot(console: Console, times: FittedTimes, options: FitOptions, event: str) -> None:
    if times.life is None:
        return
    plot = probability_plot(times.data, times.life, options.ranks)
    console.print(f"\nShare {event} against hours; in a good fit the points follow the line", style="bold")
    for line in plot_lines(plot, console.width, console.options.ascii_only):
        console.print(line, no_wrap=True, overflow="crop")


def _print_ranking(console: Console, times: FittedTimes, options: FitOptions, title: str) -> None:
    if len(times.ranking) < 2:
        return
    table = _table(("", "Model"), "", "Model", "Mean h", *_MEASURES.values())
    first = "1=" if any(model.tied for model in times.ranking) else "1"
    for place, model in enumerate(times.ranking, 1):
        measures = ((model.aicc, ",.1f"), (model.r, ".4f"), (model.ks, ".3f"), (model.ad, ".4g"))
        table.add_row(
            "-" if model.set_aside else first if place == 1 or model.tied else str(place),
            model.fit.distribution,
            figure(model.fit.life.mean) if model.fit.life else "-",
            *("-" if value is None else format(value, form) for value, form in measures),
        )
    console.print(f"\n{title}, best first by {_MEASURES[options.rank_by]}", style="bold")
    console.print(table)
    if any(model.set_aside for model in times.ranking):
        different = counted(len(set(times.data.failures)), "different time")
        console.print(f"Models marked - are set aside: {different} cannot test them.", style="dim")
    if times.data.size < FEWEST_TO_RANK:
        console.print("With so few times this order means little.", style="dim")
    elif first == "1=":
        console.print("The data cannot tell the models marked 1= apart.", style="dim")
