"""The repairs that draw a part from the store, as streams for the store's model.

Planned discards are ordered for their date, so they are not among them. A repair that follows a check is:
a check can miss, or find the fault late, so a part that is held is stocked as if no warning came.
"""

from collections.abc import Iterator

from rcmexpert.analysis.modes import ModeResult
from rcmexpert.analysis.spares.repair_sets import repair_sets, searches
from rcmexpert.analysis.spares.usage import DemandSource, Usage
from rcmexpert.numeric.demand.streams import Draw, Stream
from rcmexpert.numeric.life import Exponential, Life
from rcmexpert.study.parts import Part

_NEVER = 1e6  # A life that is so many times its age limit hardly ever ends before it.


def is_economic(mode: ModeResult) -> bool:
    """Whether only money is lost while this mode's repair waits for a part."""
    return mode.decision.is_economic and not mode.can_harm


def waiting_cost(mode: ModeResult) -> float | None:
    """The cost of each hour for which this mode's repair waits. None if the study does not give it."""
    spec, like = mode.mode.spec, mode.decision.like
    if like == "non_operational":
        return 0.0
    if like == "hidden":
        spec = spec.for_task(mode.task or "")
        loss, between_demands = spec.multiple_failure_cost, spec.demand_interval
        is_last_defence = spec.devices == spec.devices_needed
        return loss / between_demands if loss and between_demands and is_last_defence else None
    if like is None and not mode.task:
        return None
    return mode.behaviour.settings.downtime_cost if spec.downtime_cost is None else spec.downtime_cost


def store_streams(part: Part, usage: Usage, by_downtime: bool) -> list[Stream]:
    """The streams of a part that is used up, or of a repairable whose scrapped ones are replaced.

    `by_downtime` says that the modes' own waiting costs will set the stock. A mode with none is then guarded.
    """
    lead_time, streams = part.lead_time or 0.0, []
    for stream, scrapped in _streams(part, usage, by_downtime):
        if not part.repairable:
            streams.append(stream)
        elif not scrapped or stream.life.variation > 1:
            # Where failures bunch, one window of the mean length errs on the safe side. Otherwise two do.
            streams.append(stream._replace(window=(1 - scrapped) * stream.window + scrapped * lead_time))
        else:
            streams += [_thinned(stream, 1 - scrapped), _thinned(stream._replace(window=lead_time), scrapped)]
    return streams


def repair_loop_streams(part: Part, usage: Usage) -> list[Stream]:
    """The streams of the repairables that come back after their turnaround."""
    return [_thinned(stream, 1 - scrapped) for stream, scrapped in _streams(part, usage, False)]


def _thinned(stream: Stream, fraction: float) -> Stream:
    fraction = max(fraction, 1e-12)  # A draw keeps a share, so that it still has a fill rate.
    return stream._replace(draws=tuple(draw._replace(share=draw.share * fraction) for draw in stream.draws))


def _streams(part: Part, usage: Usage, by_downtime: bool) -> Iterator[tuple[Stream, float]]:
    """Each stream, with the share of its parts that is scrapped. Modes that share a life share a stream."""
    merged: dict[object, Stream] = {}
    for index, source in enumerate(usage.sources):
        for stream in _streams_of(part, source, by_downtime):
            timing = stream.window, stream.age_limit, stream.limit_draws, stream.test_interval
            key = source.shared_item or index, stream.units, timing
            merged[key] = stream._replace(draws=merged[key].draws + stream.draws) if key in merged else stream
    for stream in merged.values():
        scrapped = (part.scrap_rate or 0.0) if part.repairable else 1.0
        if stream.age_limit and stream.limit_draws:  # A restoration takes the part, whichever mode fails.
            share, fails = (
                sum(draw.share for draw in stream.draws),
                stream.life.unreliability(stream.age_limit),
            )
            removed = share * fails + 1 - fails
            yield _thinned(stream, removed / share), scrapped * share * fails / removed
        else:
            yield stream, scrapped


def _streams_of(part: Part, source: DemandSource, by_downtime: bool) -> Iterator[Stream]:
    use, size, units = source.use, source.use.parts_each, source.use.units
    if part.replaced_together > size:  # The fitted parts then fail, and are replaced, in groups.
        size = part.replaced_together
        units = units * use.parts_each / source.fitted * -(-source.fitted // size)
    window = part.lead_time
    if part.repairable:
        window = source.mttr if part.turnaround is None else part.turnaround
    away = window
    if window and source.overhaul_age:
        window = _worst_window(source.life, source.overhaul_age, window)
    of_the_window = away / window if away and window else 1.0
    restored = part.repairable and use.age_limit is not None and not use.discards

    def stream(draws: tuple[Draw, ...], test_interval: float | None = None) -> Stream:
        return Stream(
            use.life, units, draws, window or 0.0, use.age_limit, restored, test_interval, of_the_window
        )

    if not source.modes:
        yield stream((Draw(use.share, size, guarded=by_downtime),))
    for mode in source.modes:
        cost, site_hours = waiting_cost(mode) if by_downtime else 0.0, mode.behaviour.site_hours
        draw = Draw(mode.mode.share, size, (cost or 0.0) / site_hours, cost is None or not is_economic(mode))
        tests = [job.scheduled.hours * site_hours for job in searches(mode) if job.scheduled]
        yield stream(_in_sets(draw, mode), min(tests) if tests else None)
        if (
            part.repairable
            and (age := source.overhaul_age)
            and not any(job.task.discards for job in mode.jobs)
        ):
            # The failures do not restart the age, so the restorations are a stream of their own.
            devices = max(job.case.spec.devices for job in mode.jobs)
            overhaul = draw._replace(parts=size * devices)
            yield Stream(Exponential(_NEVER * age), units / devices, (overhaul,), away or 0.0, age, True)


def _worst_window(life: Life, overhaul_age: float, window: float) -> float:
    """The time in which the mean failure rate gives as many failures as the worst ages give in `window`."""
    cycles, rest = divmod(window, overhaul_age)
    whole = life.cumulative_hazard(overhaul_age)
    worst = max(life.cumulative_hazard(rest), whole - life.cumulative_hazard(overhaul_age - rest))
    return overhaul_age * (cycles + worst / whole) if whole else window


def _in_sets(draw: Draw, mode: ModeResult) -> tuple[Draw, ...]:
    share, parts, cost, guarded = draw
    return tuple(
        [Draw(share * each.per_failure, parts * each.devices, cost, guarded) for each in repair_sets(mode)]
    )
