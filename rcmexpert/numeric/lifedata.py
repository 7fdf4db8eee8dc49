"""The failure data of one population of units."""

import math

from rcmexpert.core.records import record

_FAR_BEYOND = 5


@record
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
    def different_failures(self) -> int:
        return len({*self.failures, *self.between})

    @property
    def ages_reached(self) -> tuple[float, ...]:
        """The greatest age at which each unit is known to have been sound. The exact failures come first."""
        return (*self.failures, *self.suspensions, *(sound for sound, _ in self.between))

    @property
    def first_age_watched(self) -> float:
        """Zero, unless every unit was already in service when records began."""
        return min(self.entries) if self.entries and len(self.entries) == self.size else 0.0

    @property
    def has_survival(self) -> bool:
        """False if every unit had failed by the first time that it was looked at."""
        return bool(self.failures) or math.fsum(self.ages_reached) > math.fsum(self.entries)

    @property
    def total_time(self) -> float:
        """The running time that was watched. A failure between two ages counts up to their middle."""
        found = sum(map(sum, self.between)) / 2
        return float(sum(self.failures) + sum(self.suspensions) + found - sum(self.entries))

    def can_tell(self, mean: float) -> bool:
        """False for a mean life that is far beyond all these lives put end to end."""
        return mean <= _FAR_BEYOND * (self.total_time + sum(self.entries))

    @property
    def size(self) -> int:
        return len(self.failures) + len(self.between) + len(self.suspensions)
