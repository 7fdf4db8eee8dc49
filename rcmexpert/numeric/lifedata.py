"""The failure data of one population of units."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class LifeData:
    """Ages at failure, and ages of units that had not failed. One unit of time, any order, all above zero."""

    failures: tuple[float, ...]
    suspensions: tuple[float, ...] = ()

    @property
    def total_time(self) -> float:
        return float(sum(self.failures) + sum(self.suspensions))

    @property
    def size(self) -> int:
        return len(self.failures) + len(self.suspensions)
