"""One failure mode, from its first open question to its result."""

from contextlib import suppress

from rcmexpert.core.findings import by_level
from rcmexpert.core.wording import figure, hours, money
from rcmexpert.logic.conditions import spell
from rcmexpert.logic.evidence import EVIDENCE
from rcmexpert.logic.ruleset import Question
from rcmexpert.report.terminal.console import LEVEL_STYLES
from rcmexpert.study.modes import FailureMode
from rcmexpert.ui.prompt.desk import Desk, Keys
from rcmexpert.ui.prompt.details import OF_ONE_TASK, Details
from rcmexpert.ui.prompt.prompts import Back, Prompter
from rcmexpert.ui.prompt.questions import Subject, Walk

_ABOUT_THE_WARNING = {"pf_hours", "net_pf_hours"}
_TOLD_WITH_WEAR_OUT = {
    "wear_out",
    "shape_low",
    "shape_high",
    "failure_count",
    "suspension_count",
    "mean_life_hours",
}


def subject_of(desk: Desk, mode: FailureMode) -> Subject:
    def note_earlier_task() -> list[tuple[Keys, object]]:
        """Should the decision change, this shows which task the mode's wording and interval were for."""
        now = desk.current(mode)
        task = desk.decision(now).step.task
        has_own = any(desk.written((*mode.keys, name)) for name in OF_ONE_TASK)
        return [((*mode.keys, "task_type"), task)] if task and has_own and not now.spec.task_type else []

    return Subject(
        mode.keys,
        desk.study.rules,
        recorded=lambda: desk.current(mode).spec.answers,
        decide=lambda recorded: desk.decision(desk.current(mode), recorded),
        evidence=lambda question: _evidence(desk, desk.current(mode), question),
        on_change=note_earlier_task,
    )


def introduce(prompter: Prompter, mode: FailureMode, progress: str) -> None:
    prompter.heading(f"{mode.ref}  {progress}".strip())
    about = {"Item": mode.item.name, "Function": mode.function, "Failure": mode.failure}
    for label, text in about.items():
        if text:
            prompter.say(f"{label}: {text}", "dim")
    prompter.say(f"Mode: {mode.spec.cause or mode.id}", "bold cyan")
    if mode.spec.effect:
        prompter.say(f"Effect: {mode.spec.effect}")


def decide(walk: Walk, mode: FailureMode, review: bool = False) -> None:
    while task := walk.run().task:
        walk.prompter.say(f"\nDecision: {task.label}", "bold green")
        with suppress(Back):
            Details(walk.desk, walk.prompter, mode, review).run(task)
            break
        walk.step_back()
    _show_result(walk.desk, walk.prompter, mode)


def _evidence(desk: Desk, mode: FailureMode, question: Question) -> list[str]:
    """What the study knows that bears on a question."""
    spec, lines = mode.spec, []
    if _ABOUT_THE_WARNING.intersection(question.show):
        pf = hours(spec.pf_interval) if isinstance(spec.pf_interval, float) else None
        known = {"Warning signs": spec.warning_signs, "Monitoring": spec.monitoring, "P-F interval": pf}
        lines += [f"{label}: {text}" for label, text in known.items() if text]
    others = [name for name in question.show if name not in _ABOUT_THE_WARNING]
    if "wear_out" in others and not spec.life:
        lines.append("The study has no life data for this mode, so it cannot show wear-out.")
    if "cheapest" in others:
        lines += _yearly_costs(desk, mode)
    if not others or not (spec.life or spec.repair):
        return lines
    result = desk.result(mode)
    from rcmexpert.analysis import phrases

    if "wear_out" in others and (estimate := result.behaviour.estimate):
        lines += [*phrases.life_phrases(estimate), phrases.wear_out_phrase(estimate)]
        others = [name for name in others if name not in _TOLD_WITH_WEAR_OUT]
    for name in others:
        if (value := result.decision.facts.get(name)) is not None:
            meaning = EVIDENCE[name].meaning if name in EVIDENCE else name
            lines.append(f"{meaning}: {figure(value) if isinstance(value, float) else spell(value)}")
    return lines


def _yearly_costs(desk: Desk, mode: FailureMode) -> list[str]:
    result = desk.result(mode)
    from rcmexpert.analysis.tasks.jobs import describe_missing
    from rcmexpert.analysis.tasks.trials import feasible_jobs

    lines = []
    for job in feasible_jobs(mode.spec, result.behaviour, result.decision):
        if (cost := result.a_year(job.costs.with_task)) is not None:
            lines.append(f"{job.task.label}: {money(cost, desk.model.settings.currency)} a year")
        elif missing := [*job.missing, *(name for name in job.missing_for_cost if name != "interval")]:
            lines.append(f"{job.task.label}: no cost without {describe_missing([*dict.fromkeys(missing)])}")
    return lines


def _show_result(desk: Desk, prompter: Prompter, mode: FailureMode) -> None:
    result = desk.result(mode)
    from rcmexpert.analysis import phrases

    prompter.say(f"\n{result.ref}: {phrases.task_phrase(result)}", "bold green")
    for job in result.jobs:
        schedule, basis = phrases.schedule_phrase(job), phrases.interval_phrase(job)
        about = {
            "Task": job.text if job.text != phrases.task_phrase(result) else None,
            "Interval": f"{schedule} ({basis})" if basis else schedule,
            "Done by": job.is_work and job.done_by,
        }
        for label, text in about.items():
            if text:
                prompter.say(f"{label}: {text}", indent=2)
    for part in desk.parts_of(result.mode):
        prompter.say(f"Spares: {phrases.spare_phrase(part)}", indent=2)
    for finding in by_level(result.findings):
        if finding.level != "info":
            prompter.say(f"{finding.level} {finding.id}: {finding.text}", LEVEL_STYLES[finding.level], 2)
