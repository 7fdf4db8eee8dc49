"""Failure modes together with their item, their function and their share of the item's failures."""

from collections.abc import Iterable
from string import ascii_uppercase, digits

from rcmexpert.core.errors import quote, refuse, suggest
from rcmexpert.core.records import record
from rcmexpert.study.fields import MODE_ID
from rcmexpert.study.model import Item, Mode, StudyModel


@record
class FailureMode:
    item_id: str
    id: str
    item: Item
    spec: Mode  # with the item's defaults filled in
    share: float  # its share of the failure rate of `spec.life`; below 1 only if that is the item's life

    @property
    def ref(self) -> str:
        return f"{self.item_id}/{self.id}"

    @property
    def keys(self) -> tuple[str, ...]:
        """The keys that lead to the mode in the study file."""
        return "items", self.item_id, "modes", self.id

    @property
    def reference(self) -> tuple[str, str, str]:
        """The worksheet's F, FF and FM columns: 1A2 gives ('1', 'A', '2')."""
        function, failure, mode = MODE_ID.findall(self.id)[0]
        return function, failure, mode

    @property
    def function_id(self) -> str:
        return self.id.rstrip(digits).rstrip(ascii_uppercase)

    @property
    def failure_id(self) -> str:
        return self.id.rstrip(digits)

    @property
    def function(self) -> str | None:
        return self.item.functions.get(self.function_id)

    @property
    def failure(self) -> str | None:
        return self.item.failures.get(self.failure_id)

    @property
    def item_name(self) -> str:
        return self.item.name or self.item_id

    @property
    def has_item_life(self) -> bool:
        return self.item.life is not None and self.spec.life is self.item.life


def failure_modes(study: StudyModel) -> tuple[FailureMode, ...]:
    """Every mode, in the file's order."""
    return tuple(mode for item_id, item in study.items.items() for mode in modes_of(item_id, item))


def modes_of(item_id: str, item: Item, ids: Iterable[str] | None = None) -> list[FailureMode]:
    """All of an item's modes, or those with these ids."""
    shares = _shares(item) if item.life else {}
    return [
        FailureMode(item_id, mode_id, item, item.filled_in(item.modes[mode_id]), shares.get(mode_id, 1.0))
        for mode_id in (item.modes if ids is None else ids)
    ]


def outline(item: Item) -> dict[str, dict[str, list[str]]]:
    """Return an item's ids as a tree: ``{function: {failure: [mode, ...]}}``."""
    tree: dict[str, dict[str, list[str]]] = {function: {} for function in item.functions}
    for failure in item.failures:
        tree.setdefault(failure.rstrip(ascii_uppercase), {})[failure] = []
    for mode in item.modes:
        failure = mode.rstrip(digits)
        tree.setdefault(failure.rstrip(ascii_uppercase), {}).setdefault(failure, []).append(mode)
    return tree


def _shares(item: Item) -> dict[str, float]:
    """Modes with no `share` divide the remainder equally. If all have one, scale them to add up to 1."""
    stated = {mode_id: mode.share or item.share for mode_id, mode in item.modes.items() if mode.life is None}
    total = sum(share for share in stated.values() if share)
    unstated = sum(share is None for share in stated.values())
    if not unstated:
        return {mode_id: share / total for mode_id, share in stated.items() if share}
    return {mode_id: share or (1 - total) / unstated for mode_id, share in stated.items()}


def find_mode(modes: tuple[FailureMode, ...], ref: str, others: tuple[str, ...] = ()) -> FailureMode:
    """Find a mode by its reference, such as pump/1A1. The id alone is enough if only one item has it."""
    folded = ref.strip().casefold()
    exact = [mode for mode in modes if mode.ref == ref]
    found = exact or [mode for mode in modes if folded in (mode.ref.casefold(), mode.id.casefold())]
    if len(found) == 1:
        return found[0]
    if found:
        raise refuse(f"several items have a mode {quote(ref)}; name the item too, as in '{found[0].ref}'")
    raise refuse(f"the study has no {quote(ref)}; {suggest(ref, [*(mode.ref for mode in modes), *others])}")
