"""Spare parts, and the scales on which their criticality is scored."""

import math
from itertools import combinations, pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, WrapValidator, model_validator
from pydantic_core.core_schema import ValidatorFunctionWrapHandler

from rcmexpert.files.file_model import FileModel, Flag, one_of
from rcmexpert.study import fields
from rcmexpert.study.answers import Answers
from rcmexpert.study.units import parse_fraction

FACTORS = ("consequence", "anticipation", "stockout", "price")
_ROUNDING = 0.06  # 0.33 may stand for 1/3, and 0.13 for 1/8


def _by_factor(data: Any) -> Any:
    if not isinstance(data, list):
        return data
    if len(data) != len(FACTORS):
        raise ValueError(f"give four figures, for {', '.join(FACTORS)}")
    return dict(zip(FACTORS, data, strict=True))


class Levels(FileModel):
    consequence: fields.ScaleLevel | None = None
    anticipation: fields.ScaleLevel | None = None
    stockout: fields.ScaleLevel | None = None
    price: fields.ScaleLevel | None = None

    @classmethod
    def from_shorthand(cls, data: Any) -> Any:
        return _by_factor(data)


class _ScrapCounts(FileModel):
    repaired: fields.Stock
    scrapped: fields.Stock


def _scrap_rate(value: Any, _: ValidatorFunctionWrapHandler) -> float:
    if not isinstance(value, dict):
        return parse_fraction(value)
    counts = _ScrapCounts.model_validate(value)
    if not counts.repaired + counts.scrapped:
        raise ValueError("with nothing repaired or scrapped there is no rate; give a figure such as 10%")
    return counts.scrapped / (counts.repaired + counts.scrapped)


class StockTerms(FileModel):
    """Terms that a part states for itself, or takes from the settings."""

    scrap_rate: Annotated[float, WrapValidator(_scrap_rate)] | None = None
    scrap_basis: Annotated[Literal["demand", "stock"], one_of("demand", "stock")] | None = None
    order_cost: fields.Amount | None = None
    holding_rate: fields.Portion | None = None
    stockout_cost: fields.Positive | None = None


class Part(StockTerms):
    name: str | None = None
    price: fields.Amount | None = None
    lead_time: fields.HoursOrZero | None = None
    repairable: Flag = False
    turnaround: fields.HoursOrZero | None = None
    replaced_together: fields.Count = 1
    on_hand: fields.Stock | None = None
    levels: Levels | None = None
    answers: Answers = Field(default_factory=dict)
    facts: fields.Facts = Field(default_factory=dict)
    assumed: fields.Words = ()
    note: str | None = None


def _five(labels: tuple[str, ...]) -> tuple[str, ...]:
    if len(labels) != 5:
        raise ValueError("give five entries, for levels 1 to 5")
    return labels


def _without_open_end(bounds: Any) -> Any:
    return bounds[:-1] if isinstance(bounds, list) and bounds[4:] == [None] else bounds


def _four_rising(bounds: tuple[float, ...]) -> tuple[float, ...]:
    if len(bounds) != 4 or any(low >= high for low, high in pairwise(bounds)):
        raise ValueError("give four rising figures; the fifth level takes all above the last")
    return bounds


Labels = Annotated[tuple[str, ...], AfterValidator(_five)]
Bounds = Annotated[
    tuple[fields.Positive, ...], BeforeValidator(_without_open_end), AfterValidator(_four_rising)
]


class Scales(FileModel):
    consequence: Labels | None = None
    anticipation: Labels | None = None
    stockout: Labels | None = None
    needs_a_year_up_to: Bounds | None = None
    price_up_to: Bounds | None = None


class Weights(FileModel):
    consequence: fields.Fraction
    anticipation: fields.Fraction
    stockout: fields.Fraction
    price: fields.Fraction

    @classmethod
    def from_shorthand(cls, data: Any) -> Any:
        return _by_factor(data)

    @model_validator(mode="after")
    def _add_up(self) -> Self:
        total = sum(getattr(self, factor) for factor in FACTORS)
        if not math.isclose(total, 1, abs_tol=0.021):
            raise ValueError(f"these add up to {total:g}; make them add up to 1")
        return self


def _reciprocal(matrix: tuple[tuple[float, ...], ...]) -> tuple[tuple[float, ...], ...]:
    size = len(FACTORS)
    if len(matrix) != size or any(len(row) != size for row in matrix):
        raise ValueError(f"give four rows of four figures, in the order {', '.join(FACTORS)}")
    if any(matrix[index][index] != 1 for index in range(size)):
        raise ValueError("a factor weighs the same as itself; put 1 all down the diagonal")
    for row, column in combinations(range(size), 2):
        if abs(matrix[row][column] * matrix[column][row] - 1) > _ROUNDING:
            raise ValueError(
                f"{FACTORS[row]} against {FACTORS[column]} is {matrix[row][column]:g}, so the reverse "
                f"must be {1 / matrix[row][column]:.3g}, not {matrix[column][row]:g}"
            )
    return matrix


class Criticality(FileModel):
    weights: Weights | None = None
    pairwise: Annotated[tuple[tuple[fields.Ratio, ...], ...], AfterValidator(_reciprocal)] | None = None
    judgements: dict[str, fields.Ratio] | None = None  # of a matrix that the interview has not finished
    scales: Scales = Field(default_factory=Scales)

    @model_validator(mode="after")
    def _has_one_source(self) -> Self:
        if self.weights and self.pairwise:
            raise ValueError("give 'weights' or 'pairwise', not both")
        return self
