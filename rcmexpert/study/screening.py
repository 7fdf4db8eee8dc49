"""What a study holds for screening and RAM analysis: scores, risk scales and the block diagram."""

from typing import Annotated, Any, Self

from pydantic import AfterValidator, BeforeValidator, model_validator

from rcmexpert.files.file_model import FileModel
from rcmexpert.study import fields
from rcmexpert.study.labels import Refers, key
from rcmexpert.study.parts import Labels

RISK_LEVELS = range(1, 6)


def _by_aspect(value: Any) -> Any:
    return value if isinstance(value, dict) else {"overall": value}


class Scores(FileModel):
    """FMEA scores. Severity is one figure, or one for each aspect, such as safety and output."""

    severity: Annotated[dict[str, fields.Positive], BeforeValidator(_by_aspect)] | None = key(
        "the severity score", "7"
    )
    occurrence: fields.Positive | None = key("the occurrence score", "4")
    detection: fields.Positive | None = key("the detection score", "3")
    likelihood: fields.ScaleLevel | None = key("the likelihood level", "3")
    rpn: fields.Amount | None = key("the risk priority number in the imported FMEA", "84")


def _check_bands(bands: dict[str, float]) -> dict[str, float]:
    top = RISK_LEVELS[-1] ** 2
    if max(bands.values(), default=0) < top or len(set(bands.values())) < len(bands):
        raise ValueError(f"give each band a different upper limit, up to {top}, like {{low: 6, high: {top}}}")
    return bands


Bands = Annotated[dict[str, fields.Positive], AfterValidator(_check_bands)]


class RiskScales(FileModel):
    likelihood: Labels | None = key(
        "the five levels of likelihood", "Rare; Unlikely; Possible; Likely; Certain"
    )
    severity: Labels | None = key("the five levels of severity", "None; Slight; Moderate; Serious; Severe")
    bands: Bands | None = key("the highest risk of each band", "low: 6, medium: 12, high: 25")


class BlockSpec(FileModel):
    """One item, or blocks that are in series, in parallel, on standby, or of which `k` must work."""

    item: Annotated[str, Refers.ITEM] | None = key("the item", "pump-a")
    series: tuple["BlockSpec", ...] | None = key("the blocks that must all work", "tank; pump-a")
    parallel: tuple["BlockSpec", ...] | None = key("the blocks of which one must work", "pump-a; pump-b")
    k: fields.Count | None = key("the number of blocks that must work", "2")
    of: tuple["BlockSpec", ...] | None = key(
        "the blocks of which that number must work", "fan-a; fan-b; fan-c"
    )
    standby: tuple["BlockSpec", ...] | None = key(
        "the blocks of which one runs while the others stand by",
        "pump-a; pump-b",
        help="Name the duty unit first.",
    )
    start_failure: fields.ChanceOrZero | None = key("the chance that a standby unit does not start", "2%")

    @classmethod
    def from_shorthand(cls, data: Any) -> Any:
        return {"item": data} if isinstance(data, str) else data

    @property
    def members(self) -> tuple["BlockSpec", ...]:
        return self.series or self.parallel or self.of or self.standby or ()

    @property
    def needed(self) -> int:
        return self.k or (1 if self.parallel or self.standby else len(self.members))

    @property
    def is_redundant(self) -> bool:
        return self.needed < len(self.members)

    @property
    def item_ids(self) -> list[str]:
        own = [] if self.item is None else [self.item]
        return own + [item_id for member in self.members for item_id in member.item_ids]

    @property
    def standby_ids(self) -> list[str]:
        """The items that wait, at any depth."""
        running = self.members[:1] if self.standby else self.members
        waiting = (item_id for member in self.members[len(running) :] for item_id in member.item_ids)
        return [*waiting, *(item_id for member in running for item_id in member.standby_ids)]

    @model_validator(mode="after")
    def _has_one_form(self) -> Self:
        forms = {"item"}, {"series"}, {"parallel"}, {"k", "of"}, {"standby"}, {"standby", "start_failure"}
        if self.model_fields_set not in forms:
            raise ValueError(
                "write an item's id, {series: [...]}, {parallel: [...]}, {k: 2, of: [...]} or "
                "{standby: [...], start_failure: 2%}"
            )
        if self.standby and len(self.standby) < 2:
            raise ValueError("a standby block needs a duty unit and at least one more; list them all")
        if self.item is None and not self.members:
            raise ValueError("this block is empty; list its items")
        if self.needed > len(self.members):
            raise ValueError(f"k is {self.k}, but the block has only {len(self.members)} members; lower k")
        return self
