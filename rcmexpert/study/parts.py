"""Spare parts, and the scales on which their criticality is scored."""

import math
from itertools import combinations, pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, WrapValidator, model_validator
from pydantic_core.core_schema import ValidatorFunctionWrapHandler

from rcmexpert.files.file_model import FileModel, Flag, one_of
from rcmexpert.study import fields
from rcmexpert.study.answers import Answers
from rcmexpert.study.labels import REQUIRED, Unit, key
from rcmexpert.study.units import parse_fraction

FACTORS = ("consequence", "anticipation", "stockout", "price")
_ROUNDING = 0.06  # 0.33 may stand for 1/3, and 0.13 for 1/8


class _ByFactor(FileModel):
    """One figure for each criticality factor. A list of four is read in the order of FACTORS."""

    @classmethod
    def from_shorthand(cls, data: Any) -> Any:
        if isinstance(data, list) and len(data) != len(FACTORS):
            raise ValueError(f"give four figures, for {', '.join(FACTORS)}")
        return dict(zip(FACTORS, data, strict=True)) if isinstance(data, list) else data


class Levels(_ByFactor):
    consequence: fields.ScaleLevel | None = key("a score for the consequence of a failure", "3")
    anticipation: fields.ScaleLevel | None = key("a score for how often the part is needed", "3")
    stockout: fields.ScaleLevel | None = key("a score for the effect of running out", "3")
    price: fields.ScaleLevel | None = key("a score for the price", "3")


class _ScrapCounts(FileModel):
    repaired: fields.Stock
    scrapped: fields.Stock


def _scrap_rate(value: Any, _: ValidatorFunctionWrapHandler) -> float:
    if not isinstance(value, dict):
        return parse_fraction(value)
    counts = _ScrapCounts.model_validate(value)
    if not counts.repaired + counts.scrapped:
        raise ValueError("repaired and scrapped are both 0, so they give no rate; write one such as 10%")
    return counts.scrapped / (counts.repaired + counts.scrapped)


class StockTerms(FileModel):
    """Stock inputs that a part can give itself, or take from the settings."""

    scrap_rate: Annotated[float, WrapValidator(_scrap_rate), Unit.SHARE] | None = key(
        "the share of failed parts that are scrapped",
        "10%",
        ask="What share of the failed parts cannot be repaired?",
    )
    scrap_basis: Annotated[Literal["demand", "stock"], one_of("demand", "stock")] | None = key(
        "what the scrap rate is a share of", "demand"
    )
    order_cost: fields.Money | None = key(
        "the cost of placing an order",
        "80",
        ask="What does it cost to place one order?",
        help="Count paperwork and freight.",
    )
    holding_rate: fields.Portion | None = key(
        "the yearly cost of holding stock",
        "20%",
        ask="What does it cost to keep a part in store for a year, as a share of its price?",
    )
    stockout_cost: fields.PositiveMoney | None = key("the cost of being one part short for a year", "20000")


class Part(StockTerms):
    name: str | None = key("the name of the part", "Mechanical seal")
    price: fields.Money | None = key("the price", "180", ask="What does one of these parts cost?")
    lead_time: fields.HoursOrZero | None = key(
        "the delivery time",
        "3 weeks",
        ask="How long does a delivery take?",
        help="Count from order to store.",
    )
    repairable: Flag = key("whether a failed part is repaired", "yes", default=False)
    turnaround: fields.HoursOrZero | None = key(
        "how long a part is away for repair", "2 weeks", ask="How long is a failed part away for repair?"
    )
    replaced_together: fields.Count = key("the number replaced at one time", "2", default=1)
    on_hand: fields.Stock | None = key("the number in store", "3")
    issues_per_year: fields.Amount | None = key("the number issued from the store in a year", "12")
    reorder_point: fields.ReorderPoint | None = key("today's reorder point", "2")
    order_quantity: fields.Count | None = key("today's order quantity", "4")
    levels: Levels | None = key("the criticality scores")
    answers: Answers = key("the answers", factory=dict, editable=False)
    facts: fields.Facts = key("the facts for your own rules", "shelf_months: 24", factory=dict)
    assumed: fields.Words = key("the keys whose figures are guesses", "price; lead_time", default=())
    earlier_reasons: fields.Words = key(
        "the reasons given for answers that were later changed", "O was yes: There is no standby", default=()
    )
    note: str | None = key("the note", "Also fits the standby pump")


