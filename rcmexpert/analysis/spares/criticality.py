"""A part's criticality: the weighted sum of four factors, each scored from 1 to 5."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from rcmexpert.analysis.calculation import Calculation
from rcmexpert.analysis.decide import Decision
from rcmexpert.core.findings import Finding
from rcmexpert.core.wording import figure
from rcmexpert.files.bundled import KNOWLEDGE
from rcmexpert.files.file_model import FileModel, Number
from rcmexpert.files.yaml_file import read_yaml
from rcmexpert.numeric.weights import pairwise_weights
from rcmexpert.study.model import StudyModel
from rcmexpert.study.parts import FACTORS, Bounds, Levels, Part, Scales

_MOST_INCONSISTENCY = 0.10
_ROUNDING_ERROR = 1e-9
_INDEX = " + ".join(f"{{weight of {factor}}} x {{{factor}}}" for factor in FACTORS)
_PRICE_BANDS_KEY = "price bands (criticality.scales.price_up_to)"
_NO_LEVELS = Levels.model_construct()


class _PriceBands(FileModel):
    currency: tuple[str, ...]
    up_to: Bounds


class _DefaultScales(FileModel):
    scales: Scales
    prices: tuple[_PriceBands, ...]
    classes: dict[str, Number]


@cache
def _defaults() -> _DefaultScales:
    return _DefaultScales.model_validate(read_yaml(KNOWLEDGE / "scales" / "criticality.yaml").data)


@dataclass(frozen=True, slots=True)
class Scoring:
    """A study's scales and weights. `source` is 'pairwise', 'stated' or 'equal'."""

    scales: Scales
    weights: tuple[float, ...]
    source: str
    consistency_ratio: float | None = None
    findings: tuple[Finding, ...] = ()


@dataclass(frozen=True, slots=True)
class PartCriticality:
    levels: dict[str, int | None]
    derived: dict[str, int | None]  # the levels that the study's data give, before any stated ones
    index: float | None
    class_name: str | None


def scoring_of(model: StudyModel) -> Scoring:
    defaults, own = _defaults(), model.criticality
    currency = model.settings.currency.strip(" .").casefold()
    bands = next(
        (each.up_to for each in defaults.prices if currency in map(str.casefold, each.currency)), None
    )
    stated = {name: getattr(own.scales, name) for name in own.scales.model_fields_set}
    scales = defaults.scales.model_copy(update={"price_up_to": bands} | stated)
    if own.weights:
        return Scoring(scales, tuple(getattr(own.weights, factor) for factor in FACTORS), "stated")
    if not own.pairwise:
        return Scoring(scales, (1 / len(FACTORS),) * len(FACTORS), "equal")
    weighting = pairwise_weights(own.pairwise)
    findings = []
    if weighting.consistency_ratio > _MOST_INCONSISTENCY:
        row, column = weighting.worst
        text = (
            "Your comparisons of the criticality factors contradict each other (consistency ratio "
            f"{weighting.consistency_ratio:.2f}; the limit is 0.10). Compare {FACTORS[row]} against "
            f"{FACTORS[column]} again: you gave {figure(own.pairwise[row][column], 2)}, but your other "
            f"comparisons suggest about {figure(weighting.implied, 2)}."
        )
        findings.append(Finding.of("inconsistent-weights", text))
    return Scoring(scales, weighting.weights, "pairwise", weighting.consistency_ratio, tuple(findings))


def consequence_level(decision: Decision, scales: Scales) -> int | None:
    """Look the consequence up on the study's scale, and failing that on the default scale."""
    for name in (decision.consequence, decision.like):
        if scales.consequence and name in scales.consequence:
            return scales.consequence.index(name) + 1
    usual = _defaults().scales.consequence or ()
    return usual.index(decision.like) + 1 if decision.like in usual else None


def criticality_of(
    part: Part, decisions: Sequence[Decision], needs_a_year: float | None, scoring: Scoring, work: Calculation
) -> PartCriticality:
    scales = scoring.scales
    consequences = [consequence_level(decision, scales) for decision in decisions]
    worst = max((level for level in consequences if level), default=None)
    keeps_running = bool(decisions) and all(decision.like == "non_operational" for decision in decisions)
    derived = {
        "consequence": worst if worst == 5 or None not in consequences else None,
        "anticipation": _band(needs_a_year, scales.needs_a_year_up_to),
        "stockout": 1 if keeps_running else None,
        "price": _band(part.price or None, scales.price_up_to),
    }
    stated = part.levels or _NO_LEVELS
    levels = {factor: getattr(stated, factor) or derived[factor] for factor in FACTORS}
    for factor, level in levels.items():
        if level is None and (factor != "price" or part.price):
            work.missing.append(_PRICE_BANDS_KEY if factor == "price" else f"levels.{factor}")
        elif derived[factor] not in (None, level):
            work.add_finding(
                "level-disagrees",
                f"You scored {factor} as {level}, but the study's data give {derived[factor]}. Your score is "
                "used. Correct it if it is wrong, or remove it to use the data.",
            )
    known = [level for level in levels.values() if level]
    if len(known) < len(FACTORS):
        return PartCriticality(levels, derived, None, None)
    pairs = list(zip(scoring.weights, known, strict=True))
    index = round(sum(weight * level for weight, level in pairs) + _ROUNDING_ERROR, 2)
    work.step("Criticality index", _INDEX, tuple(value for pair in pairs for value in pair), index)
    reached = next(name for name, least in _defaults().classes.items() if index >= least)
    return PartCriticality(levels, derived, index, reached)


def _band(value: float | None, bounds: tuple[float, ...] | None) -> int | None:
    return None if value is None or bounds is None else bisect_left(bounds, value * (1 - _ROUNDING_ERROR)) + 1
