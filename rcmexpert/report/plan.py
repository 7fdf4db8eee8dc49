"""The maintenance plan, for the terminal and as JSON."""

from collections.abc import Iterator
from typing import Any

from rich.console import Console

from rcmexpert.analysis import phrases
from rcmexpert.analysis.analyse import Analysis
from rcmexpert.analysis.modes import ModeResult
from rcmexpert.core.wording import counted, figure, hours, joined, money
from rcmexpert.programme.plan import Comparison, Load, Package, Plan, Status, Work, plan_of
from rcmexpert.report.grid import Cell, Column, Grid
from rcmexpert.report.heading import heading_json, print_heading
from rcmexpert.report.terminal.console import plain

APART: dict[Status, str] = {
    "no_interval": "No interval yet",
    "redesign": "Compulsory redesigns",
    "unscheduled": "Not scheduled",
}
RISK_NOTE = (
    "For safety, environmental and hidden consequences the comparison leaves the risk out: repairing on "
    "failure is priced without the harm or the multiple failure, so cost is no reason to drop such a task."
)
_MOST_REASONS = 12


def plan_json(analysis: Analysis) -> dict[str, Any]:
    plan = plan_of(analysis.modes)
    apart = {status: [_work_json(work) for work in plan.apart[status]] for status in APART}
    costs = [
        {"ref": mode.ref}
        | _comparison_json(plan.costs.get(mode.ref))
        | {
            "why_unknown": plan.uncosted.get(mode.ref),
            "risk_left_out": mode.ref in plan.risk_left_out,
            "assumed": phrases.assumed_inputs(mode),
        }
        for mode in analysis.modes
    ]
    counts = {"modes_with_costs": len(plan.costs), "modes_without_costs": len(plan.uncosted)}
    return heading_json(analysis.study) | {
        "currency": analysis.study.model.settings.currency or None,
        "packages": [_package_json(package) for package in plan.packages],
        "no_interval": apart["no_interval"],
        "redesigns": apart["redesign"],
        "unscheduled": apart["unscheduled"],
        "undecided": [
            {"ref": mode.ref, "cause": mode.cause, "next_question": mode.next_question}
            for mode in plan.undecided
        ],
        "costs": costs,
        "totals": _load_json(plan.load) | _comparison_json(plan.total) | counts,
    }


def _package_json(package: Package) -> dict[str, Any]:
    return {
        "interval": package.scheduled.label,
        "scheduled_hours": package.scheduled.hours,
        "done_by": package.trade,
        **_load_json(package.load),
        "tasks": [_work_json(work) for work in package.work],
    }


def _load_json(load: Load) -> dict[str, Any]:
    return {"hours_per_year": load.hours_a_year, "tasks_without_duration": load.without_duration}


def _work_json(work: Work) -> dict[str, Any]:
    return {
        "ref": work.mode.ref,
        "cause": work.mode.cause,
        "task": work.job.task.id,
        "task_text": work.job.text,
        "done_by": work.job.done_by,
        "units": work.mode.units,
        "duration_hours": work.duration,
        "times_per_year": work.times_a_year,
        "hours_per_year": work.hours_a_year,
    }


def _comparison_json(cost: Comparison | None) -> dict[str, Any]:
    return dict(zip(("with_task", "on_failure", "saving"), cost_figures(cost), strict=True))


def cost_figures(cost: Comparison | None) -> tuple[float | None, ...]:
    return (cost.with_task, cost.on_failure, cost.saving) if cost else (None, None, None)


def package_name(package: Package) -> str:
    """'Weekly, Fitter', or 'Every 3 months, Fitter'."""
    label = package.scheduled.label
    when = f"Every {label}" if label[0].isdigit() else label.capitalize()
    return f"{when}, {package.trade or 'no trade named'}"


def load_phrase(load: Load) -> str:
    tasks = counted(load.tasks, "task")
    if load.hours_a_year is None:
        return f"{tasks}; the hours are not known without task_duration"
    lacking = (
        f", not counting {load.without_duration:,} with no task_duration" if load.without_duration else ""
    )
    return f"{tasks}, {hours(load.hours_a_year, 3)} of work a year{lacking}"


