"""Why a mode or a part came out as it did: the answers, the rules that fired, and each formula."""

from collections.abc import Iterable, Iterator, Mapping

from rcmexpert.analysis import phrases
from rcmexpert.analysis.analyse import Analysis
from rcmexpert.analysis.calculation import Calculation, CalculationStep
from rcmexpert.analysis.decide import Decision
from rcmexpert.analysis.missing import missing_keys
from rcmexpert.analysis.modes import ModeResult
from rcmexpert.analysis.spares.parts import PartResult
from rcmexpert.analysis.spares.phrases import advice_phrases, policy_phrase, spare_phrase, today_phrases
from rcmexpert.analysis.tasks.jobs import Job, costs_together
from rcmexpert.analysis.tasks.near_best import NearBest
from rcmexpert.core.wording import figure, joined, percent
from rcmexpert.logic.conditions import spell
from rcmexpert.logic.ruleset import Rule
from rcmexpert.report.views.findings import finding_list
from rcmexpert.report.views.guesses import IF_WRONG, sensitivity_entries
from rcmexpert.report.views.heading import study_view
from rcmexpert.report.views.spares import weights_text
from rcmexpert.report.views.view import EntryList, ListEntry, View, ViewBlock
from rcmexpert.study.answers import Answer

_LEGEND = "R is the chance of surviving to an age, F = 1 - R, and M(T) the mean time in service up to T."
_Sections = dict[str, list[ListEntry]]


def explanation_view(analysis: Analysis, result: ModeResult | PartResult) -> View:
    if isinstance(result, ModeResult):
        name, sections, more_rules = result.ref, _of_mode(analysis, result), []
    else:
        name, sections, more_rules = result.id, _of_part(analysis, result), [analysis.study.spares_rules]
    sections[IF_WRONG] = sensitivity_entries(analysis, result)
    findings = finding_list(result.findings, keys_to_write=analysis.keys_to_write)
    blocks: list[ViewBlock] = [EntryList(title, entries) for title, entries in sections.items()]
    blocks.append(findings._replace(title="Findings"))
    return study_view(analysis.study, name, f"Working for {name}", blocks, *more_rules)


def answer_text(decision: Decision, question: str) -> str:
    return spell(decision.answers[question]) + (" (not sure)" if question in decision.unsure else "")


def _of_mode(analysis: Analysis, result: ModeResult) -> _Sections:
    mode, currency = result.mode, result.behaviour.settings.currency
    about = {"Item": mode.item_name, "Function": mode.function, "Functional failure": mode.failure}
    about |= {"Failure mode": result.cause, "Effect": mode.spec.effect}
    about |= {"Multiple failure": mode.spec.multiple_failure_effect, "Note": mode.spec.note}
    about |= {"Earlier reasons": "; ".join(mode.spec.earlier_reasons)}
    decided = {"Consequence": phrases.consequence_phrase(result), "Task": phrases.task_phrase(result)}
    sections = {
        "Failure mode": _entries(about),
        "Answers": list(_answers(result.decision, mode.spec.answers)),
        "Rules that fired": _rules(result.decision.step.fired),
        "Decision": _entries(decided),
        "Life and repair": list(_lives(result)),
    }
    for job in result.jobs:
        sections[f"Working: {job.task.label}"] = list(_job(job, currency))
    if len(result.jobs) > 1:
        costs_together(result.jobs, together := Calculation())
        sections["Working: all the tasks together"] = _lines(dict.fromkeys(together.lines), currency)
    assumed = phrases.assumed_inputs(result) + list(result.behaviour.settings.assumed)
    return sections | {
        "Spares": [ListEntry("", spare_phrase(analysis.part_by_id[name])) for name in mode.spec.all_parts],
        "Assumed, not measured": _entries({"Inputs": joined(assumed, len(assumed))}),
    }


def _of_part(analysis: Analysis, result: PartResult) -> _Sections:
    settings = result.settings
    policy = {"Part": result.name, "Note": result.part.note}
    policy |= {"Earlier reasons": "; ".join(result.part.earlier_reasons)}
    policy |= {"Used by": joined([mode.ref for mode in result.usage.modes])}
    policy |= {"Policy": policy_phrase(result), "Because": result.reason}
    policy |= {"Advice": "; ".join(advice_phrases(result))}
    working = _lines(result.published_working.lines, settings.currency)
    if working:
        working.append(
            ListEntry("", f"q(m) is the least n at which Poisson(m) reaches {percent(settings.confidence)}.")
        )
    rows = result.poisson_table
    enough = next((n for n, _, total in rows if total >= settings.confidence), None)
    table = [
        ListEntry(
            f"{n:>6,}", f"{chance:8.4f}  cumulative {total:.4f}" + ("  <- q(demand)" if n == enough else "")
        )
        for n, chance, total in rows
    ]
    assumed = [*result.part.assumed, *settings.assumed]
    return {
        "Part": _entries(policy),
        "Answers": list(_answers(result.decision, result.part.answers)),
        "Rules that fired": _rules(() if result.usage.is_empty else result.outcome.step.fired),
        "Criticality": list(_criticality(analysis, result)),
        "Working: the stock to hold": _lines(result.advice_working.lines, settings.currency),
        "Working: the need over the horizon (quantity), and the published formulas": working,
        f"Chance of each demand, for a Poisson mean of {figure(result.demand or 0)}": table,
        "Today": [ListEntry("", text) for text in today_phrases(result)],
        "Assumed, not measured": _entries({"Inputs": joined(assumed, len(assumed))}),
    }


