"""Works out an interval that the rule file fixes, or gives as a formula."""

from rcmexpert.analysis.calculation import Calculation
from rcmexpert.analysis.decide import known_facts
from rcmexpert.analysis.study_keys import task_keys
from rcmexpert.analysis.tasks.task_case import TaskCase
from rcmexpert.core.wording import as_words, figure, joined
from rcmexpert.files.file_model import Value
from rcmexpert.logic.conditions import YEAR, is_number, spell
from rcmexpert.logic.evidence import EVIDENCE
from rcmexpert.logic.formula import Formula
from rcmexpert.study.model import Item
from rcmexpert.study.settings import Settings

# The key of the study that each piece of evidence is worked out from. The others come from the life data.
_SOURCES = {
    "mttr_hours": "repair",
    "pf_hours": "pf_interval",
    "net_pf_hours": "pf_interval",
    "failure_cost_per_year": "failure_cost",
}


def formula_interval(formula: Formula, case: TaskCase, work: Calculation) -> float | None:
    """The interval in operating hours. None if a fact is missing, or if the result cannot be an interval."""
    year, facts, rules = case.behaviour.settings.hours_per_year, _facts(case), case.decision.rules
    values = {name: rules.read_fact(name, facts) for name in formula.names if name in facts}
    numbers = {name: value for name, value in values.items() if is_number(value)}
    for name in formula.names:
        if name in numbers:
            continue
        if name in values:
            reason = f"the {as_words(name)} is '{spell(values[name])}', and not a number or a duration"
            _report(case, reason, "Correct it in the study.", work)
        elif name in rules.own_names:
            _report(case, f"the rules give {name} no value on this path", "Correct the rule file.", work)
        else:
            work.note_missing(**{_key_for(name): None})
    if len(numbers) < len(formula.names):
        return None
    try:
        interval = formula.hours(numbers, year)
    except ValueError as error:
        given = joined([f"the {as_words(name)} ({figure(value)})" for name, value in numbers.items()])
        _report(case, str(error), f"Check {given or 'the rule file'}.", work)
        return None
    if formula.is_fixed:
        return work.step("Interval that the rules fix", formula.text, (), interval, "h")
    return work.step("Interval by the rules' formula", *formula.working(numbers, year), interval, "h")


def _facts(case: TaskCase) -> dict[str, Value]:
    """The facts of the decision. What is entered for this task alone comes before what the mode has."""
    decision, settings = case.decision, case.behaviour.settings
    return {
        **decision.facts,
        **task_keys(decision.rules, case.spec, case.task.id),
        **settings.facts,
        **case.spec.facts,
        **known_facts(pf_hours=case.pf_hours),
        **{id: decision.answers[id] for id in decision.step.asked},
        **decision.step.facts,
        YEAR: settings.hours_per_year,
    }


def _key_for(name: str) -> str:
    if name in EVIDENCE:
        return _SOURCES.get(name, "life")
    return name if name in Item.model_fields or name in Settings.model_fields else f"facts.{name}"


def _report(case: TaskCase, reason: str, advice: str, work: Calculation) -> None:
    text = f"The formula for '{case.task.label}' gives no interval, because {reason}. {advice}"
    work.add_finding("formula-failed", text)
