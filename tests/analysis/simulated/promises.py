"""Sets each figure that `plan` and `spares` promise for a study beside what the simulated plant gives."""

import math
import random
from typing import NamedTuple

from tests.analysis.simulated.plant import BATCHES, Record, Unit
from tests.analysis.simulated.store import cost_of_waiting, run_store

LIVES = 6000  # About this many lives, or renewals, are played in each study.


class Promise(NamedTuple):
    """`bound` is 'at most' or 'at least' where the figure is only meant to err on the safe side."""

    what: str
    where: str
    promised: float
    simulated: float
    error: float
    bound: str | None = None

    @property
    def excess(self):
        """By how many standard errors the simulation is above the promise."""
        return (self.simulated - self.promised) / (self.error + 1e-6 * abs(self.promised) + 1e-12)

    def holds(self, errors):
        is_too_high, is_too_low = self.excess > errors, self.excess < -errors
        return not ((is_too_high and self.bound != "at least") or (is_too_low and self.bound != "at most"))


def ratio_and_error(tops, bottoms):
    ratio = sum(tops) / sum(bottoms)
    squares = sum((top - ratio * bottom) ** 2 for top, bottom in zip(tops, bottoms, strict=True))
    return ratio, math.sqrt(squares * BATCHES / (BATCHES - 1)) / sum(bottoms)