def _entries(texts: Mapping[str, str | None]) -> list[ListEntry]:
    return [ListEntry(label, text.strip()) for label, text in texts.items() if text]


def _answers(decision: Decision, recorded: Mapping[str, Answer]) -> Iterator[ListEntry]:
    for name in decision.step.asked:
        question, answer = decision.rules.questions[name], recorded[name]
        asks = {criterion.id: criterion.ask for criterion in question.criteria}
        details = [f"{asks.get(key, key)} {said}" for key, said in (answer.criteria or {}).items()]
        details += [f"Reason: {answer.why}"] if answer.why else []
        details += [", ".join(signed)] if (signed := [*filter(None, (answer.by, answer.date))]) else []
        yield ListEntry(f"{name} = {answer_text(decision, name)}", question.ask, tuple(details))
    if open_question := decision.step.question:
        yield ListEntry(f"{open_question} is open", decision.rules.questions[open_question].ask)


def _rules(fired: Iterable[Rule]) -> list[ListEntry]:
    return [
        ListEntry(
            rule.id,
            f"when {rule.describe()}, {rule_action(rule)}" if rule.when else rule_action(rule),
            (rule.because,) if rule.because else (),
        )
        for rule in fired
    ]


def rule_action(rule: Rule) -> str:
    if rule.set:
        return "set " + joined([f"{name} to {spell(value)}" for name, value in rule.set.items()])
    if rule.add:
        return f"add {rule.add}"
    return f"ask {rule.ask}" if rule.ask else f"decide {rule.decide}" if rule.decide else "warn"


def _lives(result: ModeResult) -> Iterator[ListEntry]:
    behaviour = result.behaviour
    if estimate := behaviour.estimate:
        first, *others = phrases.life_phrases(estimate)
        if behaviour.share < 1:
            others.append(
                f"This is the item's life, and this mode has {percent(behaviour.share)} of its hazard."
            )
        if estimate.life or estimate.request:
            others.append(phrases.wear_out_phrase(estimate))
        yield ListEntry("Life", first, tuple(others))
    if behaviour.repair:
        first, *others = phrases.life_phrases(behaviour.repair, "repair")
        yield ListEntry("Repair", first, tuple(others))


def _job(job: Job, currency: str) -> Iterator[ListEntry]:
    yield from _entries({"Work": job.case.spec.task, "Done by": job.done_by})
    if job.timed and (shared := job.case.shared) and len(shared.refs) > 1:
        text = f"It is done once for {joined(shared.refs)}. This mode's part is {percent(shared.part)}."
        if job.brought_forward_by and job.own_scheduled:
            text += f" {job.brought_forward_by} sets the interval."
            text += f" This mode alone would need: {job.own_scheduled.label}."
        yield ListEntry("Shared task", text)
    lines = job.lines
    yield from _lines(lines, currency)
    near_best = phrases.range_phrase(job, NearBest([job]).of(job))
    yield from _entries({"Schedule": phrases.schedule_phrase(job), "Room to move": near_best})
    if job.missing_for_cost and job.costs.with_task is None and not job.task.redesign:
        yield ListEntry("Cost", f"not known without {missing_keys(job.missing_for_cost)}")
    if any("(T)" in line.template for line in lines):
        yield ListEntry("", _LEGEND)


def _lines(lines: Iterable[CalculationStep], currency: str) -> list[ListEntry]:
    entries = []
    for line in lines:
        details = (line.formula, f"= {line.with_numbers}") if line.values else (line.formula,)
        entries.append(ListEntry(line.what, phrases.result_phrase(line, currency), details))
    return entries


def _criticality(analysis: Analysis, result: PartResult) -> Iterator[ListEntry]:
    criticality, scales = result.criticality, analysis.scoring.scales
    for factor, level in criticality.levels.items():
        labels = getattr(scales, factor, None)
        text = (
            "not known" if level is None else f"level {level}" + (f", {labels[level - 1]}" if labels else "")
        )
        derived = criticality.derived[factor]
        if level != derived:
            text += f" (stated; the data give {derived})" if derived else " (stated)"
        yield ListEntry(factor.capitalize(), text)
    if criticality.index is not None:
        yield ListEntry(
            "Index", f"{criticality.index:.2f}, {criticality.class_name}", (weights_text(analysis.scoring),)
        )
