"""A life as people estimate it from experience: any two of b10, b50, b90, the mean and the shape."""

from collections.abc import Mapping
from typing import Annotated, Self

from pydantic import model_validator

from rcmexpert.files.file_model import FileModel
from rcmexpert.numeric.estimated_life import GREATEST_SHAPE, LEAST_SHAPE, shape_and_scale
from rcmexpert.study import fields
from rcmexpert.study.labels import Unit, key

Shape = Annotated[float, fields.between(LEAST_SHAPE, GREATEST_SHAPE), Unit.NUMBER]

JUDGED_WORDS = {
    "b10": "1 in 10 fail by",
    "b50": "half fail by",
    "b90": "9 in 10 fail by",
    "mean": "the mean is",
    "shape": "the Weibull shape is",
}
FIGURES = tuple(JUDGED_WORDS)
_ANY_TWO = "two of b10, b50, b90, mean and shape, as in {b10: 1 year, b50: 3 years}"
_WHY_NOT = {
    ("b10", "b50"): "half the units (b50) must take longer to fail than the first few (b10)",
    ("b10", "mean"): "the mean must be longer than b10",
    ("b50", "mean"): "the mean must be about as long as b50, or longer",
    ("b90", "mean"): "b90 must be longer than the mean, but under 2.67 times as long",
}


class EstimatedAges(FileModel):
    """The ages by which a share of the units has failed, in operating hours."""

    b10: fields.Hours | None = key(
        "the age by which the first few (1 in 10) have failed",
        "1 year",
        ask="By what age have the first few failed: about 1 in 10?",
        help="Ask the people who repair them. A rough age, such as 1 year, is far better than none.",
    )
    b50: fields.Hours | None = key(
        "the age by which about half have failed",
        "3 years",
        ask="By what age have about half failed?",
        help="Think of units that are left to run until they fail in this way.",
    )
    b90: fields.Hours | None = key("the age by which nearly all (9 in 10) have failed", "5 years")

    @property
    def figures(self) -> dict[str, float]:
        """Those of b10, b50, b90, mean and shape that are given, in that order."""
        return {name: value for name in FIGURES if (value := getattr(self, name, None))}


def check_estimate(figures: Mapping[str, float]) -> None:
    if len(figures) != 2:
        raise ValueError(f"an estimate needs {'only ' * (len(figures) > 2)}{_ANY_TWO}")
    if shape_and_scale(figures) is None:
        first, second = figures
        why = _WHY_NOT.get((first, second), f"{second} must be longer than {first}")
        raise ValueError(f"no life has these two figures: {why}")


class PriorSpec(EstimatedAges):
    """An estimate that failure data then correct. It may also be of the shape alone."""

    mean: fields.Hours | None = key("the estimated mean life", "3 years")
    shape: Shape | None = key("the estimated Weibull shape", "2.5")
    weight: Annotated[float, fields.between(1, 1000), Unit.NUMBER] = key(
        "the number of failures that the estimate is worth", "3", default=3.0
    )

    @model_validator(mode="after")
    def _is_an_estimate(self) -> Self:
        if list(self.figures) != ["shape"]:
            check_estimate(self.figures)
        return self
