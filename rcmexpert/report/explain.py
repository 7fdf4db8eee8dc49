"""Why a mode or a part came out as it did: the answers, the rules that fired, and each formula."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from rich.console import Console
from rich.text import Text

from rcmexpert.analysis import phrases
from rcmexpert.analysis.analyse import Analysis
from rcmexpert.analysis.calculation import Line
from rcmexpert.analysis.decide import Decision
from rcmexpert.analysis.missing import missing_keys
from rcmexpert.analysis.modes import ModeResult
from rcmexpert.analysis.spares.parts import PartResult
from rcmexpert.analysis.tasks.jobs import Job
from rcmexpert.core.wording import figure, joined, percent
from rcmexpert.logic.conditions import spell
from rcmexpert.logic.ruleset import Rule
from rcmexpert.report.findings import print_findings
from rcmexpert.report.heading import heading_json, print_heading, rules_json
from rcmexpert.report.spares import part_json, today_phrases, weights_text
from rcmexpert.report.terminal.console import plain, print_indented
from rcmexpert.report.worksheet import mode_json
from rcmexpert.study.answers import Answer

_LEGEND = "R is the chance of surviving to an age, F = 1 - R, and M(T) the mean time in service up to T."


class Entry(NamedTuple):
    """A line of an explanation, with the details that stand under it."""

    label: str
    text: str
    details: tuple[str, ...] = ()


Sections = dict[str, list[Entry]]


def explanation(analysis: Analysis, result: ModeResult | PartResult) -> Sections:
    """The same sections serve the terminal and the HTML report."""
    sections = _of_mode(analysis, result) if isinstance(result, ModeResult) else _of_part(analysis, result)
    return {title: entries for title, entries in sections.items() if entries}


def print_explanation(console: Console, analysis: Analysis, result: ModeResult | PartResult) -> None:
    if isinstance(result, ModeResult):
        print_heading(console, analysis.study, f"Working for {result.ref}")
    else:
        print_heading(console, analysis.study, f"Working for {result.id}", analysis.study.spares_rules)
    for title, entries in explanation(analysis, result).items():
        console.print(plain(title, "bold underline"))
        for label, text, details in entries:
            line = Text.assemble(plain(f"{label}: " if label and text else label, "bold"), plain(text))
            print_indented(console, line, 2)
            for detail in details:
                print_indented(console, plain(detail, "dim"), 6)
        console.print()
    print_findings(console, [finding._replace(ref="") for finding in result.findings])


def explanation_json(analysis: Analysis, result: ModeResult | PartResult) -> dict[str, Any]:
    if isinstance(result, ModeResult):
        recorded, fired = result.mode.spec.answers, result.decision.step.fired
        lines = [line for job in result.jobs for line in job.lines]
        life = result.behaviour.estimate.life if result.behaviour.estimate else None
        own = mode_json(analysis, result) | {
            "life": life and {"distribution": life.distribution, **life.parameters, "mean": life.mean},
            "evidence": dict(result.decision.facts),
        }
    else:
        recorded, fired, lines = result.part.answers, result.outcome.step.fired, result.working.lines
        table = [{"n": n, "chance": chance, "cumulative": total} for n, chance, total in result.poisson_table]
        own = part_json(result) | {"spares_rules": rules_json(result.decision.rules), "poisson_table": table}
    decision = result.decision
    answers = [
        {"question": name, "answer": decision.answers[name], "unsure": name in decision.unsure}
        | recorded[name].model_dump(include={"why", "by", "date"})
        for name in decision.step.asked
    ]
    working = [
        {"what": line.what, "formula": line.formula, "inputs": line.inputs, "result": line.result}
        for line in lines
    ]
    rules = [{"id": rule.id, "when": rule.describe(), "does": _action(rule)} for rule in fired]
    return heading_json(analysis.study) | own | {"answers": answers, "fired": rules, "working": working}


def _of_mode(analysis: Analysis, result: ModeResult) -> Sections:
    mode, currency = result.mode, result.behaviour.settings.currency
    about = {"Item": mode.item_name, "Function": mode.function, "Functional failure": mode.failure}
    about |= {"Failure mode": result.cause, "Effect": mode.spec.effect, "Note": mode.spec.note}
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
    assumed = phrases.assumed_inputs(result) + list(result.behaviour.settings.assumed)
    return sections | {
        "Spares": [Entry("", phrases.spare_phrase(analysis.part_by_id[name])) for name in mode.spec.part],
        "Assumed, not measured": _entries({"Inputs": joined(assumed, len(assumed))}),
    }


def _of_part(analysis: Analysis, result: PartResult) -> Sections:
    settings = result.settings
    policy = {"Part": result.name, "Note": result.part.note}
    policy |= {"Used by": joined([mode.ref for mode in result.usage.modes])}
    policy |= {"Policy": phrases.policy_phrase(result), "Because": result.reason}
    working = _lines(result.working.lines, settings.currency)
    if working:
        working.append(
            Entry("", f"q(m) is the least n at which Poisson(m) reaches {percent(settings.confidence)}.")
        )
    rows = result.poisson_table
    enough = next((n for n, _, total in rows if total >= settings.confidence), None)
    table = [
        Entry(
            f"{n:>6,}", f"{chance:8.4f}  cumulative {total:.4f}" + ("  <- q(demand)" if n == enough else "")
        )
        for n, chance, total in rows
    ]
    assumed = [*result.part.assumed, *settings.assumed]
    return {
        "Part": _entries(policy),
        "Answers": list(_answers(result.decision, result.part.answers)),
        "Rules that fired": _rules(result.outcome.step.fired),
        "Criticality": list(_criticality(analysis, result)),
        "Working": working,
        f"Chance of each demand, for a Poisson mean of {figure(result.demand or 0)}": table,
        "Today": [Entry("", text) for text in today_phrases(result)],
        "Assumed, not measured": _entries({"Inputs": joined(assumed, len(assumed))}),
    }


def _entries(texts: Mapping[str, str | None]) -> list[Entry]:
    return [Entry(label, text.strip()) for label, text in texts.items() if text]


def _answers(decision: Decision, recorded: Mapping[str, Answer]) -> Iterator[Entry]:
    for name in decision.step.asked:
        question, answer = decision.rules.questions[name], recorded[name]
        given = spell(decision.answers[name]) + (" (not sure)" if name in decision.unsure else "")
        asks = {criterion.id: criterion.ask for criterion in question.criteria}
        details = [f"{asks.get(key, key)} {said}" for key, said in (answer.criteria or {}).items()]
        details += [f"Reason: {answer.why}"] if answer.why else []
        details += [", ".join(signed)] if (signed := [*filter(None, (answer.by, answer.date))]) else []
        yield Entry(f"{name} = {given}", question.ask, tuple(details))
    if open_question := decision.step.question:
        yield Entry(f"{open_question} is open", decision.rules.questions[open_question].ask)


def _rules(fired: Iterable[Rule]) -> list[Entry]:
    return [
        Entry(
            rule.id,
            f"when {rule.describe()}, {_action(rule)}" if rule.when else _action(rule),
            (rule.because,) if rule.because else (),
        )
        for rule in fired
    ]


def _action(rule: Rule) -> str:
    if rule.set:
        return "set " + joined([f"{name} to {spell(value)}" for name, value in rule.set.items()])
    return f"ask {rule.ask}" if rule.ask else f"decide {rule.decide}" if rule.decide else "warn"


def _lives(result: ModeResult) -> Iterator[Entry]:
    behaviour = result.behaviour
    if estimate := behaviour.estimate:
        first, *others = phrases.life_phrases(estimate)
        if behaviour.share < 1:
            others.append(
                f"This is the item's life, and this mode has {percent(behaviour.share)} of its hazard."
            )
        yield Entry("Life", first, (*others, phrases.wear_out_phrase(estimate)))
    if behaviour.repair:
        first, *others = phrases.life_phrases(behaviour.repair, "repair")
        yield Entry("Repair", first, tuple(others))


def _job(job: Job, currency: str) -> Iterator[Entry]:
    yield from _entries({"Work": job.case.spec.task, "Done by": job.done_by})
    yield from _lines(job.lines, currency)
    yield from _entries({"Schedule": phrases.schedule_phrase(job)})
    if job.missing_for_cost and job.costs.with_task is None and not job.task.redesign:
        yield Entry("Cost", f"not known without {missing_keys(job.missing_for_cost)}")
    if any("(T)" in line.template for line in job.lines):
        yield Entry("", _LEGEND)


def _lines(lines: Iterable[Line], currency: str) -> list[Entry]:
    entries = []
    for line in lines:
        details = (line.formula, f"= {line.with_numbers}") if line.values else (line.formula,)
        entries.append(Entry(line.what, phrases.result_phrase(line, currency), details))
    return entries


def _criticality(analysis: Analysis, result: PartResult) -> Iterator[Entry]:
    criticality, scales = result.criticality, analysis.scoring.scales
    for factor, level in criticality.levels.items():
        labels = getattr(scales, factor, None)
        text = (
            "not known" if level is None else f"level {level}" + (f", {labels[level - 1]}" if labels else "")
        )
        derived = criticality.derived[factor]
        if level != derived:
            text += f" (stated; the data give {derived})" if derived else " (stated)"
        yield Entry(factor.capitalize(), text)
    if criticality.index is not None:
        yield Entry(
            "Index", f"{criticality.index:.2f}, {criticality.class_name}", (weights_text(analysis.scoring),)
        )