class SimulatedStudy:
    """`plan` and `spares` are the JSON of those commands. The plant follows their intervals and stocks."""

    def __init__(self, study, plan, spares, seed):
        self.study, self.plan, self.spares, self.chance = study, plan, spares, random.Random(seed)
        self.year = study.settings["hours_per_year"]
        self.intervals = {name: {} for name in study.items}
        for package in plan["packages"]:
            for task in package["tasks"]:
                self.intervals[task["ref"].partition("/")[0]][task["task"]] = package["scheduled_hours"]
        self.length = LIVES / sum(map(self.lives_an_hour, study.items))
        self.records = {name: self.play(name, self.intervals[name], self.length) for name in study.items}

    def units(self, name):
        return self.study.items[name][0] * self.study.settings["machines"]

    def lives_an_hour(self, name):
        mode, intervals = self.study.items[name][1][0], self.intervals[name]
        life = min(
            mode["life"]["scale"], *(intervals.get(task, math.inf) for task in ("discard", "restoration"))
        )
        return self.units(name) * mode.get("devices", 1) / life

    def play(self, name, intervals, length):
        record = Record(length)
        for _ in range(self.units(name)):
            Unit(self.study.items[name][1], intervals, record, self.chance).run()
        return record

    def rate(self, record, name, per, promised=0.0, one_event=0.0):
        """A rate and its error. Batches understate the error of rare events when by chance few occur, so it
        also allows for one event, and for the number of events that the promise says are missing."""
        rate, error = ratio_and_error(record.sums[name], [record.length / BATCHES / per] * BATCHES)
        one = one_event * per / record.length
        return rate, math.sqrt(error**2 + one * (one + max(promised - rate, 0)))

    def promises(self):
        for name in self.study.items:
            yield from self.of_item(name)
        for part in self.spares["parts"]:
            yield from self.of_part(part)

    def of_item(self, name):
        rows = [row for row in self.plan["costs"] if row["ref"].startswith(f"{name}/")]
        mode, record = self.study.items[name][1][0], self.records[name]
        yield from self.of_policy(name, record, rows, "with_task", "with_task")
        if self.intervals[name] and "interval_method" not in mode and "hidden_age" not in name:
            yield from self.of_policy(
                name, self.play(name, {}, self.length / 4), rows, "on_failure", "without"
            )
        if self.intervals[name].keys() & {"failure_finding", "discard"}:
            yield from self.of_targets(name, mode, record)

    def of_policy(self, name, record, rows, cost_key, risk_key):
        mode, units = self.study.items[name][1][0], self.units(name)
        intervals = self.intervals[name] if cost_key == "with_task" else {}
        # A fault that the checks miss mostly starts long after one, so it is found sooner than is assumed.
        bound = "at most" if mode["answers"]["H"] == "no" and "on_condition" in intervals else None
        if None not in (costs := [row[cost_key] for row in rows]):
            dearest = max(2 * mode["failure_cost"], mode.get("multiple_failure_cost", 0))
            cost = self.rate(record, "cost", self.year, sum(costs), dearest)
            yield Promise("yearly cost", name, sum(costs), *cost, bound)
        risks = [row["risk"][risk_key] for row in rows if row["risk"]]
        for key in ("failures", "multiple_failures", "unavailability"):
            if not risks or risks[0][key] is None:
                continue
            promised = sum(risk[key] for risk in risks)
            if key == "unavailability":
                one_spell = min([*intervals.values(), 2 * mode["demand_interval"]])
                simulated = self.rate(record, key, 1 / units, promised, one_spell)
            else:
                simulated = self.rate(record, key, self.year, promised, 1)
            yield Promise(
                key.replace("_", " "), name, promised, *simulated, bound if key != "failures" else None
            )

    def of_targets(self, name, mode, record):
        down = self.rate(record, "unavailability", 1 / self.units(name))
        if "availability" in mode:
            yield Promise("target", name, 1 - mode["availability"], *down, "at most")
        if "tolerable_interval" in mode:
            yield Promise(
                "target", name, mode["demand_interval"] / mode["tolerable_interval"], *down, "at most"
            )
        if "tolerable_probability" in mode:
            failures, discards = record.sums["failures"], record.sums["discards"]
            failed = ratio_and_error(failures, [sum(pair) for pair in zip(failures, discards, strict=True)])
            yield Promise("target", name, mode["tolerable_probability"], *failed, "at most")

    def of_part(self, advice):
        name = advice["id"]
        part = self.study.parts[name]
        users = {
            item: modes for item, (_, modes) in self.study.items.items() if name in modes[0].get("part", {})
        }
        if not users:
            return
        withdrawals = [
            each
            for item in users
            for each in self.records[item].withdrawals
            if each.has_failed or part.get("repairable")
        ]
        record, policy = Record(self.length), (advice["reorder_point"], advice["order_quantity"])
        run_store(withdrawals, name, part, policy, record, self.year, self.chance)
        for item, modes in users.items():
            discarded = modes[0]["part"][name] * part["price"]
            sums = self.records[item].sums
            for batch, (sound, failed) in enumerate(zip(sums["discards"], sums["found failed"], strict=True)):
                record.sums["spend"][batch] += (sound + failed * part.get("scrap_rate", 1)) * discarded
        # The stock errs on the safe side for hidden failures, minimal repair and scrapped repairables.
        modes = [mode for modes in users.values() for mode in modes]
        is_exact = not part.get("scrap_rate") and all(
            mode["answers"]["H"] == "yes" and "interval_method" not in mode for mode in modes
        )
        at_least, at_most = (None, None) if is_exact else ("at least", "at most")
        yield from self.of_fill_rate("fill rate", name, record, "all", advice["fill_rate"], at_least)
        for mode in modes:
            if mode["answers"]["H"] == "no" or "O" not in mode["answers"]:
                confidence = self.study.settings["confidence"]
                yield from self.of_fill_rate(
                    "confidence", name, record, mode["cause"], confidence, "at least"
                )
        spend = self.rate(record, "spend", self.year, advice["yearly_spend"], part["price"])
        yield Promise("yearly spend", name, advice["yearly_spend"], *spend, at_most)
        if advice["reorder_cost"] is not None:
            hourly = max(part.get("stockout_cost", 0) / self.year, *map(cost_of_waiting, modes))
            cost = self.rate(record, "cost", self.year, advice["reorder_cost"], hourly * part["lead_time"])
            yield Promise("cost of the stock", name, advice["reorder_cost"], *cost, at_most)

    def of_fill_rate(self, what, name, record, whose, promised, bound):
        if repairs := sum(record.sums["repairs", whose]):
            simulated, error = ratio_and_error(record.sums["in time", whose], record.sums["repairs", whose])
            error = max(error, math.sqrt(promised * (1 - promised) / repairs), 1 / repairs)
            yield Promise(what, name, promised, simulated, error, bound)
