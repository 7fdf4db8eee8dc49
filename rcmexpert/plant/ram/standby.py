"""A standby block as one member of the system, where a formula gives its figures."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from rcmexpert.core.findings import Finding
from rcmexpert.numeric.life import Life
from rcmexpert.numeric.standby import StandbyMember, standby_long_run, standby_reliability
from rcmexpert.plant.ram.items import ItemModel, Repair
from rcmexpert.study.screening import BlockSpec


@dataclass(frozen=True, slots=True)
class StandbyModel:
    """It answers what the system asks of an item. An empty tuple or None means not known."""

    rates: tuple[float, ...]
    start_failure: float
    inherent_availability: float | None
    failure_rate: float | None
    doubts: tuple[str, ...]
    findings: tuple[Finding, ...]
    operational_availability: None = None
    repairs: tuple[Repair, ...] = ()

    def reliability(self, hours: Sequence[float]) -> list[float]:
        return standby_reliability(self.rates, self.start_failure, hours) if self.rates else []


def model_standby(block: BlockSpec, models: Mapping[str, ItemModel], has_hidden: bool) -> StandbyModel:
    """`models` holds the block's items, each as it fails while it runs."""
    start_failure, duty = block.start_failure or 0.0, block.item_ids[0]
    doubts = tuple(dict.fromkeys(doubt for model in models.values() for doubt in model.doubts))

    def unknown(rates: tuple[float, ...], what: str, reason: str | None) -> StandbyModel:
        text = f"No formula gives the {what} of the standby block that this item leads, because {reason}. "
        text += "The system's figures are blank for that reason. Run 'rcmexpert simulate'."
        found = (Finding.of("standby-needs-simulation", text, duty),) if reason else ()
        return StandbyModel(rates, start_failure, None, None, doubts, found)

    if reason := _why_no_formula(block, models, has_hidden):
        return unknown((), "reliability or availability", reason)
    rates = tuple(model.failure_rate for model in models.values() if model.failure_rate)
    if len(rates) < len(models) or not all(model.repairs for model in models.values()):
        return unknown(rates if len(rates) == len(models) else (), "", None)  # The items say what they lack.
    members = [_as_member(model) for model in models.values()]
    # For identical members that always start, only the mean repair time matters, as in Erlang's loss formula.
    is_insensitive = len(set(members)) == 1 and not start_failure
    repairs = (repair.model for model in models.values() for repair in model.repairs)
    if not is_insensitive and not all(map(_is_exponential, repairs)):
        return unknown(rates, "availability", "its repair times are not exponential")
    if (long_run := standby_long_run(members, start_failure)) is None:
        return unknown(rates, "availability", "it has too many members and kinds of repair")
    down, stops = long_run
    return StandbyModel(rates, start_failure, 1 - down, stops / (1 - down), doubts, ())


def _why_no_formula(block: BlockSpec, models: Mapping[str, ItemModel], has_hidden: bool) -> str | None:
    if any(member.item is None for member in block.members):
        return "it holds other blocks"
    if has_hidden:
        return "a member can fail unnoticed"
    if not all(_is_exponential(life) for model in models.values() for life in model.lives):
        return "a member's failure rate changes with its age"
    return None


def _is_exponential(life: Life | None) -> bool:
    return life is not None and life.has_constant_rate


def _as_member(model: ItemModel) -> StandbyMember:
    """Failures with the same mean repair time are one kind."""
    rates: dict[float, float] = {}
    for repair in sorted(model.repairs, key=lambda each: each.mean):
        rates[repair.mean] = rates.get(repair.mean, 0.0) + repair.rate
    return StandbyMember(tuple(rates.values()), tuple(rates))
