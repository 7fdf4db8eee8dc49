"""The lives of one population: those that ended in failure, and those that did not."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class LifeData:
    """Times in any one unit, each finite and above zero. Their order does not matter."""

    failures: tuple[float, ...]
    suspensions: tuple[float, ...] = ()

    @property
    def total_time(self) -> float:
        return float(sum(self.failures) + sum(self.suspensions))

    @property
    def size(self) -> int:
        return len(self.failures) + len(self.suspensions)