def cost_phrases(plan: Plan, currency: str) -> Iterator[str]:
    if total := plan.total:
        yield (
            f"A year costs {money(total.with_task, currency)} with the tasks, against "
            f"{money(total.on_failure, currency)} repairing on failure, for the "
            f"{counted(len(plan.costs), 'mode')} with both costs."
        )
    if lacking := len(plan.uncosted):
        yield f"{counted(lacking, 'mode lacks', 'modes lack')} the costs for a comparison."


def print_plan(console: Console, analysis: Analysis) -> None:
    print_heading(console, analysis.study, "Maintenance plan")
    if not analysis.modes:
        console.print("There are no failure modes yet. Add them with 'rcmexpert interview'.")
        return
    plan = plan_of(analysis.modes)
    _print_packages(console, plan)
    for status, title in APART.items():
        _print_list(console, title, [(work.mode, _apart_cell(work)) for work in plan.apart[status]])
    _print_list(console, "Undecided", [(mode, phrases.task_phrase(mode)) for mode in plan.undecided])
    _print_costs(console, analysis, plan)
    settings = analysis.study.model.settings
    if assumed := dict.fromkeys(
        [*settings.assumed, *(name for mode in analysis.modes for name in phrases.assumed_inputs(mode))]
    ):
        console.print(plain(f"\nThe plan rests on inputs marked as assumed: {joined(list(assumed))}.", "dim"))


def _print_packages(console: Console, plan: Plan) -> None:
    if not plan.packages:
        console.print("No task has an interval yet, so there are no work packages.")
        return
    figures = [Column(header, right=True) for header in ("Units", "Hours\neach", "Hours\na year")]
    grid = Grid([Column("Mode", flex=3), Column("Task", flex=4), *figures], ruled=False)
    for package in plan.packages:
        grid.add_heading([(package_name(package), "bold cyan"), (load_phrase(package.load), "dim")])
        for work in package.work:
            numbers = work.mode.units, work.duration, work.hours_a_year
            grid.add_row(work.mode.ref, work.job.text, *map(_figure, numbers))
    console.print(grid, crop=False)
    console.print(f"{counted(len(plan.packages), 'work package')}: {load_phrase(plan.load)}.", style="bold")


def _apart_cell(work: Work) -> Cell:
    return [(work.job.text, ""), (work.why_no_interval if work.status == "no_interval" else "", "yellow")]


def _print_list(console: Console, title: str, rows: list[tuple[ModeResult, Cell]]) -> None:
    if not rows:
        return
    grid = Grid([Column("Mode", flex=3), Column("Failure mode", flex=3), Column("Task", flex=4)], ruled=False)
    for mode, cell in rows:
        grid.add_row(mode.ref, mode.cause or "", cell)
    console.print(f"\n{title}", style="bold")
    console.print(grid, crop=False)


def _print_costs(console: Console, analysis: Analysis, plan: Plan) -> None:
    currency = analysis.study.model.settings.currency
    console.print()
    if plan.costs:
        figures = [Column(header, right=True) for header in ("With the task", "On failure", "Saving")]
        title = f"A year's cost, {currency}" if currency else "A year's cost"
        grid = Grid([Column(title, flex=1), *figures], ruled=False)
        for ref, cost in plan.costs.items():
            grid.add_row(
                ref + (" (risk)" if ref in plan.risk_left_out else ""), *map(_figure, cost_figures(cost))
            )
        grid.add_row(*([(text, "bold")] for text in ("Total", *map(_figure, cost_figures(plan.total)))))
        console.print(grid, crop=False)
    if plan.risk_left_out:
        console.print(f"(risk) {RISK_NOTE}", style="dim")
    for phrase in cost_phrases(plan, currency):
        console.print(plain(phrase, "bold"))
    by_reason: dict[str, list[str]] = {}
    for ref, reason in plan.uncosted.items():
        by_reason.setdefault(reason, []).append(ref)
    for reason, refs in list(by_reason.items())[:_MOST_REASONS]:
        console.print(plain(f"- {joined(refs, 4)}: {reason}"))
    if len(by_reason) > _MOST_REASONS:
        console.print("... and more; --json gives each mode's reason.", style="dim")


def _figure(value: float | None) -> str:
    return "?" if value is None else figure(value, 3)
