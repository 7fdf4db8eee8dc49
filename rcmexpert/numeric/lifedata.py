"""The failure data of one population of units."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class LifeData:
    """The ages at which lives ended. They are in one unit of time, and in any order.

    Each life is in one of `failures`, `suspensions` (it had not failed) and `between` (it was found failed at
    an inspection: sound at the first age, which may be zero, and failed by the second).

    `entries` has an age for each of those lives that was already in service when records began. The
    likelihood does not need to know which life has which entry, so they are not paired.
    """

    failures: tuple[float, ...]
    suspensions: tuple[float, ...] = ()
    between: tuple[tuple[float, float], ...] = ()
    entries: tuple[float, ...] = ()

    @property
    def is_plain(self) -> bool:
        """True if every life was watched from new, and every failure has an exact age."""
        return not (self.between or self.entries)

    @property
    def failure_count(self) -> int:
        return len(self.failures) + len(self.between)

    @property
    def total_time(self) -> float:
        """The running time that was watched. A failure between two ages counts up to their middle."""
        found = sum(sound + failed for sound, failed in self.between) / 2
        return float(sum(self.failures) + sum(self.suspensions) + found - sum(self.entries))

    @property
    def size(self) -> int:
        return self.failure_count + len(self.suspensions)
