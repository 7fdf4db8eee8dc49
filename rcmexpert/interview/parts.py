"""The questions on each spare part, and the figures that its criticality and stock still need."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from itertools import combinations
from typing import TYPE_CHECKING

from rcmexpert.analysis.decide import Decision, decider_for
from rcmexpert.core.wording import counted
from rcmexpert.interview.figures import tidy_list
from rcmexpert.interview.forms import Form, confirm
from rcmexpert.interview.inputs import PART_INPUTS, STORE_INPUTS, prompt_for
from rcmexpert.interview.interview import Interview
from rcmexpert.interview.prompts import Dialogue, Message, Prompt, Skip
from rcmexpert.interview.question_round import QuestionRound
from rcmexpert.interview.questions import Questionnaire
from rcmexpert.study.answers import Answer
from rcmexpert.study.fields import parse_ratio
from rcmexpert.study.labels import Unit
from rcmexpert.study.parts import FACTORS, Levels, Scales
from rcmexpert.study.settings import Settings

if TYPE_CHECKING:
    from rcmexpert.analysis.spares.criticality import Scoring
    from rcmexpert.analysis.spares.parts import PartResult

_FACTOR_NAMES = {
    "consequence": "the consequence of the failure",
    "anticipation": "how often the part is needed",
    "stockout": "the effect of running out",
    "price": "the price",
}
_PRICE_LEVELS = Prompt(
    "Parts are put in five levels by price. At what prices do levels 1 to 4 end? Put ; between them.",
    "Four rising prices, such as 50; 250; 1000; 5000. Anything that costs more is level 5.",
    Scales,
    lambda line: re.split(r"[,;]\s+|;|\s+", line),
    unit=Unit.MONEY,
    tidy=lambda text, currency: tidy_list(text, Unit.MONEY, currency),
)


class PartQuestions(Questionnaire):
    def __init__(self, interview: Interview, part: "PartResult") -> None:
        super().__init__(interview, ("parts", part.id))
        self._part = part

    def recorded(self) -> Mapping[str, Answer]:
        return self.interview.model.parts.get(self.keys[1], self._part.part).answers

    def decide_on(self, recorded: Mapping[str, Answer]) -> Decision:
        return decider_for(self.interview.study.spares_rules).decide(recorded, self._part.decision.facts)


def ask_about_parts(interview: Interview, parts: list["PartResult"]) -> Dialogue[None]:
    form = Form(interview)
    for part in parts:
        if part.next_question:
            with suppress(Skip):
                yield from _decide(interview, part)
    lacking = [part for part in parts if part.usage.modes and _lacks_figures(part)]
    ask = f"Figures for stock or criticality are missing on {counted(len(lacking), 'part')}. Give them now?"
    if lacking and (yield from confirm(ask)):
        yield from _ask_figures(form, lacking)
    with suppress(Skip):
        yield from _ask_weights(form)


def after_part(interview: Interview, part_id: str) -> Dialogue[None]:
    """Ask for whatever the stock of one part still lacks."""
    yield from _ask_figures(Form(interview), [interview.part(part_id)])


def missing_figures(interview: Interview, part: "PartResult") -> list[Prompt]:
    """A prompt for each figure of its own that a part lacks. They can be filled in any order."""
    keys, missing = ("parts", part.id), part.working.missing
    prompts = [
        interview.prompt_at((*keys, name), PART_INPUTS[name]) for name in missing if name in PART_INPUTS
    ]
    if "levels.stockout" in missing:
        ask = "If the part is not in store, what happens to the machine? Type the number."
        choices = tuple(_scoring(interview).scales.stockout or ())
        level = replace(prompt_for(Levels, "stockout"), ask=ask, choices=choices)
        prompts.append(interview.prompt_at((*keys, "levels", "stockout"), level))
    return prompts


def _decide(interview: Interview, part: "PartResult") -> Dialogue[None]:
    from rcmexpert.analysis.spares.phrases import spare_phrase

    yield Message(f"Spare part {part.name}", "heading")
    for mode in part.usage.modes[:5]:
        yield Message(f"It is used for {mode.ref}: {mode.cause or ''}", "note")
    yield from QuestionRound(PartQuestions(interview, part)).run()
    for result in interview.parts_of(part.usage.modes[0].mode) if part.usage.modes else ():
        if result.id == part.id:
            yield Message(f"\n{spare_phrase(result)}. {result.reason}", "result")


def _lacks_figures(part: "PartResult") -> bool:
    return any(
        name in PART_INPUTS | STORE_INPUTS or name.startswith(("levels.stockout", "price bands"))
        for name in part.working.missing
    )


def _scoring(interview: Interview) -> "Scoring":
    from rcmexpert.analysis.spares.criticality import scoring_of

    return scoring_of(interview.model)


def _ask_figures(form: Form, parts: list["PartResult"]) -> Dialogue[None]:
    interview = form.interview
    for part in parts:
        yield Message(f"Spare part {part.name}", "heading")
        with suppress(Skip):
            for prompt in missing_figures(interview, part):
                yield from form.fill(prompt.keys, prompt)
    missing = {"machines", *(name for part in parts for name in part.working.missing)}
    known = {name for name in STORE_INPUTS if interview.written(("settings", name))}
    known.update(interview.model.settings.skipped)
    if names := [name for name in STORE_INPUTS if name in missing - known]:
        yield Message("The store", "heading")
    with suppress(Skip):
        for name in names:
            prompt = STORE_INPUTS[name]
            yield from form.fill(("settings", name), replace(prompt, notes=(prompt.help,)))
    with suppress(Skip):
        if not _scoring(interview).scales.price_up_to:
            yield Message("Price levels", "heading")
            if not (interview.model.settings.currency or "currency" in interview.model.settings.skipped):
                yield from form.fill(("settings", "currency"), prompt_for(Settings, "currency"))
        if not _scoring(interview).scales.price_up_to:  # Some currencies come with their own levels.
            yield from form.fill(("criticality", "scales", "price_up_to"), _PRICE_LEVELS)


def _ask_weights(form: Form) -> Dialogue[None]:
    """Each of the six comparisons is saved as it is given. Together they become the matrix of weights."""
    interview, stated = form.interview, form.interview.model.criticality
    ask = "Four factors make a part critical, and each counts equally. Weigh them pair by pair instead?"
    if stated.weights or stated.pairwise or not (yield from confirm(ask)):
        return
    pairs = {pair: ("criticality", "judgements", " against ".join(pair)) for pair in combinations(FACTORS, 2)}
    for (first, second), keys in pairs.items():
        ask = f"How many times as important is {_FACTOR_NAMES[first]} as {_FACTOR_NAMES[second]}?"
        help = "1 is equal, 3 a little more, 5 much more, 9 far more; for less, 1/3, 1/5 or 1/9."
        if not (interview.written(keys) or (yield from form.fill(keys, Prompt(ask, help, convert=_ratio)))):
            return
    given = {pair: interview.written(keys) for pair, keys in pairs.items()}
    given |= {(second, first): _reciprocal(ratio) for (first, second), ratio in given.items()}
    matrix = [[given.get((row, column), "1") for column in FACTORS] for row in FACTORS]
    interview.write([(("criticality", "pairwise"), matrix), (("criticality", "judgements"), None)])
    scoring = _scoring(interview)
    weights = [
        f"{_FACTOR_NAMES[name]} {weight:.2f}" for name, weight in zip(FACTORS, scoring.weights, strict=True)
    ]
    yield Message(f"Weights: {', '.join(weights)}", "result")
    for finding in scoring.findings:
        yield Message(finding.text, "warning")


def _ratio(line: str) -> str:
    if not 0.11 <= parse_ratio(line) <= 9:
        raise ValueError("Give a number from 1/9 to 9.")
    return line


def _reciprocal(ratio: str) -> str:
    above, _, below = (part.strip() for part in ratio.partition("/"))
    return below or "1" if above == "1" else f"{below or 1}/{above}"
