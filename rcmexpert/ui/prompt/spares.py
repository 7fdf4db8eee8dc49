"""The RCS questions on each part, and the figures that its criticality and stock still need."""

import re
from contextlib import suppress
from itertools import combinations
from typing import TYPE_CHECKING

from rcmexpert.analysis.decide import Decider, decider_for
from rcmexpert.core.wording import counted
from rcmexpert.study.fields import parse_ratio
from rcmexpert.study.model import Settings
from rcmexpert.study.parts import FACTORS, Levels, Scales
from rcmexpert.ui.prompt.forms import Field, Form
from rcmexpert.ui.prompt.inputs import PART_INPUTS, STORE_INPUTS
from rcmexpert.ui.prompt.prompts import Skip
from rcmexpert.ui.prompt.questions import Subject, Walk

if TYPE_CHECKING:
    from rcmexpert.analysis.spares.parts import PartResult

_FACTOR_NAMES = {
    "consequence": "the consequence of the failure",
    "anticipation": "how often the part is needed",
    "stockout": "the effect of a stock-out",
    "price": "the price",
}
_BANDS = Field(
    "What is the highest price of each of the price levels 1 to 4? Put ; between them.",
    "Four rising figures, such as 50; 250; 1000; 5000. Anything dearer is level 5.",
    Scales,
    lambda line: re.split(r"[,;]\s+|;|\s+", line),
)


def ask_about_parts(form: Form, quick: bool, by: str | None, visited: set[str]) -> None:
    """No part is brought up twice in one sitting."""
    if visited.issuperset(form.desk.model.parts):
        return
    parts = [part for part in form.desk.analysis().parts if part.id not in visited]
    visited.update(part.id for part in parts)
    decider = decider_for(form.desk.study.spares_rules)
    for part in parts:
        if part.next_question:
            with suppress(Skip):
                _decide(form, part, decider, quick, by)
    lacking = [part for part in parts if part.usage.modes and _askable(part)]
    question = (
        f"\nFigures for stock or criticality are missing on {counted(len(lacking), 'part')}. Give them now?"
    )
    if lacking and form.prompter.confirm(question):
        _figures(form, lacking)
    with suppress(Skip):
        _weights(form)


def _decide(form: Form, part: "PartResult", decider: Decider, quick: bool, by: str | None) -> None:
    from rcmexpert.analysis.phrases import spare_phrase

    desk, prompter = form.desk, form.prompter
    prompter.heading(f"Spare part {part.id}")
    for mode in part.usage.modes[:5]:
        prompter.say(f"{part.name} is used for {mode.ref}: {mode.cause or ''}", "dim")
    subject = Subject(
        ("parts", part.id),
        decider.rules,
        recorded=lambda: desk.model.parts.get(part.id, part.part).answers,
        decide=lambda recorded: decider.decide(recorded, part.decision.facts),
    )
    Walk(desk, prompter, subject, quick, by).run()
    for result in desk.parts_of(part.usage.modes[0].mode) if part.usage.modes else ():
        if result.id == part.id:
            prompter.say(f"\n{spare_phrase(result)}. {result.reason}", "bold green")


def _askable(part: "PartResult") -> list[str]:
    return [
        name
        for name in part.working.missing
        if name in PART_INPUTS | STORE_INPUTS or name.startswith(("levels.stockout", "price bands"))
    ]


def _figures(form: Form, parts: list["PartResult"]) -> None:
    from rcmexpert.analysis.spares.criticality import scoring_of

    for part in parts:
        form.prompter.heading(f"Spare part {part.name}")
        with suppress(Skip):
            for name in filter(PART_INPUTS.__contains__, _askable(part)):
                form.fill(("parts", part.id, name), PART_INPUTS[name])
            if "levels.stockout" in part.working.missing:
                for level, label in enumerate(scoring_of(form.desk.model).scales.stockout or (), 1):
                    form.prompter.say(f"{level}  {label}", indent=2)
                ask = "If the part is not in store, what happens to the machine? Type the level."
                form.fill(("parts", part.id, "levels", "stockout"), Field(ask, block=Levels))
    with suppress(Skip):
        _store_terms(form, {"machines", *(name for part in parts for name in part.working.missing)})
    with suppress(Skip):
        if not scoring_of(form.desk.model).scales.price_up_to:
            form.prompter.heading("Price levels")
            if not form.desk.model.settings.currency:
                form.fill(
                    ("settings", "currency"),
                    Field("In what currency are the prices?", "Such as EUR.", Settings),
                )
        if not scoring_of(form.desk.model).scales.price_up_to:
            form.fill(("criticality", "scales", "price_up_to"), _BANDS)


def _store_terms(form: Form, missing: set[str]) -> None:
    names = [name for name in STORE_INPUTS if name in missing and not form.desk.written(("settings", name))]
    if names:
        form.prompter.heading("The store")
    for name in names:
        form.fill(("settings", name), STORE_INPUTS[name])


def _weights(form: Form) -> None:
    """Each judgement is saved as it is given, and the six become the matrix."""
    from rcmexpert.analysis.spares.criticality import scoring_of

    desk, stated = form.desk, form.desk.model.criticality
    if stated.weights or stated.pairwise:
        return
    if not form.prompter.confirm("\nThe four criticality factors weigh the same. Weigh them pair by pair?"):
        return
    pairs = {pair: ("criticality", "judgements", " against ".join(pair)) for pair in combinations(FACTORS, 2)}
    for (first, second), keys in pairs.items():
        ask = f"How many times as important is {_FACTOR_NAMES[first]} as {_FACTOR_NAMES[second]}?"
        help = "1 is equal, 3 a little more, 5 much more, 9 far more; for less, 1/3, 1/5 or 1/9."
        if not (desk.written(keys) or form.fill(keys, Field(ask, help, convert=_judgement))):
            return
    given = {pair: desk.written(keys) for pair, keys in pairs.items()}
    given |= {(second, first): _reciprocal(ratio) for (first, second), ratio in given.items()}
    matrix = [[given.get((row, column), "1") for column in FACTORS] for row in FACTORS]
    desk.write([(("criticality", "pairwise"), matrix), (("criticality", "judgements"), None)])
    scoring = scoring_of(desk.model)
    weights = ", ".join(f"{name} {weight:.2f}" for name, weight in zip(FACTORS, scoring.weights, strict=True))
    form.prompter.say(f"Weights: {weights}", "bold green")
    for finding in scoring.findings:
        form.prompter.say(finding.text, "yellow")


def _judgement(line: str) -> str:
    if not 0.11 <= parse_ratio(line) <= 9:
        raise ValueError("Give a figure from 1/9 to 9.")
    return line


def _reciprocal(ratio: str) -> str:
    above, _, below = (part.strip() for part in ratio.partition("/"))
    return below or "1" if above == "1" else f"{below or 1}/{above}"
