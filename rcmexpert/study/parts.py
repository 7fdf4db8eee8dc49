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


class _ByFactor(FileModel):
    """One figure for each criticality factor. A list of four is read in the order of FACTORS."""

    @classmethod
    def from_shorthand(cls, data: Any) -> Any:
        if isinstance(data, list) and len(data) != len(FACTORS):
            raise ValueError(f"give four figures, for {', '.join(FACTORS)}")
        return dict(zip(FACTORS, data, strict=True)) if isinstance(data, list) else data


class Levels(_ByFactor):
    consequence: fields.ScaleLevel | None = None
    anticipation: fields.ScaleLevel | None = None
    stockout: fields.ScaleLevel | None = None
    price: fields.ScaleLevel | None = None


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
    consequence: Labels | None = None
    anticipation: Labels | None = None
    stockout: Labels | None = None
    needs_a_year_up_to: Bounds | None = None
    price_up_to: Bounds | None = None


class Weights(_ByFactor):
    consequence: fields.Fraction
    anticipation: fields.Fraction
    stockout: fields.Fraction
    price: fields.Fraction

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
    weights: Weights | None = None
    pairwise: Annotated[tuple[tuple[fields.Ratio, ...], ...], AfterValidator(_check_matrix)] | None = None
    judgements: dict[str, fields.Ratio] | None = None  # the comparisons of an unfinished `pairwise`
    scales: Scales = Field(default_factory=Scales)

    @model_validator(mode="after")
    def _has_one_source(self) -> Self:
        if self.weights and self.pairwise:
            raise ValueError("give 'weights' or 'pairwise', not both")
        return self
