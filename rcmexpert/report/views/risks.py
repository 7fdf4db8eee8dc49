"""The tasks against harm and hidden failures: what each costs, beside the risk with it and without it."""

from rcmexpert.core.wording import figure, percent
from rcmexpert.programme.plan import Plan, RiskLeft
from rcmexpert.report.views.view import ViewColumn, ViewTable, with_unit

_MODE = "Failure mode"


def risk_table(plan: Plan, names: dict[str, str], currency: str, most: int | None = None) -> ViewTable[str]:
    """With `most`, only that many of the dearest are listed."""
    risks, title = plan.risks, "Tasks against risk"
    refs = list(risks)
    if most and len(refs) > most:
        refs = sorted(refs, key=lambda ref: -(risks[ref].task_cost or 0))[:most]
        title += f": the {most} dearest of {len(risks):,}"
    columns: list[ViewColumn[str]] = [
        ViewColumn(_MODE, names.__getitem__, 36),
        ViewColumn(with_unit("Cost a year", currency), lambda ref: risks[ref].task_cost, 16, "number"),
        ViewColumn("With the task", lambda ref: risk_phrase(risks[ref].with_task), 36, into=_MODE, fold=1),
        ViewColumn(
            "Without it",
            lambda ref: risk_phrase(risks[ref].without, risks[ref].is_hidden),
            36,
            into=_MODE,
            fold=1,
        ),
    ]
    return ViewTable(columns, refs, title)


def risk_phrase(risk: RiskLeft | None, is_never_found: bool = False) -> str:
    if risk is None:
        return "cannot be worked out for this kind of task"
    if risk.unavailability is not None:
        down = f"out of action {percent(risk.unavailability, 2)} of the time"
        return (
            f"{down}; {_how_often(risk.multiple_failures, 'multiple failure')}"
            if risk.multiple_failures
            else down
        )
    if is_never_found:
        return "once failed, it stays failed until it is needed"
    if risk.failures is None:
        return "not known without the life data"
    return _how_often(risk.failures, "failure") if risk.failures else "none, if every check finds the fault"


def _how_often(a_year: float, event: str) -> str:
    if a_year < 0.95:
        return f"one {event} in {figure(1 / a_year, 2)} years"
    return f"{figure(a_year, 2)} {event}{'s' * (a_year >= 1.05)} a year"