def _check_five_labels(labels: tuple[str, ...]) -> tuple[str, ...]:
    if len(labels) != 5:
        raise ValueError("give five entries, for levels 1 to 5")
    return labels


def _drop_fifth(bounds: Any) -> Any:
    return bounds[:-1] if isinstance(bounds, list) and bounds[4:] == [None] else bounds


def _check_bounds(bounds: tuple[float, ...]) -> tuple[float, ...]:
    if len(bounds) != 4 or any(low >= high for low, high in pairwise(bounds)):
        raise ValueError("give four rising figures, the upper limits of levels 1 to 4; level 5 has no limit")
    return bounds


Labels = Annotated[tuple[str, ...], AfterValidator(_check_five_labels)]
Bounds = Annotated[tuple[fields.Positive, ...], BeforeValidator(_drop_fifth), AfterValidator(_check_bounds)]


class Scales(FileModel):
    consequence: Labels | None = key(
        "the five levels of consequence", "None; Slight; Moderate; Serious; Severe"
    )
    anticipation: Labels | None = key(
        "the five levels of how often a part is needed", "Rare; Seldom; Yearly; Often; Constant"
    )
    stockout: Labels | None = key(
        "the five levels of the effect of running out", "None; Slight; Moderate; Serious; Severe"
    )
    needs_a_year_up_to: Bounds | None = key("the bands of needs a year", "0.1; 0.5; 2; 6")
    price_up_to: Bounds | None = key("the price bands for your currency", "100; 500; 2000; 10000")


class Weights(_ByFactor):
    consequence: fields.Fraction = key("the weight of the consequence", "40%", default=REQUIRED)
    anticipation: fields.Fraction = key("the weight of how often a part is needed", "20%", default=REQUIRED)
    stockout: fields.Fraction = key("the weight of running out", "30%", default=REQUIRED)
    price: fields.Fraction = key("the weight of the price", "10%", default=REQUIRED)

    @model_validator(mode="after")
    def _check_sum(self) -> Self:
        total = sum(getattr(self, factor) for factor in FACTORS)
        if not math.isclose(total, 1, abs_tol=0.021):
            raise ValueError(f"the weights add up to {total:g}; make them add up to 1")
        return self


def _check_matrix(matrix: tuple[tuple[float, ...], ...]) -> tuple[tuple[float, ...], ...]:
    size = len(FACTORS)
    if len(matrix) != size or any(len(row) != size for row in matrix):
        raise ValueError(f"give four rows of four figures, in the order {', '.join(FACTORS)}")
    if any(matrix[index][index] != 1 for index in range(size)):
        raise ValueError("each factor is as important as itself; write 1 in every cell of the diagonal")
    for row, column in combinations(range(size), 2):
        if abs(matrix[row][column] * matrix[column][row] - 1) > _ROUNDING:
            raise ValueError(
                f"{FACTORS[row]} against {FACTORS[column]} is {matrix[row][column]:g}, so the reverse "
                f"must be {1 / matrix[row][column]:.3g}, not {matrix[column][row]:g}"
            )
    return matrix


class CriticalitySpec(FileModel):
    weights: Weights | None = key("the weights of the four factors", "40%; 20%; 30%; 10%")
    pairwise: Annotated[tuple[tuple[fields.Ratio, ...], ...], AfterValidator(_check_matrix)] | None = key(
        "the pairwise comparisons of the factors",
        "[1, 2, 1, 4], [1/2, 1, 1/2, 2], [1, 2, 1, 4], [1/4, 1/2, 1/4, 1]",
    )
    judgements: dict[str, fields.Ratio] | None = key("the comparisons made so far", editable=False)
    scales: Scales = key("the criticality scales", factory=Scales)

    @model_validator(mode="after")
    def _has_one_source(self) -> Self:
        if self.weights and self.pairwise:
            raise ValueError("give 'weights' or 'pairwise', not both")
        return self
